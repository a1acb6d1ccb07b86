"""What a release prints and writes for its own studies.

This is a record for compatibility. It says what a release did, not that the release was right.

To add a release, make the folder tests/released/VERSION. If its examples or its starter differ from those of the
release before, put them all in studies/ there. Then, with that release installed:

    python -P tests/released/record.py tests/released/VERSION

A record is never written twice. This file uses only what a release offers its users, and nothing else of tests/.
"""

import io
import json
import os
import re
import shutil
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from typer.main import get_command

import sil_docs
from sil_docs.cli import app, run

EPOCH = "1790812800"  # today is 2026-10-01, so that the calendar changes no result
SIGNER = "--by Lead --role Approver --date 2026-10-01"
# Each is run in the folder that `prepare` makes. `worse` is the tank farm with its tests ten times further apart.
COMMANDS = (
    "--help",
    "--version",
    "no-such-command",
    "calc",
    "calc studies/tank-farm --method cut-sets --alternatives",
    "calc --method guess",
    "calc unreadable",
    "calc nowhere",
    "check studies/tank-farm --as-of 2026-10-01",
    "check studies/my-unit --format github",
    "check studies/my-unit --strict",
    "check worse",
    "check worse --base studies/tank-farm",
    "check unreadable",
    "optimise studies/my-unit --sif SIF-01 --margin 20%",
    "optimise studies/my-unit --sif SIF-99",
    "explain",
    "explain approval-stale",
    "explain no-such-code",
    "diff worse --base studies/tank-farm --format markdown",
    "diff worse --base studies/tank-farm --fail-on-regression",
    "diff --base worse --head studies/tank-farm --fail-on-regression",
    "diff worse --base unreadable",
    f"approve worse --sif SIF-99 {SIGNER}",
    f"approve worse --sif SIF-1 --moc MOC-001 {SIGNER}",
    "init started",
    "init started",
    "import studies/my-unit/hazop.csv --into imported --dry-run",
    "import nowhere.csv --into imported",
    "export studies/my-unit --format xlsx -o registers.xlsx",
    "export studies/my-unit --format xlsx --document srs -o registers.xlsx",
    "build unreadable -o not-built",
)
JSON_COMMANDS = (
    "calc --alternatives",
    "check",
    "diff worse --base studies/tank-farm",
    "optimise studies/tank-farm",
    "what-if studies/tank-farm --bypass LSHH-1 --for 8h",
    "what-if studies/tank-farm --defer XV-1 --for 30d",
)


def studies_of(release):
    """Its own, or else those of the latest earlier release that has any."""

    def version(folder):
        return [int(number) for number in folder.name.split(".")]

    with_studies = [studies.parent for studies in release.parent.glob("*/studies")]
    not_later = [other for other in with_studies if version(other) <= version(release)]
    return max(not_later, key=version) / "studies"


def prepare(release, folder):
    studies = shutil.copytree(studies_of(release), folder / "studies")
    settings = shutil.copytree(studies / "tank-farm", folder / "worse") / "study.yaml"
    settings.write_bytes(settings.read_bytes().replace(b"interval: 1 year", b"interval: 10 years"))
    (folder / "unreadable").mkdir()
    (folder / "unreadable/study.yaml").write_bytes(b"format: many\n")


def _run(command):
    output = io.StringIO()
    with redirect_stdout(output), redirect_stderr(io.StringIO()):
        return run(command.split()), output.getvalue()


def _json(command):
    return json.loads(_run(f"{command} --format json")[1])


def results():
    return _json("calc --alternatives")


def findings():
    return sorted({f"{f['study']}: {f['severity']} {f['code']} ({f['subject']})" for f in _json("check")["findings"]})


def _names(value, path):
    if isinstance(value, dict):
        for key, member in value.items():
            yield f"{path}.{key}"
            yield from _names(member, f"{path}.{key}")
    elif isinstance(value, list):
        for member in value:
            yield from _names(member, f"{path}[]")


def json_names():
    return sorted({name for command in JSON_COMMANDS for name in _names(_json(command), command.split()[0])})


def _parameters():
    for name, command in get_command(app).commands.items():
        for parameter in command.params:
            yield name, parameter


def options():
    """Each command with each of its arguments, flags and choices."""
    known = []
    for command, parameter in _parameters():
        shown = re.search(rf"{parameter.opts[0]} [<\[](\S+\|\S+)[>\]]", _run(f"{command} --help")[1])
        choices = shown[1].split("|") if shown else []
        for option in parameter.opts:
            known.append(f"{command} {option}")
            known += (f"{command} {option} {choice}" for choice in choices)
    return known


def required_options():
    return [f"{command} {parameter.opts[0]}" for command, parameter in _parameters() if parameter.required]


def exit_codes():
    return [f"{command}: {_run(command)[0]}" for command in COMMANDS]


def finding_codes():
    return [line.split()[0] for line in _run("explain")[1].splitlines()[1:]]


def pages():
    """Each page of the site, with its anchors. Those of the theme start with two underscores."""
    assert _run("build -o site")[0] == 0
    anchors = {}
    for page in sorted(Path("site").rglob("*.html")):
        ids = re.findall(r'<[^<>]* id="(?!__)([^"]+)"', page.read_text(encoding="utf-8"))
        anchors[page.relative_to("site").as_posix()] = " ".join(ids)
    return anchors


def python_names():
    return list(sil_docs.__all__)


def main(release):
    os.environ["SOURCE_DATE_EPOCH"] = EPOCH
    record = {}
    for part in (results, findings, json_names, options, required_options, exit_codes, finding_codes, pages):
        with TemporaryDirectory() as folder, chdir(folder):
            prepare(release, Path(folder))
            record[part.__name__] = part()
    record["python_names"] = python_names()
    with (release / "record.json").open("x", encoding="utf-8", newline="\n") as file:
        print(json.dumps(record, indent=1, ensure_ascii=False), file=file)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
