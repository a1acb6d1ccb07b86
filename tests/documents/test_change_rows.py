"""Changed fields as the rows of a table."""

from sil_docs.change.changes import Change
from sil_docs.change.facts import Fact
from sil_docs.change.items import Key
from sil_docs.model.location import Location
from sil_docs.publishing.change_rows import one_for_each_row, without_markdown


def change(field, old, new):
    facts = [Fact(text, text, Location("SIF-1.yaml", 1)) if text else None for text in (old, new)]
    return Change(Key("sif", "SIF-1"), tuple(field.split(".")), field, *facts)


def test_a_valve_that_becomes_a_vote_is_one_row_and_other_fields_keep_theirs():
    rows = one_for_each_row(
        [
            change("final_elements.vote", "", "1oo2"),
            change("final_elements.of", "", "XV-1, XV-3"),
            change("sensors.vote", "1oo2", "2oo2"),
            change("final_elements", "XV-1", ""),
        ]
    )
    assert [(row.label, row.old.text, row.new.text) for row in rows] == [
        ("final elements", "XV-1", "vote: 1oo2; of: XV-1, XV-3"),
        ("sensors, vote", "1oo2", "2oo2"),
    ]


def test_a_quoted_text_names_its_picture_and_keeps_its_signs():
    assert without_markdown("2*T1 ![Inlet](a.svg)\n|---|---|\n| - | - |") == "2*T1 [Picture a.svg: Inlet]\n\n| - | - |"
