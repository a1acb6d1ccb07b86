"""The options and the output of `what-if`, and an open bypass beside a verdict."""

from datetime import date

import pytest
from markdown_it import MarkdownIt

from sil_docs.publishing.project import site_for
from tests.what_if.plant import AS_OF, PLANT, appended, changed, with_bypass


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--for 3d", "give --bypass TAG or --defer TAG"),
        ("--bypass PT-1A", "say how long"),
        ("--bypass PT-1A --for 3", "is no time"),
        ("--bypass PT-1A --for 0d", "is no time"),
        ("--bypass PT-1A --for -3d", "is no time"),
        ("--bypass PT-1A --for 1e400y", "is no time"),
        ("--bypass PT-1A --for 3d --until 2026-07-01", "either --for or --until"),
        ("--defer XV-1 --until 2026-06-01", "must be after 2026-06-01"),
        ("--bypass XV-1 --until 2026-05-31", "must not be before 2026-06-01"),
        ("--defer XV-1 --until 9999-01-01", "more than 50 years"),
        ("--bypass pt1a --for 3d", "Did you mean 'PT-1A'?"),
        ("--bypass SIF-1 --for 3d", "is a SIF"),
    ],
)
def test_bad_input(cli, make_study, arguments, message):
    outcome = cli("what-if", make_study(PLANT), *arguments.split(), "--as-of", AS_OF)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_one_question_in_many_spellings(cli, make_study):
    folder = make_study(PLANT)
    before = {file: file.read_bytes() for file in folder.rglob("*.*")}
    questions = [
        ("PT-1A", "--for", "3d"),
        ("PT-1A", "--for", "3 days"),
        ("PT-0A", "--for", "72h"),
        ("PT-1A", "--until", "2026-06-03"),  # the first and the last day count in full
    ]
    (printed,) = {cli("what-if", folder, "--as-of", AS_OF, "--bypass", *question).out for question in questions}
    assert "2oo2 (PT-1B, PT-1C)" in printed
    assert "informs a risk assessment and does not replace one" in printed
    assert before == {file: file.read_bytes() for file in folder.rglob("*.*")}


def test_a_bypass_and_a_deferral_together(ask):
    study = ask(PLANT, "--bypass PT-1A --for 8h --defer XV-1 --until 2026-09-01")["study"]
    assert study["bypasses"] == [{"tag": "PT-1A", "hours": 8}]
    assert study["deferrals"] == [{"tag": "XV-1", "due": None, "until": "2026-09-01"}]


def test_a_tag_that_nothing_relies_on_is_no_pass(ask):
    assert ask(PLANT, "--bypass XV-3 --for 8h")["study"]["outcome"] == "unknown"


def test_each_study_that_has_the_tag_is_answered(cli, make_study):
    make_study(PLANT, "north")
    folder = make_study(changed("lopa.csv", "1e-4", "1e-5"), "south").parent
    outcome = cli("what-if", folder, "--bypass", "XV-1", "--for", "1h", "--format", "json")
    assert [study["outcome"] for study in outcome.json["studies"]] == ["kept on average", "missed"]
    assert outcome.json["outcome"] == "missed"
    assert "several studies have XV-1" in outcome.err


def test_text_stays_text_in_markdown(cli, make_study):
    files = changed("sifs/SIF-1.yaml", "High pressure", '"<b>x</b> [a](b) *c*"')
    files = appended("sifs/SIF-1.yaml", 'srs:\n  bypasses: "a | b\\n# ![d](e)"\n', files)
    printed = cli("what-if", make_study(files), "--bypass", "PT-1A", "--for", "1h", "--format", "markdown").out
    html = MarkdownIt().enable("table").render(printed)
    assert "&lt;b&gt;x&lt;/b&gt; [a](b) *c*" in html
    assert "a | b # ![d](e)" in html
    assert "<td>2oo2 (PT-1B, PT-1C)</td>" in html


def test_an_open_bypass_is_on_the_pages_of_its_sif(make_study):
    site = site_for(make_study(with_bypass("2026-05-01,,PT-0A,2026-05-02,")), as_of=date.fromisoformat(AS_OF))
    pages = [part.body(page) for path, part, page in site.pages() if path.endswith("-SIF-1.html")]
    assert len(pages) >= 3
    for page in pages:
        assert "It expired on 2026-05-02" in page
        assert "What is left of the sensors is 2oo2" in page


@pytest.mark.parametrize(
    ("row", "is_shown"),
    [("2026-05-01,SIF-1,,,", True), ("2026-05-01,SIF-1,,,2026-06-01", False), ("2026-06-02,SIF-1,,,", False)],
)
def test_calc_names_an_open_bypass(cli, make_study, row, is_shown):
    printed = cli("calc", make_study(with_bypass(row)), "--as-of", AS_OF).out
    assert ("The SIF cannot act." in printed) == is_shown
