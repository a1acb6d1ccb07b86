"""An Open-PHA study: nodes, scenarios, safeguards and recommendations."""

from collections.abc import Iterator

from sil_docs.importing.actions import ActionItems, action_cells
from sil_docs.importing.cells import item_name, joined
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.openpha_json import JsonObject, children, has_content, is_true, label, parse_openpha, text
from sil_docs.importing.openpha_lopa import CAUSE_LIKELIHOOD, CAUSES_TOGETHER, OpenPhaLopa
from sil_docs.importing.openpha_rows import LINKS, OpenPhaRows
from sil_docs.importing.openpha_settings import CATEGORIES
from sil_docs.model.display import counted
from sil_docs.model.location import quoted
from sil_docs.model.numbers import DecimalMark

# The ending of a rating's name in a study, and in Open-PHA.
_STAGES = {"": "", "_before": "_Before_Safeguards"}
# Each table of the study, and what the report calls its source.
_SOURCES = {"nodes": "Nodes", "hazop": "Scenarios", "lopa": "LOPA", "layers": "IPLs"}


def read_openpha(content: str, file: str, mark: DecimalMark) -> Draft:
    """The text of an .opha file as a draft. `file` is its name in messages."""
    return _OpenPhaImport(parse_openpha(content, file), file, mark).read()


class _OpenPhaImport:
    def __init__(self, study: JsonObject, file: str, mark: DecimalMark) -> None:
        self.study = study
        self.rows = OpenPhaRows(study, file, mark)
        self.lopa = OpenPhaLopa(self.rows)
        self.draft = self.rows.draft
        self.report = self.draft.report

    def read(self) -> Draft:
        overview = self.study.get("Overview")
        if not isinstance(overview, dict):
            overview = {}
        self.draft.title = text(overview.get("Study_Name"))
        self.draft.criteria = self.rows.criteria.as_yaml()
        nodes = [node for node in children(self.study, "Nodes") if has_content(node)]
        names: set[str] = set()
        for position, node in enumerate(nodes, 1):
            name = " ".join(text(node.get("Node_Description")).split()) or f"Node {position}"
            if name in names:
                name = f"{name} (node {position})"
            names.add(name)
            self._add_node(node, name)
        self._report_mapped()
        self._report_unused(overview)
        return self.draft

    def _report_mapped(self) -> None:
        if self.rows.settings.is_implicit and "lopa" in self.draft.tables:
            reading = (
                "the LOPA is implicit, so n credits are a probability of 10^-n and a likelihood gives the frequency"
            )
            self.report.assume(reading, "Settings")
        for table, source in _SOURCES.items():
            rows = self.draft.tables.get(table, [])
            self.report.mapped.append(f"{source} -> {table}, {counted(len(rows), 'row')}")
            if extra := dict.fromkeys(header for row in rows for header in row.extra):
                self.report.extra.append(f"{table}: {', '.join(map(quoted, extra))}")
        self.report.mapped += [f"Risk criteria -> {name} in criteria.yaml" for name in self.draft.criteria]

    def _report_unused(self, overview: JsonObject) -> None:
        for key, value in overview.items():
            if text(value) and key != "Study_Name":
                self.report.unused.append(f"{label(key)}: {text(value)}")
        self.rows.report_unlinked()
        for key, value in self.study.items():
            if key in ("Overview", "Settings", "Nodes", "Risk_Criteria", *self.rows.lists) or not has_content(value):
                continue
            entries = children(self.study, key) or [value if isinstance(value, dict) else {key: value}]
            self.rows.report_entries(key, entries, "a study has no place for them")

    def _add_node(self, node: JsonObject, name: str) -> None:
        row = DraftRow(f"Node {quoted(name)}", {"node": name, "design_intent": text(node.get("Intention"))})
        drawings = self.rows.linked(node, "Drawing_IDs", row)
        row.cells["drawings"] = "; ".join(text(drawing.get("Drawing")) for drawing in drawings)
        for drawing in drawings:
            self.rows.keep(row, drawing, "Drawing", owner=text(drawing.get("Drawing")) or "Drawing")
        if is_true(node, "Disabled"):
            self.report.warnings.append(
                f"The node {quoted(name)} is disabled in Open-PHA, and is imported all the same"
            )
        self.rows.keep(row, node, "Node_Description", "Intention", "Deviations", "Drawing_IDs")
        for deviation in children(node, "Deviations"):
            title = _title(deviation)
            scenarios = list(_scenarios(deviation))
            for ids, scenario in scenarios:
                self._add_scenario(name, deviation, ids, scenario)
            has_own_content = title or has_content({**deviation, "Causes": "", "Consequences": ""})
            if not scenarios and has_own_content:
                notes = [text(deviation.get(key)) for key in ("Design_Intent", "Deviation_Comments")]
                row.keep("Deviations without a scenario", joined(": ", title, *notes))
                self.report.assume("an empty deviation is listed with its node", f"{quoted(title)} in {name}")
        self.rows.add("nodes", row)

    def _add_scenario(self, node: str, deviation: JsonObject, ids: tuple[str, ...], scenario: JsonObject) -> None:
        cause = text(scenario.get("Cause"))
        consequence = text(scenario.get("Consequence"))
        row = DraftRow(f"{node}, {quoted(cause or consequence)}", mark=self.rows.mark)
        row.cells = {"node": node, "deviation": _title(deviation), "cause": cause, "consequence": consequence}
        row.identity = ids if any(ids) else tuple(row.cells.values())
        safeguards = self._add_safeguards(row, scenario)
        self._add_recommendations(row, scenario)
        used = ["Cause", "Consequence", "Safeguard_IDs", "Pha_Recommendation_IDs", "Lopa_Recommendation_IDs"]
        used += self._add_ratings(row, scenario)
        used += self.lopa.used_keys(scenario)
        self.rows.keep(row, deviation, "Deviation", "Causes", "Consequences")
        self.rows.keep(row, scenario, *used)
        self.rows.add("hazop", row)
        self.lopa.add(row, scenario, safeguards)

    def _add_safeguards(self, row: DraftRow, scenario: JsonObject) -> list[JsonObject]:
        """Returns those that are not disabled."""
        safeguards = self.rows.linked(scenario, "Safeguard_IDs", row)
        active = [safeguard for safeguard in safeguards if not is_true(safeguard, "Disabled")]
        row.cells["safeguards"] = "\n".join(map(_safeguard_name, active))
        for safeguard in safeguards:
            if safeguard in active and is_true(safeguard, "Is_Ipl") and self.lopa.has_lopa(scenario):
                continue  # it becomes a layer, which keeps its fields
            used = ["Safeguard", "Ipl_Tag", "Is_Safeguard"]
            if not text(safeguard.get("Pfd")) and not text(safeguard.get("Ipl_Credit")):
                used.append("Is_Ipl")
            self.rows.keep(row, safeguard, *used, owner=_safeguard_name(safeguard) or "Safeguard")
        return active

    def _add_recommendations(self, row: DraftRow, scenario: JsonObject) -> None:
        actions = []
        for kind in ("Pha_Recommendation", "Lopa_Recommendation"):
            keys = (kind, f"{kind}_Responsible_Party", f"{kind}_Status")
            for item in self.rows.linked(scenario, f"{kind}_IDs", row):
                texts, owners, statuses = (_as_one_item(item.get(key)) for key in keys)
                actions.append(ActionItems(texts, owners, statuses))
                self.rows.keep(row, item, *keys, owner=quoted(text(item.get(kind))))
        row.cells |= action_cells(actions)

    def _add_ratings(self, row: DraftRow, scenario: JsonObject) -> list[str]:
        """Returns the keys that it has used. The file's rank is only compared, so it stays as an extra column."""
        criteria = self.rows.criteria
        used = []
        for ours, theirs in _STAGES.items():
            severities: dict[str, str] = {}  # by category
            for owner in ("Consequence", *CATEGORIES):
                severity_key = f"{owner}_Severity_ID{theirs}"
                category, code = criteria.severities.get(text(scenario.get(severity_key)), ("", ""))
                if code and severities.setdefault(category, code) == code:
                    used.append(severity_key)
            row.cells[f"severity{ours}"] = "; ".join(joined(": ", *rating) for rating in severities.items())
            likelihood_key = f"Likelihood_ID{theirs}"
            likelihood = text(scenario.get(likelihood_key))
            if likelihood in criteria.codes:
                row.cells[f"likelihood{ours}"] = criteria.codes[likelihood]
                used.append(likelihood_key)
            rank = text(scenario.get(f"Risk_Rank_ID{theirs}"))
            if rank in criteria.codes:
                row.stated[f"rank{ours}"] = criteria.codes[rank]
        return used


def _title(deviation: JsonObject) -> str:
    from_parts = joined(" ", text(deviation.get("Guide_Word")), text(deviation.get("Parameter")))
    return text(deviation.get("Deviation")) or from_parts


def _scenarios(deviation: JsonObject) -> Iterator[tuple[tuple[str, ...], JsonObject]]:
    """Each pair of cause and consequence, whichever of the two holds the other: their IDs, and all their fields."""
    for outer, inner in (("Causes", "Consequences"), ("Consequences", "Causes")):
        for parent in children(deviation, outer):
            for child in children(parent, inner) or [{}]:
                scenario = _own_fields(parent, outer)
                scenario.pop(inner, None)
                _add_fields(scenario, _own_fields(child, inner))
                if not _is_blank(scenario):
                    scenario[CAUSES_TOGETHER] = inner == "Causes" and len(children(parent, inner)) > 1
                    yield (text(parent.get("ID")), text(child.get("ID"))), scenario


def _own_fields(item: JsonObject, list_name: str) -> JsonObject:
    """A cause's likelihood is that of the initiating event, and a consequence's is that of the harm."""
    fields = dict(item)
    if list_name == "Causes" and "Likelihood_ID" in fields:
        fields[CAUSE_LIKELIHOOD] = fields.pop("Likelihood_ID")
    return fields


def _add_fields(scenario: JsonObject, child: JsonObject) -> None:
    """Lists are joined. Any other field of the child replaces the parent's, if it is set."""
    for key, value in child.items():
        if isinstance(value, list):
            scenario[key] = children(scenario, key) + value
        elif text(value) or key not in scenario:
            scenario[key] = value


def _is_blank(scenario: JsonObject) -> bool:
    """Open-PHA keeps a blank scenario under each new deviation, with 0 and false in some fields."""
    for key, value in scenario.items():
        if key in LINKS and any(text(link.get("ID")) for link in children(scenario, key)):
            return False
        if key != "ID" and has_content(value) and text(value) not in ("0", "false"):
            return False
    return True


def _safeguard_name(safeguard: JsonObject) -> str:
    """Its description and its tag, with no semicolon, at which a study would split it."""
    description = text(safeguard.get("Safeguard")).replace(";", ",").replace("；", ",")
    name = " ".join(description.split())
    tag = text(safeguard.get("Ipl_Tag"))
    if tag in name:
        return name
    return f"{name} ({item_name(tag)})" if name else item_name(tag)


def _as_one_item(value: object) -> list[str]:
    words = text(value)
    return [" ".join(words.split())] if words else []
