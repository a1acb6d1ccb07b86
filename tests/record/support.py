"""A plant in service, and the edits of its life. All data is illustrative."""

from pathlib import Path

from tests.checks.support import CLEAN

STUDY = Path("studies/plant")
TESTS = "records/proof_tests.csv"
REPLACEMENTS = "Tag,Date,Removed device,Installed device\n"
RUNNING = {
    **CLEAN,
    "study.yaml": CLEAN["study.yaml"] + "in_service: 2025-01-01\n",
    "records/validations.csv": "SIF,Date,Result\nSIF-1,2024-12-20,pass\n",
    TESTS: "SIF,Tag,Date,As found,As left\nSIF-1,,2025-12-01,pass,\n",
}
SIGNER = ("--by", "Technical authority", "--role", "Approver", "--date", "2026-01-01")


def with_column(table, header, **cells):
    """The table with one more column. A keyword such as PT_1 stands for the row of PT-1."""
    first, *rows = table.splitlines()
    rows = [f"{row},{cells.get(row.split(',')[0].replace('-', '_'), '')}" for row in rows]
    return "\n".join([f"{first},{header}", *rows, ""])


def retagged(files, old="PT-1", new="PT-101"):
    """In the instruments table and the SIF, with the old tag under Formerly."""
    instruments = with_column(files["instruments.csv"].replace(old, new), "Formerly", **{new.replace("-", "_"): old})
    return {**files, "instruments.csv": instruments, "sifs/SIF-1.yaml": files["sifs/SIF-1.yaml"].replace(old, new)}


def moc(name="MOC-1", scope="SIF-1", status="approved", **more):
    """A complete record, as {path: text}."""
    keys = {"reason": "Needed", "impact_analysis": "Small", "requester": "Operations", "approver": "Authority"}
    keys |= {"id": name, "scope": f"[{scope}]", "approved": "2026-01-01", "status": status, **more}
    return {f"changes/{name}.yaml": "".join(f"{key}: {value}\n" for key, value in keys.items())}


def edit(path, old, new):
    """In the study of the working folder."""
    file = STUDY / path
    text = file.read_text(encoding="utf-8")
    assert old in text, f"{old!r} is not in {path}"
    file.write_bytes(text.replace(old, new).encode())


def append(path, text):
    file = STUDY / path
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("ab") as opened:
        opened.write(text.encode())


def found(cli, *arguments, severity=("error", "warning")):
    """The message of each finding, by its code."""
    findings = cli("check", *arguments, "--format", "json").json["findings"]
    return {finding["code"]: finding["message"] for finding in findings if finding["severity"] in severity}


def errors(cli, *arguments):
    return found(cli, *arguments, severity=("error",))
