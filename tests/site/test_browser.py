"""The site in Chromium: from a file share, and from a sub-path of a web server on this machine."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from sil_docs.cli import run
from tests.support import SMALL, appended, write_files

NEAR_MISSES = ("XV-7700", "XV-77", "XV-770", "XV-7701", "20-PV-510", "20-PV-5100", "PV-51")


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("browser")
    files = appended("instruments.csv", "".join(f"{tag},valve,Beside XV-770,,,Close\n" for tag in NEAR_MISSES))
    filler = "".join(f"2.{n},Drum V-1,Less flow,Strainer {n} blocks,Pump starves,\n" for n in range(80))
    rows = "3.1,Tank,More level,วาล์วควบคุมระดับค้างเปิด,储罐液位过高导致溢流,\n"
    rows += "3.2,Tank,Überdruck,XV-770 sticks open,Hose bursts,\n"
    files = appended("hazop.csv", filler + rows, files)
    for number, interval in ((2, "1 month"), (10, "10 years")):
        text = SMALL["sifs/SIF-1.yaml"].replace("SIF-1", f"SIF-{number}")
        files[f"sifs/{number}.yaml"] = f"{text}target_sil: 1\nproof_test_interval: {interval}\n"
    assert run(["build", str(write_files(folder / "plant", files)), "-o", str(folder / "intranet/safety docs")]) == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield {"file": folder.as_uri(), "http": f"http://127.0.0.1:{server.server_port}"}
        server.shutdown()


@pytest.fixture(params=["file", "http"])
def page(request, browser, served):
    """Every test also holds that there is no console error and no request outside the site."""
    root = f"{served[request.param]}/intranet/safety%20docs/"
    page, outside, errors = browser.new_page(viewport={"width": 1440, "height": 900}), [], []
    page.root, page.requests = root, []
    page.on("request", lambda sent: page.requests.append(sent.url))
    page.route(lambda url: not url.startswith(root), lambda route: outside.append(route.request.url) or route.abort())
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(f"{root}plant/index.html")
    yield page
    page.close()
    assert (outside, errors) == ([], [])


def search(page, words):
    page.locator(".sil-search input").fill(words)
    page.wait_for_selector(".sil-search[data-ready]")
    return page.locator(".sil-search [role=option] b").all_inner_texts()


def test_the_exact_tag_ranks_first_however_it_is_typed(page):
    assert not any("search-index" in url for url in page.requests)
    firsts = {"XV-770": "XV-770", "xv770": "XV-770", "XV 770": "XV-770", "xv-77": "XV-77", "XV-7700": "XV-7700"}
    firsts |= {"pv510": "20-PV-510", "PV 510": "20-PV-510", "pv51": "PV-51", "sif 1": "SIF-1", "2.1": "2.1"}
    assert {words: search(page, words)[0] for words in firsts} == firsts


def test_words_prefixes_and_other_scripts(page):
    for words, row in {
        "bursts hose": "3.2",
        "stick hos": "3.2",
        "ระดับ": "3.1",
        "液位": "3.1",
        "uberdruck": "3.2",
    }.items():
        assert search(page, words) == [row]
    expect(page.locator(".sil-search [role=option]")).to_contain_text("HAZOP · Flash drum")
    for words in ("no-such-thing", "(", "\\", "<b>[*"):
        assert "3.2" not in search(page, words)


def test_the_keyboard_lands_on_the_very_row(page):
    page.keyboard.press("/")
    page.keyboard.type("tank")
    page.wait_for_selector(".sil-search [role=option]")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("tr:target")).to_contain_text("Hose bursts")
    expect(page.locator("tr:target")).to_be_in_viewport()
    expect(page.locator(".worksheet thead th").first).to_be_in_viewport()


def test_a_tags_hit_leads_to_its_sifs_and_hazards(page):
    search(page, "xv1")
    page.keyboard.press("Enter")
    for name in ("SIF-1", "SIF-10", "L-1", "1.1"):
        expect(page.locator("tr:target").get_by_role("link", name=name, exact=True)).to_be_visible()


def test_from_a_hazard_to_its_verification_and_back(page):
    page.get_by_role("link", name="HAZOP", exact=True).click()
    page.locator('[id="hazop-1.1"]').get_by_role("link", name="L-1").click()
    page.locator("tr:target").get_by_role("link", name="SIF-1").click()
    expect(page.locator("h1")).to_have_text("SIF-1 verification")
    expect(page).to_have_title("SIF-1 verification - Flash drum")
    page.get_by_role("link", name="L-1").click()
    page.locator("tr:target").get_by_role("link", name="1.1", exact=True).click()
    expect(page.locator("tr:target")).to_contain_text("Drum ruptures")


def test_registers_sort_by_value_and_filter(page):
    ids = page.locator(".register tbody tr:visible td:first-child")
    page.get_by_role("button", name="PFDavg").click()
    assert ids.all_inner_texts() == ["SIF-2", "SIF-1", "SIF-10"]  # tested monthly, yearly, every ten years
    page.get_by_role("button", name="PFDavg").click()
    assert ids.all_inner_texts() == ["SIF-10", "SIF-1", "SIF-2"]
    page.goto(f"{page.root}plant/instruments.html")
    page.get_by_label("Filter rows").fill("20-pv")
    assert page.locator(".register tbody tr:visible td:first-child b").all_inner_texts() == ["20-PV-510", "20-PV-5100"]


def test_no_page_is_wider_than_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    for name in ("index", "hazop", "lopa", "datasheet-SIF-1", "verification-SIF-1", "cause-and-effect"):
        page.goto(f"{page.root}plant/{name}.html")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, name
