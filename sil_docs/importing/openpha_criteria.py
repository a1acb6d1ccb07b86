"""Open-PHA's risk criteria as a risk matrix and tolerable frequencies."""

import colorsys
import re
from typing import Any

from sil_docs.importing.cells import item_name, number
from sil_docs.importing.draft import Report
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Frequency
from sil_docs.reading.layout import natural
from sil_docs.reading.workbook import cell_text

Item = dict[str, Any]
_COLOURS = {"maroon": "red", "lime": "green", "cyan": "green"} | {c: c for c in ("red", "orange", "yellow", "green")}
_MOST_CLASSES = 200


def text(value: object) -> str:
    """A field's text, or '' for each of the ways in which Open-PHA leaves it unset."""
    words = str(value).lower() if isinstance(value, bool) else value if isinstance(value, str) else ""
    words = cell_text(words.encode("utf-8", "replace").decode().replace("\0", " "))
    return "" if words in ("null", "None", "empty", "undefined") else words


def children(item: Item, key: str) -> list[Item]:
    found = item.get(key)
    return [child for child in found if isinstance(child, dict)] if isinstance(found, list) else []


class Criteria:
    def __init__(self, raw: object, report: Report) -> None:
        self.raw, self.report = raw if isinstance(raw, dict) else {}, report
        self.items = {name: self.classes(name) for name in ("Severities", "Likelihoods", "Risk_Rankings")}
        self.codes = {
            key: item_name(text(item.get("Code")) or text(item.get("RM_Description")))
            for items in self.items.values()
            for key, item in items.items()
        }
        severities = self.items["Severities"].items()
        self.severities = {k: (item_name(text(item.get("Severity_Type"))), self.codes[k]) for k, item in severities}
        self.tolerable = {key: text(item.get("RM_Tmel")) for key, item in severities}

    def classes(self, name: str) -> dict[str, Item]:
        named = (i for i in children(self.raw, name) if text(i.get("Code")) or text(i.get("RM_Description")))
        return {key: item for item in named if (key := text(item.get("ID")))}

    def ordered(self, name: str, field: str, *, falling: bool) -> list[str]:
        """The IDs from lowest to highest: by their numbers where all have one, and else by code."""
        items = self.items[name]
        try:
            values = {key: Frequency.parse(text(item.get(field))).exact for key, item in items.items()}
        except BadValue:
            return sorted(items, key=lambda key: natural(self.codes[key]))
        return sorted(items, key=lambda key: -values[key] if falling else values[key])

    def as_yaml(self) -> Item:
        for name in ("Consequence_Classifications", "Consequence_Magnitudes", "Alarp_Analysis_Categories"):
            if any(text(v) for i in children(self.raw, name) for k, v in i.items() if k not in ("ID", "Severity_Type")):
                self.report.unused.append(f"{name.replace('_', ' ')}: a study has no place for them")
        found = {"risk_matrix": self.matrix(), "tolerable_frequencies": self.frequencies()}
        return {name: value for name, value in found.items() if value}

    def description(self, name: str, key: str) -> str:
        return text(self.items[name][key].get("RM_Description")) or self.codes[key]

    def frequencies(self) -> Item:
        found: Item = {}
        for key, (category, code) in self.severities.items():
            if not (given := self.tolerable[key]):
                continue
            try:
                frequency = number(Frequency, given, "", None)
                if not category or code in found.get(category, {}) or not Frequency.parse(frequency).exact:
                    raise BadValue(f"{quoted(given)} is zero, or has no category and code of its own", "")
            except BadValue as error:
                self.report.unused.append(f"The TMEL of severity {category} {code}: {error}")
                continue
            description = self.description("Severities", key)
            found.setdefault(category, {})[code] = {"frequency": frequency, "description": description}
        return found

    def matrix(self) -> Item:
        severities = self.ordered("Severities", "RM_Tmel", falling=True)
        likelihoods = self.ordered("Likelihoods", "Frequency", falling=False)
        ranks = self.ordered("Risk_Rankings", "Priority", falling=True)
        if not (severities and likelihoods and ranks):
            return {}
        columns = [self.codes[key] for key in likelihoods]
        if max(len(severities), len(likelihoods), len(ranks)) > _MOST_CLASSES or len(set(columns)) < len(columns):
            self.report.unused.append("The risk matrix has too many classes, or two likelihoods with one code")
            return {}
        # Deleted classes leave their intersections behind, without a rank.
        given: dict[tuple[str, str], str] = {}
        for cell in children(self.raw, "Intersections"):
            if (rank := text(cell.get("Risk_Rank_ID"))) in ranks:
                given.setdefault((text(cell.get("Severity_ID")), text(cell.get("Likelihood_ID"))), self.codes[rank])
        names: dict[str, str] = {}
        tables: dict[str, dict[str, list[str]]] = {}
        for key in severities:
            category, code = self.severities[key]
            names.setdefault(code, self.description("Severities", key))
            tables.setdefault(category, {})[code] = [given.get((key, other), "") for other in likelihoods]
        legend = {self.codes[key]: self.rank(key) for key in ranks}
        for category, table in tables.items():
            for code in names:
                if not all(cells := table.get(code, [""] * len(columns))):
                    # A gap must not borrow a rank, nor pass as acceptable.
                    table[code] = [rank or "?" for rank in cells]
                    legend["?"] = {"label": "Not ranked", "needs_lopa": "yes", "colour": "grey"}
                    self.report.assume("a gap in the risk matrix has the rank '?'", f"{category} {code}")
        first = next(iter(tables.values()))
        matrix = {
            "severities": names,
            "likelihoods": {self.codes[key]: self.likelihood(key) for key in likelihoods},
            "ranks": legend,
            "cells": first,
            "categories": {category: table for category, table in tables.items() if category and table != first},
        }
        return {name: value for name, value in matrix.items() if value}

    def likelihood(self, key: str) -> str:
        frequency = text(self.items["Likelihoods"][key].get("Frequency"))
        return self.description("Likelihoods", key) + (f" ({frequency} per year)" if frequency else "")

    def rank(self, key: str) -> Item:
        item = self.items["Risk_Rankings"][key]
        rank = {"label": self.description("Risk_Rankings", key), "colour": _colour(text(item.get("Color")).casefold())}
        if (credits := text(item.get("Required_Lopa_Credits"))) not in ("", "0"):
            rank |= {"action": f"LOPA credits required: {credits}", "needs_lopa": "yes"}
        return rank


def _colour(name: str) -> str:
    """The nearest of the study's five."""
    if not re.fullmatch("#[0-9a-f]{6}", name):
        return _COLOURS.get(name, "grey")
    hue, saturation, _ = colorsys.rgb_to_hsv(*bytes.fromhex(name[1:]))
    bands = ((15, "red"), (45, "orange"), (70, "yellow"), (190, "green"), (330, "grey"), (361, "red"))
    return next(colour for limit, colour in bands if hue * 360 < limit) if saturation > 0.2 else "grey"
