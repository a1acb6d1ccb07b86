"""Adds rows to the draft of an Open-PHA study, so that no field and no linked item is lost unseen."""

from sil_docs.importing.cells import joined
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.openpha_criteria import OpenPhaCriteria
from sil_docs.importing.openpha_json import JsonObject, children, fields_text, has_content, label, text
from sil_docs.importing.openpha_settings import OpenPhaSettings
from sil_docs.model.display import counted
from sil_docs.model.location import Location, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.reading import limits
from sil_docs.reading.grid import check_limit

# By the key that holds the links: the shared list that they lead to.
LINKS = {
    "Safeguard_IDs": "Safeguards",
    "Pha_Recommendation_IDs": "Pha_Recommendations",
    "Lopa_Recommendation_IDs": "Lopa_Recommendations",
    "Pha_Comment_IDs": "Pha_Comments",
    "Lopa_Comment_IDs": "Lopa_Comments",
    "Drawing_IDs": "Drawings",
    "Session_IDs": "Sessions",
}


class OpenPhaRows:
    def __init__(self, study: JsonObject, file: str, mark: DecimalMark) -> None:
        self.file = file
        self.mark = mark
        self.draft = Draft()
        self.report = self.draft.report
        self.settings = OpenPhaSettings(study, file)
        self.criteria = OpenPhaCriteria(study.get("Risk_Criteria"), self.report)
        self.lists: dict[str, dict[str, JsonObject]] = {}  # each shared list, by ID
        for name in LINKS.values():
            self.lists[name] = {}
            for position, item in enumerate(children(study, name)):
                key = text(item.get("ID"))
                if key in self.lists[name]:  # no link can tell the two apart, and neither may be lost
                    self.report.warnings.append(
                        f"Two of the {label(name)} have the ID {quoted(key)}; the first is used"
                    )
                    key = ""
                self.lists[name][key or f"no ID {position}"] = item
        self._reached: set[tuple[str, str]] = set()  # the list and the ID of each item that a link led to
        self._characters = 0

    def add(self, table: str, row: DraftRow) -> None:
        """Adds the row, less its empty cells."""
        # One long safeguard may be linked from every scenario.
        self._characters += sum(map(len, (*row.cells.values(), *row.extra.values())))
        check_limit(self._characters, limits.FILE_BYTES, "characters", Location(self.file))
        row.cells = {name: value for name, value in row.cells.items() if value}
        self.draft.add(table, row)

    def linked(self, item: JsonObject, key: str, row: DraftRow) -> list[JsonObject]:
        """The items that the links under that key lead to. A broken link is reported."""
        name = LINKS[key]
        targets = []
        for target in dict.fromkeys(text(link.get("ID")) for link in children(item, key)):
            if not target:
                continue
            if target in self.lists[name]:
                self._reached.add((name, target))
                targets.append(self.lists[name][target])
            else:
                self.report.unused.append(f"{row.where}: the link {quoted(target)} leads to none of the {label(name)}")
        return targets

    def keep(self, row: DraftRow, item: JsonObject, *used: str, owner: str = "") -> None:
        """Puts each field that is set, and is not among `used`, in an extra column. `owner` names a linked item."""
        for key, value in item.items():
            if key == "ID" or key in used:
                continue
            if key in LINKS and not owner:
                for linked in self.linked(item, key, row):
                    texts = [text(part) for name, part in linked.items() if not name.endswith("ID")]
                    row.keep(label(key), joined(", ", *texts))
            elif isinstance(value, list):
                for child in children(item, key):
                    texts = [text(part) for name, part in child.items() if name != "ID"]
                    row.keep(label(key), joined(", ", *texts))
            elif shown := self.criteria.codes.get(text(value), text(value)):
                row.keep(label(key), f"{owner}: {shown}" if owner else shown)

    def report_unlinked(self) -> None:
        """Reports each item of a shared list that no link has led to."""
        for name in LINKS.values():
            items = [item for key, item in self.lists[name].items() if (name, key) not in self._reached]
            self.report_entries(name, items, "nothing links to them")

    def report_entries(self, name: str, entries: list[JsonObject], why: str) -> None:
        """Reports entries that the study does not get, each with all its text."""
        filled = [entry for entry in entries if has_content(entry)]
        if filled:
            self.report.unused.append(f"{label(name)} ({counted(len(filled), 'entry', 'entries')}): {why}")
        for number, entry in enumerate(filled, 1):
            if words := fields_text(entry):
                self.report.unused.append(f"  {number}. {words}")
