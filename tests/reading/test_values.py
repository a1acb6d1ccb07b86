"""Numbers, units, lists, votes, SILs and dates as engineers type them."""

from datetime import date
from fractions import Fraction
from typing import get_args

import pytest

from sil_docs.cli import results
from sil_docs.model.dates import read_date
from sil_docs.model.fields import MethodName
from sil_docs.model.location import BadValue
from sil_docs.model.quantities import Duration, Frequency, Probability, Rate
from sil_docs.model.sif import Vote
from sil_docs.model.sil import Sil
from tests.reading.support import parsed, rows

HUNDREDTH = "0.01|.01|0,01|1e-2|1E-02|1,0E-02|1 x 10⁻²|1×10^-2|1·10^(−2)|1*10-2|10^-2|10⁻²|1 in 100|1/100|1:100|０.０１"


@pytest.mark.parametrize(
    ("kind", "exact", "texts"),
    [
        (Probability, Fraction(1, 100), f"{HUNDREDTH}|1%|1 %|1\u00a0%|1 per cent"),
        (Frequency, Fraction(1, 100), f"{HUNDREDTH}|0.01/yr|0.01 per year|0.01 yr⁻¹|1 in 100 years|0.01 p.a."),
        (Frequency, Fraction(876, 10000), "1e-5 /h|10000 FIT"),
        (Rate, Fraction(12, 10**7), "1200 FIT|1 200 fit|1'200 FIT|1.2e-6 /h|1.2E-6 1/hr|1.2 per 10^6 h|0.010512 /yr"),
        (Duration, 8760, "1 year|1y|12 Months|365 d|8760 h|8 760 hrs.|8,760.0 h|8.760,0 h"),
        (Duration, Fraction(1, 120), "30 s|0.5 min|30000 ms"),
    ],
)
def test_spellings_of_one_value(kind, exact, texts):
    assert {text: kind.parse(text).exact for text in texts.split("|")} == dict.fromkeys(texts.split("|"), exact)


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        (Probability, "NaN|inf|n/a|-|#REF!|1.1|101%|-0.1|<0.1|~0.1|0.1-0.2|10-2|0.1 /yr|1/0|0.1.2|1e-400|0.1 0.2"),
        (Rate, "120|-5 FIT|5 h|1,000 FIT|5 FIT/h|1e999 /h|5 /m"),
        (Duration, "12|1 m|1 in 2 years|1/2 yr|1:30 h|1 year 6 months|1 /yr"),
        (Frequency, "10 years|5%|often|1 in 1,000"),
    ],
)
def test_what_is_not_a_value_is_refused(kind, texts):
    for text in texts.split("|"):
        with pytest.raises(BadValue):
            kind.parse(text)


def test_the_decimal_mark_settles_an_ambiguous_number():
    with pytest.raises(BadValue, match="ambiguous") as raised:
        Duration.parse("1,000 h")
    assert "decimal_mark" in raised.value.hint
    assert [Duration.parse("1,000 h", mark=mark).exact for mark in ("point", "comma")] == [1000, 1]
    assert [Duration.parse("1.000 h", mark=mark).exact for mark in ("point", "comma")] == [1, 1000]


def test_sils_and_votes():
    assert {Sil.parse(text) for text in ("SIL 2", "SIL2", "2", "sil-2", "2.0")} == {Sil.TWO}
    assert {Vote.parse(text) for text in ("2oo3", "2OO3", "2 out of 3", "2-out-of-3", "2 of 3")} == {Vote(2, 3)}


@pytest.mark.parametrize(
    "text",
    [
        *("2026-04-13", "2026/4/13", "20260413", "2026-04-13 08:30:00", "2026-04-13T08:30Z", "13.04.2026", "13.4.26"),
        *("13/04/2026", "4/13/2026 8:30 AM", "13 April 2026", "13-Apr-26", "April 13th, 2026", "13APR2026"),
        *("Monday, April 13, 2026", "2026年4月13日"),
    ],
)
def test_dates(text):
    assert read_date(text) == date(2026, 4, 13)


@pytest.mark.parametrize("text", ["03/04/2026", "26-04-30", "2026-02-30", "April 2026", "46125", "13/04/2569", "soon"])
def test_doubtful_dates_are_refused(text):
    with pytest.raises(BadValue):
        read_date(text)


def test_the_date_order_settles_an_ambiguous_date():
    with pytest.raises(BadValue, match="ambiguous") as raised:
        read_date("03/04/2026")
    assert "date_order" in raised.value.hint
    assert [read_date("03/04/2026", order).month for order in ("day first", "month first")] == [4, 3]
    assert read_date("1 May 98").year == 1998


@pytest.mark.parametrize("cell", ["a: 0.3; b: 50%", "a:0,3\nb : 1 in 2", " ; a: 0.3;;b: 0.5;", "a：0.3；b：0.5"])
def test_lists(cell):
    (row,) = rows("lopa.csv", f'ID,Modifiers\nL-1,"{cell}"')
    assert [(item.name, item.value.value) for item in row.modifiers] == [("a", 0.3), ("b", 0.5)]


@pytest.mark.parametrize("cell", ["a: 0.3, b: 0.5", "a: 1:1", "a:", ": 0.3", "a: 30"])
def test_a_list_loses_no_value_silently(cell):
    assert len(parsed("lopa.csv", f'ID,Modifiers\nL-1,"{cell}"').faults) == 1


def test_the_commands_offer_the_methods_that_a_study_can_name():
    assert get_args(results.Method)[0] == MethodName | None
