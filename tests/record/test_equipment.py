"""What is installed, replaced, removed and retired, and which records count."""

from datetime import date

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from tests.documents.readers import sheet_rows
from tests.record.support import REPLACEMENTS, RUNNING, SIGNER, TESTS, append, errors, found, moc, with_column
from tests.site.reading import broken_links, text_of
from tests.support import appended, changed, write_files

DAY = 24
FAILURES = "Tag,Date,Device,Kind,Repaired\n"
NEW_MODEL = changed("instruments.csv", "XV-1,valve", "XV-1,new valve", RUNNING)
NEW_MODEL = appended("devices.csv", "new valve,A,900,,400,90%,3,6 s,Illustrative\n", NEW_MODEL)
NEW_MODEL["records/replacements.csv"] = REPLACEMENTS + "XV-1,2026-01-01,valve,new valve\n"
RETIRED = appended("sifs/SIF-1.yaml", "retired: 2026-03-01\n", RUNNING)


def operation(folder):
    return assess(load(folder)).operation


def installed(files=RUNNING, **dates):
    return {**files, "instruments.csv": with_column(files["instruments.csv"], "Installed", **dates)}


def test_a_test_and_a_validation_do_not_cover_a_tag_that_came_later(cli, make_study):
    folder = make_study(installed(XV_2="2026-02-01"))
    plan = operation(folder).plan
    assert (plan["XV-1", "full"].last_date, plan["XV-2", "full"].last_date) == (date(2025, 12, 1), None)
    assert plan["XV-2", "full"].due == date(2027, 2, 1)
    assert errors(cli, folder)["not-validated"].endswith("none since XV-2 was installed on 2026-02-01.")


def test_a_test_of_the_whole_sif_does_not_cover_a_tag_that_joined_later(cli, make_study):
    folder = make_study(appended("sifs/SIF-1.yaml", "joined: {XV-2: 2026-02-01}\n", RUNNING))
    assert errors(cli, folder)["proof-test-never-done"].startswith("XV-2: never tested")


def test_a_later_date_of_installation_closes_no_failed_test(cli, make_study):
    files = installed(appended(TESTS, ",XV-2,2026-01-10,fail,fail\n", RUNNING), XV_2="2026-02-01")
    assert "failure-not-closed" in errors(cli, make_study(files))


@pytest.mark.parametrize("date_of_installation", ["", "2026-01-01"])
@pytest.mark.parametrize(
    ("failure", "old", "new"),
    [("2025-06-01,", 1, 0), ("2026-01-01,", 1, 0), ("2026-01-01,new valve", 0, 1), ("2026-01-02,", 0, 1)],
)
def test_failures_and_hours_count_for_the_model_of_their_day(make_study, date_of_installation, failure, old, new):
    files = {**NEW_MODEL, "records/failures.csv": f"{FAILURES}XV-1,{failure},DU,2026-01-02\n"}
    rates = operation(make_study(installed(files, XV_1=date_of_installation))).site_rates
    assert (rates["valve"].failures, rates["new valve"].failures) == (old, new)
    # 2025 has 365 days, and 151 more lead to 1 June. XV-2 is the old model all the time.
    assert (rates["valve"].hours, rates["new valve"].hours) == ((365 + 516) * DAY, 151 * DAY)


def test_a_removed_tag_keeps_its_failures(make_study):
    files = appended("instruments.csv", "XV-9,valve,,,,,\n", RUNNING)
    files["instruments.csv"] = with_column(files["instruments.csv"], "Removed", XV_9="2025-01-31")
    files["records/failures.csv"] = f"{FAILURES}XV-9,2025-01-30,,DU,\n"
    rate = operation(make_study(files)).site_rates["valve"]
    assert (rate.units, rate.failures, rate.hours) == (2, 1, (2 * 516 + 30) * DAY)


@pytest.mark.parametrize(
    ("chain", "replaced", "is_worn"),
    [
        ("transmitter", "", True),
        ("transmitter", "transmitter", False),
        ("2 x transmitter", "transmitter", True),
        ("2 x transmitter", "2 x transmitter", False),
    ],
)
def test_age_starts_again_when_every_unit_is_new(cli, make_study, chain, replaced, is_worn):
    files = changed("instruments.csv", "PT-1,transmitter", f"PT-1,{chain}", RUNNING)
    files["devices.csv"] = with_column(files["devices.csv"], "Useful life", transmitter="1 year")
    if replaced:
        files["records/replacements.csv"] = f"{REPLACEMENTS}PT-1,2025-12-01,{replaced},{replaced}\n"
    assert ("useful-life-over" in found(cli, make_study(files))) == is_worn


def test_a_replacement_postpones_no_test(make_study):
    assert operation(make_study(NEW_MODEL)).plan["XV-1", "full"].due == date(2026, 12, 1)


@pytest.mark.parametrize("cell", ["2026-05-01", "yes", "May 2026"])
def test_no_credit_for_a_layer_whose_tag_is_removed(cli, make_study, cell):
    files = appended("instruments.csv", "PSV-1,,,,,,\n", RUNNING)
    folder = make_study(files)
    cli("approve", folder, "--sif", "SIF-1", *SIGNER)
    write_files(folder, {"instruments.csv": with_column(files["instruments.csv"], "Removed", PSV_1=cell)})
    assert errors(cli, folder).keys() >= {"tag-removed", "doubt-decides-verdict"}


@pytest.mark.parametrize(("day", "ids"), [("2026-02-28", ["SIF-1"]), ("2026-03-01", [])])
def test_a_sif_leaves_the_results_on_the_day_of_its_retirement(cli, make_study, day, ids):
    folder = make_study(RETIRED)
    (study,) = cli("calc", folder, "--as-of", day, "--format", "json").json["studies"]
    assert [sif["id"] for sif in study["sifs"]] == ids
    assert ("retired-sif-needed" in errors(cli, folder, "--as-of", day)) == (not ids)


def test_a_retired_sif_has_no_test_due_and_keeps_its_pages(cli, make_study, tmp_path):
    folder = make_study(RUNNING)
    cli("approve", folder, "--sif", "SIF-1", *SIGNER)
    write_files(folder, changed("lopa.csv", "2e-5", "1e-2", RETIRED))
    assert errors(cli, folder, "--as-of", "2031-01-01") == {}
    assert cli("approve", folder, "--sif", "SIF-1", *SIGNER).code == 2
    assert cli("build", folder, "-o", tmp_path / "site", "--downloads").code == 0
    site = tmp_path / "site/plant"
    assert list(broken_links(site.parent)) == []
    for page in ("datasheet-SIF-1", "verification-SIF-1", "test-sheet-SIF-1", "approvals", "traceability"):
        assert "retired on 2026-03-01" in text_of(site / f"{page}.html"), page
    assert "Technical authority" in text_of(site / "approvals.html")
    assert "2025-12-01" in text_of(site / "records.html")


def test_retiring_a_sif_that_is_needed_is_a_regression(cli, make_study):
    outcome = cli("diff", make_study(RETIRED, "new"), "--base", make_study(RUNNING, "old"), "--fail-on-regression")
    assert (outcome.code, "met → retired, and still needed" in outcome.out) == (1, True)


@pytest.mark.parametrize(
    ("rows", "failures"),
    [
        ("77,,First\n77,,Second export", 1),
        (",,Same\n,,Same", 1),
        (",,Morning\n,,Evening", 2),
        ("77,,\n78,,", 2),
        ("77,Wrong tag,", 0),
        ("77,no,", 1),
        ("77,Valid,", 1),
        ("77,yes,", 1),
        ("77,TBD,", 1),
    ],
)
def test_which_failures_count(make_study, rows, failures):
    table = "".join(f"PT-1,2026-01-05,DU,{row}\n" for row in rows.split("\n"))
    files = {**RUNNING, "records/failures.csv": f"Tag,Date,Kind,Work order,Void,Description\n{table}"}
    assert operation(make_study(files)).site_rates["transmitter"].failures == failures


def test_a_later_export_closes_a_bypass(cli, make_study):
    header = "ID,Tag,Date,Expires,Removed\n"
    files = {**RUNNING, "records/bypasses/a.csv": f"{header}B-1,PT-1,2026-01-05,2026-01-06,\n"}
    files["records/bypasses/b.csv"] = f"{header}B-1,PT-1,2026-01-05,2026-01-06,2026-01-06\n"
    assert list(found(cli, make_study(files))) == ["record-duplicate"]


def test_a_record_of_an_unknown_tag_does_not_become_one_of_the_whole_sif(make_study):
    folder = make_study(appended(TESTS, "SIF-1,PT-99,2026-05-01,pass,\n", RUNNING))
    assert operation(folder).plan["PT-1", "full"].last_date == date(2025, 12, 1)


def test_a_void_record_stays_on_the_page(cli, make_study, tmp_path):
    files = {**RUNNING, TESTS: with_column(RUNNING[TESTS], "Void", SIF_1="Another unit was tested")}
    assert "proof-test-never-done" in errors(cli, make_study(files))
    cli("build", tmp_path / "plant", "-o", tmp_path / "site")
    assert "Another unit was tested void, not counted" in text_of(tmp_path / "site/plant/records.html")


@pytest.mark.parametrize(
    ("day", "code"), [("2026-01-02", "in-service-unknown"), ("2027-01-02", "proof-test-never-done")]
)
def test_without_a_start_a_first_test_is_unknown_until_it_is_surely_late(cli, make_study, day, code):
    files = changed("study.yaml", "in_service: 2025-01-01\n", "", RUNNING)
    files |= {"records/validations.csv": None, TESTS: "Tag,Date,As found\nPT-1,2026-01-01,pass\n"}
    assert found(cli, make_study(files), "--as-of", day).keys() - {"proof-test-overdue"} == {code}


def test_a_table_of_replacements_from_before_they_were_read_still_opens(cli, make_study):
    files = {**RUNNING, "records/replacements.csv": "Tag,When,Part\nXV-1,Spring,Seat\n"}
    assert list(found(cli, make_study(files))) == ["file-not-read"]


@pytest.mark.parametrize(("pin", "is_hidden"), [("2025-12-01", False), ("2025-11-30", True)])
def test_a_pinned_date_is_printed_and_hides_no_overdue_test(cli, make_study, pin, is_hidden):
    files = appended("study.yaml", f"as_of: {pin}\n", RUNNING)
    if is_hidden:
        files = changed(TESTS, "2025-12-01", "2025-05-31", files)
    printed = cli("check", make_study(files)).out
    assert f"plant is judged as of {pin}, which its study.yaml pins." in printed
    assert ("overdue; a full test was due on 2026-05-31. [as-of-hides-error]" in printed) == is_hidden


@pytest.mark.parametrize("scope", ["SIF-1", "sif 01", "XV-2"])
def test_a_temporary_change_shows_on_each_page_of_its_sif(cli, make_study, tmp_path, scope):
    folder = make_study(RUNNING | moc(scope=scope, status="closed", implemented="2026-01-02", expires="2026-07-01"))
    cli("build", folder, "-o", tmp_path / "site")
    for page in ("datasheet", "verification", "test-sheet"):
        assert "MOC-1 is in force until 2026-07-01" in text_of(tmp_path / f"site/plant/{page}-SIF-1.html")
    assert "MOC-1 is in force" in cli("calc", folder).out
    assert "temporary-change-expired" in errors(cli, folder, "--as-of", "2026-07-02")


def test_a_closed_failure_does_not_close_another_of_its_work_order(cli, make_study):
    rows = "7,XV-1,2026-01-05,DD,Solenoid stuck,2026-01-05\n7,XV-1,2026-01-05,DD,Seat leaks,\n"
    files = {**RUNNING, "records/failures.csv": f"Work order,Tag,Date,Kind,Description,Repaired\n{rows}"}
    assert "failure-not-closed" in errors(cli, make_study(files))


def test_a_slip_in_the_year_of_implementation_ends_no_temporary_change(cli, make_study):
    folder = make_study(RUNNING | moc(implemented="2027-01-02", expires="2026-02-01"))
    assert "temporary-change-expired" in errors(cli, folder)


def test_removed_tags_without_records_thin_out_no_failure_rate(make_study):
    files = appended("instruments.csv", "XV-9,valve,,,,,\n", RUNNING)
    files["instruments.csv"] = with_column(files["instruments.csv"], "Removed", XV_9="2026-01-31")
    assert operation(make_study(files)).site_rates["valve"].hours == 2 * 516 * DAY


def test_calc_says_that_a_retired_sif_is_still_needed(cli, make_study):
    assert "SIF-1 was retired on 2026-03-01, and is still needed by L-1." in cli("calc", make_study(RETIRED)).out


@pytest.mark.parametrize(
    ("records", "verdict"),
    [
        ("PT-1,2026-01-01,transmitter,none\n", "incomplete"),
        ("XV-1,2026-01-01,valve,cheap valve\nXV-1,2026-02-01,valve,none\n", "incomplete"),
        ("PT-1,2026-01-01,transmitter,none\nPT-1,2026-01-03,none,transmitter\n", "met"),
        ("XV-1,2026-01-01,booster,none\n", "met"),
    ],
)
def test_a_device_that_was_only_taken_out_earns_no_credit(records, verdict, cli, make_study):
    folder = make_study({**RUNNING, "records/replacements.csv": REPLACEMENTS + records})
    (sif,) = cli("calc", folder, "--as-of", "2026-06-01", "--format", "json").json["studies"][0]["sifs"]
    assert (sif["verdict"], "device-replaced" in sif["doubts"]) == (verdict, verdict == "incomplete")


def test_calc_and_the_workbook_name_a_failed_test_beside_the_verdict(plant, cli, tmp_path):
    append(TESTS, ",PT-1,2026-05-01,fail,fail\n")
    notice = "The test of PT-1 on 2026-05-01 failed, and no later test has passed."
    assert f"SIF-1: {notice}" in cli("calc").out
    cli("export", "--format", "xlsx", "-o", tmp_path / "a.xlsx")
    assert notice in str(sheet_rows(tmp_path / "a.xlsx", "SIF register"))
