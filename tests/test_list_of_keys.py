"""docs/keys.md is current, and what it lists is what the reader and the importer accept."""

import pytest

from sil_docs.manual.headers import import_only_headers, other_headers
from sil_docs.manual.keys import page
from sil_docs.reading.study_format import TABLES
from sil_docs.reading.synonyms import column_in_vocabulary
from tests.support import ROOT


def section(heading):
    return page().partition(f"# {heading}\n")[2].partition("\n#")[0]


def test_the_page_of_keys_is_current():
    text = (ROOT / "docs" / "keys.md").read_text(encoding="utf-8")
    assert text == page(), "run: python -m sil_docs.manual.keys docs/keys.md"


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("study.yaml", "| `format` | whole number | Yes |  |"),
        ("study.yaml", "| `lopa_rule` | one of `cumulative`, `worst row` |  | `cumulative` |"),
        ("criteria.yaml: thresholds", "| `least_operator_time` | duration |  | `10 min` |"),
        ("criteria.yaml: credit_matrix", "| `rare_mode_steps` | whole number |  | `0` |"),
        ("criteria.yaml: credit_matrix: frequency_classes", "| `from` | amount |"),
        ("sifs/ID.yaml: a group", "| `of` | list → keys of [sifs/ID.yaml: a tag]"),
        ("SRS fields", "| `process_safety_time` | duration |"),
        ("lopa", "| `Public` | `yes` or `no` |  | `no` | `off site`"),
        ("instruments", "| `Proof test interval` | duration above 0 |  |  | `pti`"),
        ("Import into hazop", "| *guide word* | `guide word`, `gw`"),
    ],
)
def test_a_key_has_its_value_need_default_and_headers(heading, row):
    assert row in section(heading)


@pytest.mark.parametrize("table", TABLES)
def test_the_reader_takes_each_other_header(table):
    row_class = TABLES[table]
    for field in row_class.keys().values():
        assert f"| `{row_class.label(field)}` |" in section(table)
        for header in other_headers(table, field):
            assert column_in_vocabulary(row_class, header).field == field


def test_a_header_with_two_meanings_is_listed_for_import_only():
    assert "test interval" in import_only_headers("instruments")["proof_test_interval"]
    assert "test interval" not in other_headers("instruments", "proof_test_interval")
