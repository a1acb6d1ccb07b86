"""The contract of the study folder."""

from datetime import date

import pytest

from tests.reading.support import faults, load
from tests.support import SMALL, appended, changed, write_files

SIF = "sifs/SIF-1.yaml"


def test_yaml_values_are_text(make_study):
    study = load(make_study({"sifs/a.yaml": "id: 010\ntitle: NO\nunit: 1e-3\nhazop: [1.10, 1.1]\nbeta: 1e-2\n"}))
    sif = study.sifs["010"]
    assert (sif.title, sif.unit, sif.hazop, sif.beta.value) == ("NO", "1e-3", ("1.10", "1.1"), 0.01)


def test_columns_match_loosely_and_a_blank_is_not_zero(make_study):
    (device,) = load(make_study({"devices.csv": "Vendor,lambda  DD (FIT),LambdaDU, DEVICE\nAny,0,,v"})).devices.values()
    assert (device.device, device.lambda_du, device.lambda_dd.value, device.extra) == ("v", None, 0, {"Vendor": "Any"})


ONE_MISTAKE = [
    (appended(SIF, "title: Again\n"), f"{SIF}:8", "repeated"),
    (appended(SIF, "target_sill: 2\n"), f"{SIF}:8", "Did you mean 'target_sil'"),
    (changed("study.yaml", "mttr", "mtr"), "study.yaml:6", "Did you mean"),
    (changed("study.yaml", "8 h", "8"), "study.yaml:6", "has no unit"),
    (changed("study.yaml", "format: 1", "format: 2"), "study.yaml:1", "format 1"),
    (changed("study.yaml", "  mttr", "\tmttr"), "study.yaml:6", "tabs"),
    (changed(SIF, "1oo2", "2oo3"), f"{SIF}:6", "needs 3 members"),
    (changed(SIF, "XV-2]", "XV-2"), f"{SIF}:7", "Close the quote or bracket"),
    (changed(SIF, "PT-1", "PT-2"), f"{SIF}:3", "Did you mean 'PT-1'"),
    (appended(SIF, "---\nid: SIF-2\n"), f"{SIF}:8", "second YAML document"),
    (appended(SIF, "unit: !!python/name:os.getcwd x\n"), f"{SIF}:8", "YAML tags"),
    ({**SMALL, "sifs/copy.yaml": SMALL[SIF]}, "sifs/SIF-1.yaml:1", "duplicate id"),
    (appended("layers.csv", "PSV-1,relief,,0.2,\n"), "layers.csv:3", "duplicate id"),
    (changed("lopa.csv", ",PSV-1,", ",PSV-2,"), "lopa.csv:2", "no layer"),
    (changed("instruments.csv", "transmitter", "transmiter"), "instruments.csv:2", "Did you mean 'transmitter'"),
    # Instruments and SIFs rest on these, and must not be blamed too.
    (changed("devices.csv", "1200", "many"), "devices.csv:4", "not a number"),
    (changed("devices.csv", "valve,", '"valve,'), "devices.csv:4", "cannot be read"),
    (changed("devices.csv", "valve,A", "valve,A,A"), "devices.csv:4", "10 cells"),
    (changed("instruments.csv", "Tag,", "Name,"), "instruments.csv:1", "no column 'Tag'"),
    (changed("instruments.csv", "PT-1,", ","), "instruments.csv:2", "Tag is missing"),
    (appended("study.yaml", "devices: ../none.csv\n", {**SMALL, "devices.csv": None}), "study.yaml:8", "no such file"),
    (appended("study.yaml", "criteria: C:\\company\\criteria.yaml\n"), "study.yaml:8", "not relative"),
    (appended("study.yaml", "encoding: klingon\n"), "study.yaml:8", "not an encoding"),
    (appended("study.yaml", "decimal_mark: comma\nturnaround: 8.760 h\n"), "study.yaml:9", "ambiguous"),
    ({"devices.csv": "Device,Lambda DU\n" + "".join(f"d{n},{n}\n" for n in range(40))}, "devices.csv:2", "has no unit"),
    ({"instruments.csv": "Tag,Device\n" + "".join(f"T{n},gone\n" for n in range(40))}, "instruments.csv:2", "30 more"),
]


@pytest.mark.parametrize(("files", "place", "said"), ONE_MISTAKE, ids=[case[2] for case in ONE_MISTAKE])
def test_one_mistake_is_one_fault_at_its_line(make_study, files, place, said):
    (fault,) = faults(make_study(files))
    assert place in str(fault)
    assert said in str(fault)


@pytest.mark.parametrize("command", ["check", "calc", "build"])
def test_all_faults_come_at_once_and_nothing_is_written(cli, make_study, tmp_path, monkeypatch, command):
    files = changed("devices.csv", "1200,,400,90%", "-1,,400,190%", appended(SIF, "colour: red\n"))
    make_study(changed("instruments.csv", "controller", "PLC", files))
    monkeypatch.chdir(tmp_path)
    outcome = cli(command, "plant")
    places = [line.partition(": error: ")[0] for line in outcome.err.splitlines()[::2]]
    assert places == ["plant/devices.csv:4", "plant/devices.csv:4", "plant/instruments.csv:3", f"plant/{SIF}:8"]
    assert (outcome.code, outcome.out, outcome.err.count("  hint: ")) == (2, "", 4)
    assert [path.name for path in tmp_path.iterdir()] == ["plant"]


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"hazop.csv": SMALL["hazop.csv"]},
        {"lopa.csv": "ID,SIF,Frequency\nL-1,SIF-1,\n", "devices.csv": "", "criteria.yaml": "# later\n", "srs.yaml": ""},
        {SIF: "id: SIF-1\nsensors:\nsrs:\n"},
        {SIF: "id: SIF-1\nsensors: PT-1\n", "instruments.csv": "Tag,Device\nPT-1,\n"},
    ],
)
def test_a_half_written_study_is_read_and_never_met(cli, make_study, files):
    (study,) = cli("calc", make_study(files), "--format", "json").json["studies"]
    assert {sif["verdict"] for sif in study["sifs"]} <= {"incomplete"}
    assert cli("check", make_study(files)).code in (0, 1)


def test_a_table_may_be_a_folder(make_study):
    files = {
        "hazop/node 10.tsv": "ID\tCause\n10.1\tc\n",
        "hazop/node 2.md": "| ID | Cause |\n|-|-|\n| 2.1 | b |\n",
        "Hazop.CSV": "ID,Cause\n1.1,a\n",
        "hazop/~$node 3.xlsx": b"\0",
        "hazop/README.md": "Prose.",
        "hazop/node 4.xls": b"\0",
    }
    study = load(make_study(files))
    assert list(study.hazop) == ["1.1", "2.1", "10.1"]
    assert [(remark.code, remark.subject) for remark in study.remarks] == [("file-not-read", "hazop/node 4.xls")]


@pytest.mark.parametrize("repository", [None, ".", "studies"])
def test_a_library_lies_outside_the_folder_and_inside_the_repository(make_study, tmp_path, repository):
    write_files(tmp_path / "company", {"devices.csv": SMALL["devices.csv"], "criteria.yaml": "modifiers: {a: 0.5}"})
    links = "devices: ../../company/devices.csv\ncriteria: ..\\..\\company\\criteria.yaml\n"
    folder = make_study(appended("study.yaml", links, {**SMALL, "devices.csv": "Device\nown\n"}), "studies/plant")
    if repository:
        (tmp_path / repository / ".git").mkdir()
    if repository == "studies":
        assert ["outside the git repository" in fault.message for fault in faults(folder)] == [True, True]
    else:
        assert list(load(folder).devices) == ["transmitter", "controller", "valve", "own"]
        assert list(load(folder).criteria.modifiers) == ["a"]


def test_the_settings_apply_to_study_yaml_itself(make_study):
    text = "format: 1\ntitle: Ωμ\nas_of: 03/04/2026\ndate_order: month first\nencoding: windows-1253\n"
    settings = load(make_study({"study.yaml": text.encode("cp1253")})).settings
    assert (settings.title, settings.as_of) == ("Ωμ", date(2026, 3, 4))


@pytest.mark.parametrize(
    ("value", "cut"),
    [("pump #2 trips", True), ("pump # 2 trips", True), ("#2 pump", True), ('"pump #2"', False), ("a  # 2 of", False)],
)
def test_a_value_cut_short_is_reported(make_study, value, cut):
    remarks = load(make_study({SIF: f"id: SIF-1\ntitle: {value}\n"})).remarks
    assert [(remark.code, remark.location.line) for remark in remarks] == [("value-cut-short", 2)] * cut
