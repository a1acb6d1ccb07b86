"""What each state looks like, on the site, in drawings, and in PDF, Word and Excel. Colours are written as RRGGBB."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, get_args

# Tints. The site and the drawings make them translucent, so that they serve the light and the dark page.
BLUE = "2f7fd1"
GREEN = "2e9e5b"
RED = "d9453d"
AMBER = "e0a020"
GREY = "8a94a0"

# On paper.
TEXT_INK = "1a1a1a"
SMALL_PRINT_INK = "535c66"
HEADING_INK = "1d3c5a"
RULE_INK = "9aa4b0"
HEADER_GROUND = "e9edf2"
BANNER_GROUND = "dce8f6"


class Tone(StrEnum):
    """How a state strikes the reader. The value is also its class in the style sheet."""

    GOOD = "good"
    BAD = "bad"
    OPEN = "open"
    QUIET = "quiet"


WORST_FIRST = (Tone.BAD, Tone.OPEN, Tone.GOOD, Tone.QUIET)


@dataclass(frozen=True)
class ToneLook:
    sign: str  # so that the state survives a black and white copy
    tint: str
    ink: str
    ink_on_dark: str
    ground_on_paper: str


LOOKS = {
    Tone.GOOD: ToneLook("✓", GREEN, ink="17703a", ink_on_dark="6fd394", ground_on_paper="e3f2e9"),
    Tone.BAD: ToneLook("✗", RED, ink="b3261e", ink_on_dark="ff8f87", ground_on_paper="fae6e5"),
    Tone.OPEN: ToneLook("!", AMBER, ink="8a5a00", ink_on_dark="f2c260", ground_on_paper="faefd9"),
    Tone.QUIET: ToneLook("–", GREY, ink="5a6470", ink_on_dark=GREY, ground_on_paper="eff1f2"),
}

GoodState = Literal["met", "done", "filled", "in date", "pass", "current", "closed", "yes"]
BadState = Literal[
    "not met", "failed", "fail", "last test failed", "error", "overdue", "never tested", "no interval", "stale", "no"
]
OpenState = Literal[
    "open", "incomplete", "gap", "unknown", "warning", "proposed", "approved", "implemented", "start unknown"
]
QuietState = Literal[
    "not due", "not applicable", "not in service", "not needed", "info", "waived", "rejected", "retired"
]
# A new state of the engine fails the type check on its way to a page, until it has a tone here.
ShownState = GoodState | BadState | OpenState | QuietState

_STATES = {Tone.GOOD: get_args(GoodState), Tone.BAD: get_args(BadState), Tone.QUIET: get_args(QuietState)}


def tone_of(state: str) -> Tone:
    """A state that is not known to be good never looks good."""
    for tone, states in _STATES.items():
        if state in states:
            return tone
    return Tone.OPEN


@dataclass(frozen=True)
class CellFill:
    on_screen: str  # RRGGBBAA, where AA is the opacity
    on_paper: str


# By class in the style sheet: the colours of a risk matrix, and the cell that a study's row points to.
FILLS = {
    "green": CellFill(f"{GREEN}55", "b9dfc8"),
    "yellow": CellFill("f0d03070", "f8eaa4"),
    "orange": CellFill("f08a2475", "f8c99b"),
    "red": CellFill("e0342b80", "ef9995"),
    "grey": CellFill(f"{GREY}33", "e8eaec"),
    "marked": CellFill(f"{BLUE}44", "c8ddf3"),
}

STYLE_SHEET = "assets/colours.css"


def style_sheet() -> str:
    """The colours as CSS variables. sil-docs.css imports them."""
    light = [f"--sil-heading: #{HEADING_INK};", f"--sil-blue: #{BLUE};"]
    dark = []
    for tone, look in LOOKS.items():
        light.append(f"--sil-{tone}: #{look.ink};")
        light.append(f"--sil-{tone}-tint: #{look.tint};")
        light.append(f'--sil-{tone}-sign: "{look.sign} ";')
        dark.append(f"--sil-{tone}: #{look.ink_on_dark};")
    for name, fill in FILLS.items():
        light.append(f"--sil-fill-{name}: #{fill.on_screen};")
    lines = ['@charset "utf-8";', ":root {", *light, "}"]
    lines += ['@media screen { [data-md-color-scheme="slate"] {', *dark, "} }"]
    return "\n".join(lines) + "\n"
