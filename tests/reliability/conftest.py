from itertools import count

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.reading.loader import load_path
from tests.reliability.designs import study_files


@pytest.fixture
def assessed(make_study):
    """The SIF of `study_files`, read from files and assessed."""
    numbers = count()

    def make(**changes):
        (study,) = load_path(make_study(study_files(**changes), f"plant-{next(numbers)}"))
        return assess(study).sifs["S"]

    return make


@pytest.fixture
def verified(assessed):
    return lambda **changes: assessed(**changes).verification
