"""Writes docs/validation.md from the cases that the tests run: python -m tests.reliability.validation"""

from pathlib import Path

from jinja2 import Environment, StrictUndefined

from sil_docs.model.display import plain, scientific
from tests.reliability import cases, plant_cases
from tests.support import ROOT

PAGE = ROOT / "docs" / "validation.md"


def _difference(case):
    return f"{round(case.ours / float(case.printed) - 1, 3) + 0.0:+.1%}"


def _against(ours, theirs):
    return f"{round(ours / theirs - 1, 4) + 0.0:+.2%}"


def _peers(case):
    figures = plant_cases.peer_figures().items()
    return ", ".join(
        f"{peer.split()[0]} {_against(case.ours, it)}" for (name, peer), it in figures if name == case.name
    )


def _steady(value):
    """Without the last bits, which differ between machines and would decide a tie."""
    return float(f"{value:.9e}")


def page():
    template = Path(__file__).with_name("validation.md.jinja").read_text(encoding="utf-8")
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    return environment.from_string(template).render(
        published=cases.published(),
        derived=cases.derived(),
        keys={key: plant_cases.checked(key) for key in plant_cases.KEYS},
        omeiri={"ours": plant_cases.omeiri_pfh(), "published": plant_cases.OMEIRI_PFH},
        against=_against,
        peers=_peers,
        difference=_difference,
        short=lambda value: plain(_steady(value), 4),
        long=lambda value: scientific(_steady(value), 6),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
