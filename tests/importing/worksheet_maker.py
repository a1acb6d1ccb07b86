"""Makes up untidy worksheets. Each text in one is unique, so that a test can tell where it went."""

import csv
import io
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from random import Random

from openpyxl.utils import get_column_letter

from tests.importing.conftest import workbook

HEADERS = {
    "id": ["No.", "Ref.", "ID", "#", "Scenario_ID"],
    "node": ["Node", "Node/Equipment", "Node Title"],
    "deviation": ["Deviation"],
    "cause": ["Cause", "Possible Cause(s)", "Threats", "Initiating Event"],
    "consequence": ["Consequence", "Possible Consequences"],
    "equipment": ["Equipment", "Operating mode", "Train"],
    "safeguard": ["Safeguards", "Existing Safeguards", "Barriers", "Protective Systems"],
    "tag": ["Tag", "Type"],
    "action": ["Recommendation", "Action(s)", "Rec"],
    "owner": ["Action by", "Responsibility", "On"],
    "remark": ["Comments", "Remarks", ""],
    "frequency": ["Frequency", "IEF (/yr)"],
    "tolerable": ["TMEL", "Tolerable Frequency", "TMEL Safety"],
    "modifier": ["Conditional Modifier"],
    "probability": ["Prob"],
    "layer": ["IPL", "Protection layer"],
    "pfd": ["PFD"],
    "rrf": ["Required RRF"],
}
OUTLINE = ("node", "deviation", "cause", "consequence")


@dataclass
class Scenario:
    cells: dict[str, str]  # those that it has once, by role
    items: list[dict[str, str]]  # a line for each safeguard or layer

    @property
    def rrf(self):
        """Frequency x modifier x each PFD that is given / tolerable frequency."""
        factors = [self.cells.get("probability"), *(item.get("pfd") for item in self.items)]
        product = Fraction(self.cells["frequency"]) / Fraction(self.cells["tolerable"])
        for factor in filter(None, factors):
            product *= Fraction(factor)
        return float(product)


@dataclass
class Worksheet:
    table: str
    name: str = ""
    data: bytes = b""
    scenarios: list[Scenario] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)  # of every cell but the headers; a list gives its items


class Maker:
    def __init__(self, seed):
        self.random = Random(seed)
        self.numbers = count(100)
        self.sheet = Worksheet(self.random.choice(["hazop", "lopa"]))
        self.roles = self._roles()
        self.header = [self.random.choice(HEADERS[role]) for role in self.roles]
        # How a cell that is the same as the one above is written.
        self.style = self.random.choice(["merged", "blank", "typed again" if "id" in self.roles else "blank"])
        self.has_banners = self.sheet.table == "hazop" and "node" not in self.roles and self.maybe()
        self.rows = []
        self.merges = []

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def text(self, role):
        text = f"{role} w{next(self.numbers)}q"
        self.sheet.texts.append(text)
        return text

    def _roles(self):
        if self.sheet.table == "hazop":
            groups = ["id?", "node?", "deviation", "cause", "consequence", "equipment?", "safeguard", "tag?"]
            groups += ["action owner?", "remark?"]
        else:
            groups = ["id?", "consequence?", "cause", "equipment?", "frequency tolerable", "modifier probability?"]
            groups += ["layer pfd", "tag?", "rrf?", "remark?"]
        chosen = [group.rstrip("?") for group in groups if not group.endswith("?") or self.maybe(0.6)]
        return " ".join(chosen).split()

    def _item(self):
        item = {role: self.text(role) for role in ("safeguard", "layer") if role in self.roles}
        if "tag" in self.roles and self.maybe():
            item["tag"] = self.text("tag")
        if "pfd" in self.roles and self.maybe(0.8):
            item["pfd"] = self.random.choice(["0.1", "0.01"])
        if "action" in self.roles and self.maybe(0.4):
            item["action"] = self.text("action")
            if self.maybe():
                item["owner"] = self.text("owner")
        return item

    def _scenario(self, above):
        """It shares the left part of its outline with the one above, or all of it but the equipment."""
        outline = [role for role in self.roles if role in (*OUTLINE, "equipment")]
        first_new = self.random.randrange(len(outline)) if above else 0
        is_numbered_lopa = self.sheet.table == "lopa" and "id" in self.roles
        if is_numbered_lopa and self.style == "blank" and outline[first_new] != "equipment":
            first_new = 0  # a LOPA row with an id of its own takes nothing from the row above
        cells = {role: above.cells[role] for role in outline[:first_new]}
        cells |= {role: self.text(role) for role in outline[first_new:]}
        is_twin = outline[first_new] == "equipment"
        if "id" in self.roles:
            keeps_id = above and (is_twin or self.maybe(0.15))
            cells["id"] = above.cells["id"] if keeps_id else f"{next(self.numbers)}.1"
        if self.sheet.table == "lopa":
            cells |= {"frequency": self.random.choice(["0.1", "0.2", "1"]), "tolerable": "1e-5"}
        if "modifier" in self.roles and self.maybe():
            cells |= {"modifier": self.text("modifier"), "probability": "0.5"}
        for role in ("remark", "rrf"):
            if role in self.roles and self.maybe(0.3):
                cells[role] = self.text(role)
        return Scenario(cells, [self._item() for _ in range(self.random.randrange(4))])

    def _lines(self, scenario):
        items = scenario.items or [{}]
        names = [role for role in ("safeguard",) if role in items[0]]
        if names and self.maybe(0.3) and all(len(item) == 1 for item in items):
            marker = self.random.choice(["{}. ", "{}) ", "• "])
            listed = [marker.format(number) + item["safeguard"] for number, item in enumerate(items, 1)]
            items = [{"safeguard": "\n".join(listed)}]
        return [scenario.cells | item for item in items]

    def _write(self, scenario, above, tops):
        """`tops` holds the row in which each merged cell starts."""
        for index, line in enumerate(self._lines(scenario)):
            row = []
            for column, role in enumerate(self.roles):
                is_shared = above and role in OUTLINE and above.cells[role] == line[role]
                is_repeat = role in scenario.cells and (index > 0 or is_shared)
                if not is_repeat or self.style == "typed again":
                    tops[column] = len(self.rows) + 1
                    row.append(line.get(role, ""))
                    continue
                row.append("")
                if self.style == "merged":
                    self.merges = [merge for merge in self.merges if merge[:2] != (column, tops[column])]
                    self.merges.append((column, tops[column], column, len(self.rows) + 1))
            self.rows.append(row)

    def _across(self, text):
        self.rows.append([text])
        if self.style == "merged":
            self.merges.append((0, len(self.rows), len(self.roles) - 1, len(self.rows)))

    def make(self):
        if self.maybe():
            self._across(f"Project: {self.text('title')}")
        self.rows.append(self.header)
        above, tops = None, {}
        for number in range(self.random.randint(1, 9)):
            if self.has_banners and (number == 0 or self.maybe(0.2)):
                for _ in range(self.random.choice([1, 1, 2])):  # the first of two has no rows
                    self._across(f"Node: {self.text('node')}")
                if self.maybe():
                    self._across(f"Design intent: {self.text('intent')}")
                above = None
            elif number and self.maybe(0.25):
                interruption = self.random.choice(["remark", "header", "gap"])
                if interruption == "remark":
                    self._across(f"Note: {self.text('note')}")
                else:
                    self.rows.append(self.header if interruption == "header" else [])
                above = None if self.style == "merged" else above
            scenario = self._scenario(above)
            self._write(scenario, above, tops)
            self.sheet.scenarios.append(scenario)
            above = scenario
        self._save()
        return self.sheet

    def _save(self):
        if self.style == "merged" or self.maybe(0.3):
            letter = get_column_letter
            ranges = [f"{letter(a + 1)}{top}:{letter(b + 1)}{bottom}" for a, top, b, bottom in self.merges]
            self.sheet.name, self.sheet.data = "made.xlsx", workbook({"Sheet1": self.rows}, ranges)
        else:
            out = io.StringIO()
            csv.writer(out).writerows(self.rows)
            self.sheet.name, self.sheet.data = "made.csv", out.getvalue().encode("utf-8")
