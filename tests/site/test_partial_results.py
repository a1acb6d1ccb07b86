"""A result of a part of a SIF, or of a part of its target, never passes for the whole. All data is illustrative."""

import re

from sil_docs.change import wording
from sil_docs.publishing.project import site_for
from sil_docs.publishing.views.sif import NOT_APPLICABLE
from tests.support import SMALL, appended, changed

IN_SERVICE = appended("sifs/SIF-1.yaml", "in_service: 2020-01-01\n")
WITHOUT_VALVES = changed("sifs/SIF-1.yaml", "final_elements:\n  vote: 1oo2\n  of: [XV-1, XV-2]\n", "", IN_SERVICE)
WITHOUT_A_FREQUENCY = appended(
    "lopa.csv", "L-2,1.1,SIF-1,People,Outlet blocked,,,,PSV-1,2e-5,Illustrative\n", IN_SERVICE
)


def view_of(study, name):
    page = next(page for page in study.pages.pages if page.file == f"{name}.html")
    return page.values(study.context)["view"]


def test_the_figures_of_a_sif_without_its_valves_are_only_bounds(make_study):
    study = site_for(make_study(WITHOUT_VALVES)).studies[0]
    (line,) = view_of(study, "sil").rows
    verification = view_of(study, "verification-SIF-1")
    figure, *further_results = [criterion.achieved for criterion in verification.result.criteria]
    methods = [method for method in verification.working.methods if method.figure != NOT_APPLICABLE]

    figures = [figure, line.figure, *(method.figure for method in methods)]
    figures += [view_of(study, "index").rows[0].figure, view_of(study, "operation").as_operated[0].as_designed]
    figures.append(wording.figure(study.report.assessment.sifs["SIF-1"].verification))
    assert [text for text in figures if not re.fullmatch(r"at least \d\.\d+e-\d", text)] == []

    results = [*further_results, line.rrf, line.by_probability, line.by_architecture, line.by_capability]
    results += [method.sil for method in methods]
    assert [text for text in results if not text.startswith("at most ")] == []
    assert verification.working.not_designed == "the final elements"


def test_the_figures_of_a_whole_sif_are_no_bounds(make_study):
    study = site_for(make_study(SMALL)).studies[0]
    criteria = view_of(study, "verification-SIF-1").result.criteria
    assert criteria[0].required == "4.00e-3"  # 1 / 250
    assert [line.achieved for line in criteria if line.achieved.startswith("at ")] == []


def test_the_allowed_figure_is_unknown_while_a_row_lacks_its_frequency(make_study):
    study = site_for(make_study(WITHOUT_A_FREQUENCY)).studies[0]
    assert view_of(study, "verification-SIF-1").result.criteria[0].required == "unknown"
    assert view_of(study, "operation").as_operated[0].allowed == "unknown"


def test_calc_prints_the_same_bounds(make_study, cli):
    assert re.search(r"SIF-1 .* at least \d\.\d+e-\d +at most \d+", cli("calc", make_study(WITHOUT_VALVES)).out)
