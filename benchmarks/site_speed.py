"""How long a user waits for `build`, `serve`, `diff` and `check`. Needs the `benchmarks` extra, and Chromium.

python benchmarks/site_speed.py [ROUNDS]
"""

import os
import re
import shutil
import socket
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import psutil
from measuring import ROOT, STUDY, Usage, first_release, git, measure, project, start
from playwright.sync_api import sync_playwright
from refinery import write

PAGES = 1000
SAVES = 5
EDITED_SIF = "SIF-0051"  # it falls short in the plant where a third do
TEXT = "The valve closes within the time that the site standard lays down, and stays closed until it is reset"
QUERIES = ("25-XV-156", "xv156", "pt 128", "SIF-0777", "overpressure reactor", "loop fails drum", "e", "no such words")


def edit_a_sif(folder: Path, hours: int) -> None:
    file = folder / STUDY / "sifs" / f"{EDITED_SIF}.yaml"
    write(file, re.sub(r"mttr: \d+", f"mttr: {hours}", file.read_text(encoding="utf-8")))


def builds_and_diff(folder: Path, release: Path) -> Iterator[tuple[str, Usage]]:
    """`folder` is a new project."""
    yield "cold build by 0.1.0", measure(folder, "sil_docs", "build", release=release)
    shutil.rmtree(folder / "site")
    yield "cold build", measure(folder, "sil_docs", "build")
    git(folder, "switch", "--create", "change")
    edit_a_sif(folder, hours=100)
    git(folder, "commit", "--all", "--message", "Repair more slowly")
    yield "diff --base main", measure(folder, "sil_docs", "diff", "--base", "main")
    yield "build after one edit and its commit", measure(folder, "sil_docs", "build")
    yield "check", measure(folder, "sil_docs", "check")
    yield "serve, from a save to its page", save_to_page(folder)


def save_to_page(folder: Path) -> Usage:
    """The median of several saves. The memory is that of the server after the last."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}/refinery/verification-{EDITED_SIF}.html"
    server = start(folder, "sil_docs", "serve", "--port", port)
    process = psutil.Process(server.pid)
    try:
        wait_for(url, EDITED_SIF)
        saves = []
        for hours in range(201, 201 + SAVES):
            time.sleep(2)
            began, cpu = time.perf_counter(), process.cpu_times().user
            edit_a_sif(folder, hours)
            wait_for(url, f"{hours} h")
            saves.append((time.perf_counter() - began, process.cpu_times().user - cpu))
        return Usage(*statistics.median_low(saves), process.memory_info().rss / 2**20)
    finally:
        server.kill()


def wait_for(url: str, words: str) -> None:
    for _ in range(6000):
        with suppress(OSError):
            if words in build_opener(ProxyHandler({})).open(url).read().decode():
                return
        time.sleep(0.05)
    raise SystemExit(f"{url} never showed {words}")


def plain_material(folder: Path) -> Usage:
    """1,000 Markdown pages of 8 tables and 120 rows, which calculate nothing."""
    for page in range(PAGES):
        cells = (
            f"| Field {n} | XV-{page} | {TEXT} | {n * 7} barg | PID-{page} | typed | Illustrative |\n"
            for n in range(15)
        )
        table = (
            "| Field | Tag | Requirement | Value | Drawing | Basis | Source |\n" + "|---" * 7 + "|\n" + "".join(cells)
        )
        tables = "".join(f"## Section {n}\n\n{table}\n" for n in range(8))
        write(folder / "docs" / f"unit-{page // 25}" / f"sif-{page}.md", f"# SIF-{page}\n\n{tables}")
    write(folder / "mkdocs.yml", "site_name: Plain\ntheme: {name: material, font: false, features: [navigation.prune]}")
    return measure(folder, "mkdocs", "build", "--quiet")


def search(page_file: Path) -> tuple[float, float]:
    """Milliseconds from focus until ready, and of the slowest query, drawing its results included."""
    ready = """async () => { const start = performance.now(); document.querySelector('.sil-search input').focus();
        while (!document.querySelector('[data-ready]')) await new Promise(done => setTimeout(done, 1));
        return performance.now() - start; }"""
    query = """words => { const input = document.querySelector('.sil-search input'), start = performance.now();
        input.value = words; input.dispatchEvent(new Event('input')); document.body.offsetHeight;
        return performance.now() - start; }"""
    with sync_playwright() as playwright:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=program).new_page()
        page.goto(page_file.as_uri())
        return page.evaluate(ready), max(page.evaluate(query, words) for words in QUERIES)


def main(folder: Path, rounds: int = 3) -> None:
    release = first_release(folder / "release")
    runs: dict[str, list[Usage]] = defaultdict(list)
    # A shared machine's speed drifts, so the programs take turns, and each one's best round counts.
    for number in range(rounds):
        for plant, short in (("as generated", 0), ("a third short", 1 / 3)):
            for name, usage in builds_and_diff(project(folder / f"{plant} {number}", 1000, short), release):
                runs[f"1,000 SIFs, {plant}: {name}"].append(usage)
        runs["plain Material"].append(plain_material(folder / f"plain {number}"))
    for name, usages in runs.items():
        print(f"{name}: {min(usages)} (slowest round {max(usages).elapsed:.1f} s)", flush=True)

    for command in (("check", ROOT / "studies/tank-farm"), ("--help",)):
        elapsed = statistics.median(measure(folder, "sil_docs", *command).elapsed for _ in range(5))
        print(f"{command[0]}: {elapsed:.2f} s, median of 5")
    ready, slowest = search(folder / "as generated 0/site/refinery/srs.html")
    print(f"search: ready in {ready:.0f} ms, slowest query {slowest:.0f} ms")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary), *map(int, sys.argv[1:2]))
