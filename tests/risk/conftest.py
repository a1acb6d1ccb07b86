import csv
import io

import pytest

from sil_docs import StudyError, load
from sil_docs.assessment.assessment import assess
from tests.support import STUDIES


def table(*rows):
    """CSV text from one mapping per row."""
    out = io.StringIO()
    writer = csv.DictWriter(out, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


def criteria_of(study):
    return (STUDIES / study / "criteria.yaml").read_text(encoding="utf-8")


@pytest.fixture
def assessed(make_study, tmp_path):
    return lambda files: assess(load(make_study(files, f"plant{len(list(tmp_path.iterdir()))}")))


@pytest.fixture
def allocated(assessed):
    """The result of the one row of a worksheet, under an example study's criteria."""

    def allocate(study, worksheet, row, **more):
        files = {"criteria.yaml": criteria_of(study), f"{worksheet}.csv": table(row)}
        files |= {f"{name}.csv": table(*rows) for name, rows in more.items() if rows}
        (found,) = assessed(files).allocations.values()
        return found

    return allocate


@pytest.fixture
def faults(assessed):
    def collect(files):
        with pytest.raises(StudyError) as caught:
            assessed(files)
        return caught.value.faults

    return collect
