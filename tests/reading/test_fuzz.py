"""Whatever the input, a parser gives a result or a diagnostic. Any other exception fails these tests."""

import random
from contextlib import suppress
from fractions import Fraction
from math import isfinite

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sil_docs.model.dates import read_date
from sil_docs.model.location import BadValue
from sil_docs.model.quantities import Amount, Duration, Frequency, Probability, Rate
from sil_docs.model.sif import Sif
from sil_docs.model.study import Settings
from sil_docs.reading.files import parse_file
from sil_docs.reading.parsed import Conventions
from tests.reading.support import parsed, rows, workbook
from tests.support import SMALL

PIECES = [
    *[
        "0",
        "1",
        "10",
        "000",
        "999",
        "2026",
        ".",
        ",",
        "e",
        "E-",
        "-",
        "+",
        "x",
        "^",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "/",
        ":",
        ";",
        "%",
        "'",
        '"',
        "|",
        "#",
        "&",
        "*",
        "!",
        "\\",
        "⁻²",
        "²",
        "①",
        "٣",
        "½",
        "×",
        "in",
        "per",
    ],
    *("FIT", "h", "yr", "million", "1e", "May", "nan", "ID", "- ", ": ", " ", "\t", "\n", "\0", "\ufeff", "ก", "😀"),
]


def texts(count):
    chance = random.Random(61511)
    return ("".join(chance.choices(PIECES, k=chance.randint(0, 6))) for _ in range(count))


def mutations(data, count):
    chance = random.Random(61508)
    for _ in range(count):
        changed = bytearray(data)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(changed))
            new = chance.choice(PIECES).encode() if chance.random() < 0.9 else chance.randbytes(2)
            changed[at : at + chance.choice((0, 1, 8))] = new
        yield bytes(changed)


def assert_diagnosed(found):
    assert found.whole or found.faults
    assert all(fault.message and fault.hint and fault.location.line >= 1 for fault in found.faults)


def test_quantities_and_dates():
    results = 0
    for text in texts(6000):
        for kind in (Probability, Duration, Rate, Frequency, Amount):
            for arguments in ((text,), (f"1{text}", "", "comma"), ("2", text)):
                with suppress(BadValue):
                    value = kind.parse(*arguments).value
                    assert isfinite(value)
                    assert kind.signed or 0 <= value <= (1 if kind is Probability else value)
                    results += 1
        with suppress(BadValue):
            assert read_date(f"1 {text} 2026").year > 1900
    assert results > 1000


def test_lists():
    for text in texts(1000):
        cell = '"a' + text.replace('"', '""') + '"'
        assert_diagnosed(parsed("lopa.csv", f"ID,HAZOP,IPLs,Alternatives\nL-1,{cell},{cell},{cell}"))


@pytest.mark.parametrize("path", [path for path in SMALL if path.endswith(".csv")])
def test_tables(path):
    for data in mutations(SMALL[path].encode(), 250):
        assert_diagnosed(parsed(path, data))


def test_markdown_and_workbooks():
    for data in mutations(b"| ID | PFD (%) |\n|---|---|\n| A | 10 |\n| B | 1 |\n", 400):
        assert_diagnosed(parsed("layers.md", data))
    for data in mutations(workbook([["ID", "PFD"], ["A", 0.1]]), 60):
        assert_diagnosed(parsed("layers.xlsx", data))


@pytest.mark.parametrize(("kind", "path"), [(Settings, "study.yaml"), (Sif, "sifs/SIF-1.yaml")])
def test_yaml(kind, path):
    for data in mutations(SMALL[path].encode(), 800):
        assert_diagnosed(parse_file(kind, path, data, Conventions()))


@given(st.integers(1, 999), st.integers(1, 12), st.sampled_from(["{}e-{}", "{},0E-{:02}", "{} x 10^-{}"]))
def test_a_rate_is_read_exactly(digits, power, spelling):
    (row,) = rows("devices.csv", f"Device;Lambda DU (/h)\nd;{spelling.format(digits, power)}")
    assert row.lambda_du.exact == Fraction(digits, 10**power)
