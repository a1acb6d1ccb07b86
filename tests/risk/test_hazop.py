from itertools import product

import pytest

from tests.risk.conftest import criteria_of

TANK = criteria_of("tank-farm")


def test_every_rank_follows_the_published_score(assessed):
    """Severity x likelihood: up to 2 is level 1, up to 6 level 2, up to 9 level 3, and above that level 4."""
    pairs = list(product(range(5), range(1, 5)))
    rows = "ID,Severity,Likelihood\n" + "".join(f"{s}.{p},{s},{p}\n" for s, p in pairs)
    risks = assessed({"criteria.yaml": TANK, "hazop.csv": rows}).hazop
    for s, p in pairs:
        level = 1 + sum(s * p > limit for limit in (2, 6, 9))
        assert (risks[f"{s}.{p}"].after[0].rank, risks[f"{s}.{p}"].needs_lopa) == (str(level), level > 2 or s == 4)


@pytest.fixture
def risk(assessed):
    criteria = TANK.replace(
        "  lopa_from_severity: 4",
        "  categories:\n    Asset: {0: [1,1,1,1], 1: [1,1,1,1], 2: [1,1,1,2], 3: [1,1,2,2], 4: [1,2,2,3]}",
    )
    header = "ID,Severity before,Likelihood before,Severity,Likelihood\n"
    return lambda cells: assessed({"criteria.yaml": criteria, "hazop.csv": f"{header}1,{cells}\n"}).hazop["1"]


def ranks(ratings):
    return {rating.category: rating.rank for rating in ratings}


def test_ranks_before_and_after_per_category(risk):
    found = risk(",4,People: 3; asset: 3,1")
    assert (ranks(found.before), ranks(found.after)) == ({"People": "4", "asset": "2"}, {"People": "2", "asset": "1"})
    assert found.needs_lopa


def test_a_category_left_out_of_severity_before_is_still_ranked_before(risk):
    found = risk("Asset: 3,4,People: 3; Asset: 1,1")
    assert (ranks(found.before), found.needs_lopa) == ({"Asset": "2", "People": "4"}, True)


def test_no_likelihood_is_no_rank(risk):
    assert not risk(",,3,").is_ranked


@pytest.fixture
def alignment(assessed):
    files = {
        "criteria.yaml": TANK,
        "nodes.csv": "Node,Not applicable\nDrum,Tube rupture\nPump,\n",
        "hazop.csv": """\
            ID,Node,Deviation,Safeguards,Severity,Likelihood,Recommendation,Owner,Status
            1,Drum,more pressure,Relief by PSV-1; Alarm PAH-10; PT-1 trips the feed,4,1,"Resize
            Repaint",Process,"Closed
            Open"
            2,Drum,More level,,4,1,Add a trip,,
            3,Drum,Less level,,1,1,,,
            """,
        "layers.csv": "ID,Tags,PFD\nIPL-1,PSV-1,0.01\nPAH-1,,0.1\n",
        "lopa.csv": "ID,HAZOP,SIF,Frequency,IPLs,Tolerable frequency\nL-1,1,SIF-1,0.1,IPL-1; PAH-1,1e-5\n",
        "instruments.csv": "Tag\nPT-1\n",
        "sifs/a.yaml": "id: SIF-1\nsensors: PT-1\n",
    }
    return assessed(files).alignment


def test_a_severe_scenario_without_a_lopa_stands_out(alignment):
    assert [hazard.unanalysed for hazard in alignment.hazards.values()] == [False, True, False]


def test_safeguards_against_credits(alignment):
    hazard = alignment.hazards["1"]
    assert hazard.credited == ["Relief by PSV-1", "PT-1 trips the feed"]
    assert (hazard.uncredited, hazard.unlisted) == (["Alarm PAH-10"], ["PAH-1"])


def test_deviations_that_a_node_has_not_covered(alignment):
    assert {node: len(left) for node, left in alignment.uncovered.items()} == {"Drum": 16, "Pump": 20}
    assert not {"More pressure", "Tube rupture"} & set(alignment.uncovered["Drum"])


def test_recommendations_are_open_until_closed(alignment):
    found = [(one.id, one.owner, one.is_open) for one in alignment.recommendations]
    assert found == [("1/R1", "Process", False), ("1/R2", "Process", True), ("2/R1", "", True)]
