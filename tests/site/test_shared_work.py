"""What several pages share is worked out once, and never passes to another study. All data is illustrative."""

from dataclasses import replace

from sil_docs.model.inputs import Ref
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.paging import Listed, RegisterPart, Whereabouts
from sil_docs.publishing.project import site_for
from sil_docs.publishing.views.context import once_per_study
from sil_docs.publishing.views.sif import verdict_link
from tests.support import SMALL


def test_a_study_is_scanned_once_for_all_its_pages(make_study):
    folder = make_study(SMALL)
    first, second = (site_for(folder).studies[0].context for _ in range(2))
    asked = []
    scan = once_per_study(asked.append)
    for context in (first, first, second, first):
        scan(context)
    assert [context is first for context in asked] == [True, False]


def test_the_home_page_does_not_get_the_links_of_the_pages_of_a_study(make_study):
    context = site_for(make_study(SMALL)).studies[0].context
    assessed = context.assessment.sifs["SIF-1"]
    assert 'href="verification-SIF-1.html"' in verdict_link(context, assessed)
    from_home = replace(context, html=Hyperlinks({Ref("verification", "SIF-1"): "plant/verification-SIF-1.html"}))
    assert 'href="plant/verification-SIF-1.html"' in verdict_link(from_home, assessed)


def test_rows_that_say_the_same_are_each_found_on_their_own_page():
    one, twin, other = Listed("alike"), Listed("alike"), Listed("other")
    now = Whereabouts([RegisterPart("a.html", [other, twin]), RegisterPart("b.html", [one])])
    found = [(part.file, item.row) for part, item in now.of([one, twin, other])]
    assert found == [("a.html", "other"), ("a.html", "alike"), ("b.html", "alike")]
