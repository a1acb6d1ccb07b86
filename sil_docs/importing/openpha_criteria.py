"""Open-PHA's risk criteria as a risk matrix and tolerable frequencies."""

import colorsys
import re

from sil_docs.importing.cells import item_name, number
from sil_docs.importing.draft import ImportReport
from sil_docs.importing.openpha_json import JsonObject, children, text
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Frequency
from sil_docs.reading.layout import natural

_COLOUR_NAMES = {
    "red": "red",
    "maroon": "red",
    "orange": "orange",
    "yellow": "yellow",
    "green": "green",
    "lime": "green",
    "cyan": "green",
}
# Each colour with the hue, in degrees, at which it ends. Blue and violet have no meaning in a risk matrix.
_HUES = ((15, "red"), (45, "orange"), (70, "yellow"), (190, "green"), (330, "grey"))
_HEX_COLOUR = re.compile("#[0-9a-f]{6}")  # as in #ff8800
_MOST_CLASSES = 200

_RankTable = dict[str, list[str]]  # by severity: the rank at each likelihood


class OpenPhaCriteria:
    """The classes of severity, likelihood and rank. Open-PHA refers to each by its ID."""

    def __init__(self, raw: object, report: ImportReport) -> None:
        self.raw = raw if isinstance(raw, dict) else {}
        self.report = report
        self.items = {name: self.classes(name) for name in ("Severities", "Likelihoods", "Risk_Rankings")}
        self.codes: dict[str, str] = {}
        for items in self.items.values():
            self.codes |= {key: item_name(_code(item)) for key, item in items.items()}
        self.severities: dict[str, tuple[str, str]] = {}  # category and code
        self.tolerable: dict[str, str] = {}  # the TMEL of each severity
        for key, item in self.items["Severities"].items():
            self.severities[key] = (item_name(text(item.get("Severity_Type"))), self.codes[key])
            self.tolerable[key] = text(item.get("RM_Tmel"))

    def classes(self, name: str) -> dict[str, JsonObject]:
        """The items of that list, by ID, less those that have no name."""
        return {text(item.get("ID")): item for item in children(self.raw, name) if text(item.get("ID")) and _code(item)}

    def required_credits(self, severity: str, likelihood: str) -> str:
        """The credits that the risk matrix asks of an implicit LOPA in that cell, if it says."""
        for cell in children(self.raw, "Intersections"):
            if (text(cell.get("Severity_ID")), text(cell.get("Likelihood_ID"))) == (severity, likelihood):
                rank = self.items["Risk_Rankings"].get(text(cell.get("Risk_Rank_ID")), {})
                return text(rank.get("Required_Lopa_Credits"))
        return ""

    def ordered(self, name: str, field: str, *, falling: bool) -> list[str]:
        """The IDs from lowest to highest: by their numbers where all have one, and else by code."""
        items = self.items[name]
        try:
            values = {key: Frequency.parse(text(item.get(field))).exact for key, item in items.items()}
        except BadValue:
            return sorted(items, key=lambda key: natural(self.codes[key]))
        return sorted(items, key=lambda key: values[key], reverse=falling)

    def as_yaml(self) -> JsonObject:
        """The content of criteria.yaml."""
        for name in ("Consequence_Classifications", "Consequence_Magnitudes", "Alarp_Analysis_Categories"):
            if any(_is_filled_in(item) for item in children(self.raw, name)):
                self.report.unused.append(f"{name.replace('_', ' ')}: a study has no place for them")
        parts = {"risk_matrix": self.matrix(), "tolerable_frequencies": self.frequencies()}
        return {name: value for name, value in parts.items() if value}

    def description(self, name: str, key: str) -> str:
        return text(self.items[name][key].get("RM_Description")) or self.codes[key]

    def frequencies(self) -> JsonObject:
        """The tolerable frequencies, by category and severity."""
        tolerable: JsonObject = {}
        for key, (category, code) in self.severities.items():
            given = self.tolerable[key]
            if not given:
                continue
            try:
                frequency = number(Frequency, given, "", None)
                if not category or code in tolerable.get(category, {}) or not Frequency.parse(frequency).exact:
                    raise BadValue(f"{quoted(given)} is zero, or has no category and code of its own", "")
            except BadValue as error:
                self.report.unused.append(f"The TMEL of severity {category} {code}: {error}")
                continue
            description = self.description("Severities", key)
            tolerable.setdefault(category, {})[code] = {"frequency": frequency, "description": description}
        return tolerable

    def matrix(self) -> JsonObject:
        """The risk matrix, or nothing where the file has none that a study can hold."""
        severities = self.ordered("Severities", "RM_Tmel", falling=True)
        likelihoods = self.ordered("Likelihoods", "Frequency", falling=False)
        ranks = self.ordered("Risk_Rankings", "Priority", falling=True)
        if not (severities and likelihoods and ranks):
            return {}
        columns = [self.codes[key] for key in likelihoods]
        if max(len(severities), len(likelihoods), len(ranks)) > _MOST_CLASSES or len(set(columns)) < len(columns):
            self.report.unused.append("The risk matrix has too many classes, or two likelihoods with one code")
            return {}
        given = self.intersections()
        names: dict[str, str] = {}
        tables: dict[str, _RankTable] = {}  # by category
        for key in severities:
            category, code = self.severities[key]
            names.setdefault(code, self.description("Severities", key))
            tables.setdefault(category, {})[code] = [given.get((key, other), "") for other in likelihoods]
        legend = {self.codes[key]: self.rank(key) for key in ranks}
        for category, table in tables.items():
            for code in names:
                cells = table.get(code, [""] * len(columns))
                if not all(cells):
                    # A gap must not borrow a rank, nor pass as acceptable.
                    table[code] = [rank or "?" for rank in cells]
                    legend["?"] = {"label": "Not ranked", "needs_lopa": "yes", "colour": "grey"}
                    self.report.assume("a gap in the risk matrix has the rank '?'", f"{category} {code}")
        first, *_ = tables.values()
        matrix = {
            "severities": names,
            "likelihoods": {self.codes[key]: self.likelihood(key) for key in likelihoods},
            "ranks": legend,
            "cells": first,
            "categories": {category: table for category, table in tables.items() if category and table != first},
        }
        return {name: value for name, value in matrix.items() if value}

    def intersections(self) -> dict[tuple[str, str], str]:
        """The code of the rank, by the IDs of severity and likelihood."""
        ranks: dict[tuple[str, str], str] = {}
        for cell in children(self.raw, "Intersections"):
            rank = text(cell.get("Risk_Rank_ID"))
            if rank in self.items["Risk_Rankings"]:  # deleted classes leave their intersections behind, without one
                ranks.setdefault((text(cell.get("Severity_ID")), text(cell.get("Likelihood_ID"))), self.codes[rank])
        return ranks

    def likelihood(self, key: str) -> str:
        frequency = text(self.items["Likelihoods"][key].get("Frequency"))
        description = self.description("Likelihoods", key)
        return f"{description} ({frequency} per year)" if frequency else description

    def rank(self, key: str) -> JsonObject:
        item = self.items["Risk_Rankings"][key]
        rank = {"label": self.description("Risk_Rankings", key), "colour": _colour(text(item.get("Color")).casefold())}
        credits = text(item.get("Required_Lopa_Credits"))
        if credits not in ("", "0"):
            rank |= {"action": f"LOPA credits required: {credits}", "needs_lopa": "yes"}
        return rank


def _code(item: JsonObject) -> str:
    return text(item.get("Code")) or text(item.get("RM_Description"))


def _is_filled_in(item: JsonObject) -> bool:
    return any(text(value) for key, value in item.items() if key not in ("ID", "Severity_Type"))


def _colour(name: str) -> str:
    """The nearest of the study's five."""
    if not _HEX_COLOUR.fullmatch(name):
        return _COLOUR_NAMES.get(name, "grey")
    hue, saturation, _ = colorsys.rgb_to_hsv(*bytes.fromhex(name[1:]))
    if saturation <= 0.2:
        return "grey"
    for end, colour in _HUES:
        if hue * 360 < end:
            return colour
    return "red"  # the circle of hues closes
