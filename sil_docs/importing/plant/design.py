"""The registers and the sheets of components of one file, as SIFs with their instruments and devices."""

from dataclasses import replace
from functools import partial

from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.plant.components import READ, ComponentReader, settle_numbers
from sil_docs.importing.plant.known_tags import known_tags
from sil_docs.importing.plant.notes import Notes, report_columns
from sil_docs.importing.plant.pfd_comparison import compare_pfds
from sil_docs.importing.plant.placing import place_components
from sil_docs.importing.plant.register import BEAR_ON_THE_RESULT, FIGURES, RegisterReader
from sil_docs.importing.plant.register_columns import name_of
from sil_docs.importing.plant.register_neighbours import settle_columns
from sil_docs.importing.plant.sif_draft import STAYS_OPEN, SifDraft
from sil_docs.importing.plant.table import Column, Table
from sil_docs.importing.plant.targets import settle_targets
from sil_docs.importing.plant.values import mark_of, sif_value
from sil_docs.importing.request import Request
from sil_docs.importing.vetting import NOTE
from sil_docs.model.display import counted, listed
from sil_docs.model.location import quoted
from sil_docs.model.sif import SUBSYSTEMS


def read_design(registers: list[Table], component_tables: list[Table], request: Request, draft: Draft) -> None:
    notes = Notes()
    known = known_tags(request.study)
    sifs: dict[str, SifDraft] = {}
    for table in _longest_first(registers):
        for assumption in settle_columns(table):
            notes.warn(assumption, table.source)
        _add_sifs(table, RegisterReader(table, request, known, notes, draft).sifs(), sifs, notes, draft)
    reader = ComponentReader(known, notes)
    for table in _longest_first(component_tables):
        _read_components(table, reader, request, draft)
    devices_of = place_components(reader.components, sifs, request.study, notes)
    if not sifs:
        _without_register(reader, devices_of, notes)
    _warn_of_blank_intervals(list(sifs.values()), notes)
    for sif in sifs.values():
        _warn_of_open_matters(sif, notes)
        settle_targets(sif, notes)
        sif.row.cells = sif.cells()
        draft.add("sifs", sif.row)
        devices = [device for part in sif.parts.values() for device in part.devices]
        for tag, model in sif.models.items():
            if model in devices_of.setdefault(tag, [model]):
                devices.append(model)
            else:
                notes.warn("a tag has another device already, so this model is not used", f"{tag} in {sif.id}", sif.row)
        for device in devices:
            reader.devices.setdefault(device, DraftRow(sif.row.where, {"device": device}, only_fills_gaps=True))
    places = {tag: sif.row.where for sif in reversed(sifs.values()) for tag in (*sif.tags, *sif.also_acts)}
    for tag in dict.fromkeys([*(tag for sif in sifs.values() for tag in (*sif.tags, *sif.also_acts)), *devices_of]):
        cells = {"tag": tag, "device": "; ".join(devices_of[tag])} if devices_of.get(tag) else {"tag": tag}
        draft.add("instruments", DraftRow(places.get(tag, tag), cells, only_fills_gaps=True))
    for row in reader.devices.values():
        draft.add("devices", row)
        draft.understood |= {("devices", header) for header in row.extra if header.startswith("Imported ")}
    draft.understood |= {("sifs", NOTE), ("devices", NOTE), ("sifs", "Imported components")}
    notes.write(draft.report)
    if any(sif.pfds or sif.target_pfd for sif in sifs.values()):
        draft.comparisons.append(partial(compare_pfds, list(sifs.values()), draft.report))


def _warn_of_blank_intervals(sifs: list[SifDraft], notes: Notes) -> None:
    """Where a file gives intervals, a blank among them is more likely a gap than a wish for the default."""
    interval = "proof_test_interval"
    for name in SUBSYSTEMS:
        blank = [sif for sif in sifs if interval not in sif.row.cells and interval not in sif.parts[name].parameters]
        for sif in blank if len(blank) < len(sifs) else ():
            part = sif.parts[name]
            if part.tags and not part.is_open and interval not in part.verbatim:
                notes.warn(
                    "the file gives no test interval, so that of the device or the study's default applies", sif.id
                )


def _longest_first(tables: list[Table]) -> list[Table]:
    """A short sheet often repeats the first rows of a long one."""
    return sorted(tables, key=lambda table: (-len(table.lines), -len(table.columns)))


def _target_of(column: Column) -> str:
    name = name_of(column.role, column.part)
    if column.role in ("target_pfd", "target_rrf"):
        return f"Imported {name}, and Target RRF where it asks for more than the SIL"
    if column.role in ("target_pfh", "pfh", "demand_rate"):
        return f"Imported {name}, which bears on the Mode"
    if column.role in FIGURES:
        return f"Imported {name} (compared, and no input)"
    has_unit = column.unit and column.role not in ("tags", "vote", "id", "title", "target_sil")
    return f"{name}, in {column.unit}" if has_unit else name


def _add_sifs(table: Table, read: list[SifDraft], sifs: dict[str, SifDraft], notes: Notes, draft: Draft) -> None:
    of_earlier_sheets = dict(sifs)
    repeats = []
    for sif in read:
        written = sif.id
        same_id = [other for other in of_earlier_sheets.values() if other.written_id == written]
        same_sif = [other for other in same_id if not (sif.tags and other.tags) or set(sif.tags) & set(other.tags)]
        if same_sif:
            repeats.append(written)
            _add_repeat(same_sif[0], sif, notes)
            continue
        count = 1
        while sif.id in sifs:
            count += 1
            sif.row.cells["id"] = f"{written} ({count})"
        if count > 1:
            what = "two different rows have one id, so the later one gets a number after it"
            notes.warn(what, f"{sif.id} ({sif.row.where})", sif.row)
        sif.written_id = written
        sifs[sif.id] = sif
    names = {column: _target_of(column) for column in table.columns if column.role not in ("", "result", "status")}
    if repeats:
        what = f"{table.source} has {counted(len(repeats), 'SIF')} of another sheet again, and each is imported once"
        draft.report.assume(what, listed(repeats))
    if len(repeats) < len(read) or not repeats:
        report_columns(table, "sifs", len(read) - len(repeats), names, draft.report)


def _add_repeat(first: SifDraft, again: SifDraft, notes: Notes) -> None:
    """What only the later sheet says is added. Where the two differ, both texts stay in sight."""
    _compare_across_levels(first, again, notes)
    for name, part in again.parts.items():
        own = first.parts[name]
        own.parameters = part.parameters | own.parameters
        own.is_open = own.is_open or part.is_open
        if not (own.tags or own.groups or own.verbatim or f"Imported {name_of('tags', name)}" in first.row.extra):
            first.parts[name] = replace(part, parameters=own.parameters, is_open=own.is_open)
    before = first.cells()
    has_same_tags = all(_says_less(again, first, part) for part in SUBSYSTEMS if again.parts[part].tags)
    for name, text in again.cells().items():
        names_tags = name in (*SUBSYSTEMS, "trip_points", "actions")
        if name not in before and (has_same_tags or not names_tags):
            first.row.cells[name] = text
        elif name != "id" and before.get(name) != text and not _says_less(again, first, name):
            what = "a SIF is on two sheets with different values, and those of the longer sheet are used"
            decides_the_result = name in (*SUBSYSTEMS, *BEAR_ON_THE_RESULT, "target_sil")
            if decides_the_result and sif_value(name, before.get(name, "")) != sif_value(name, text):
                first.leave_open(name if name in SUBSYSTEMS else "")
                what += f". {STAYS_OPEN}"
            first.row.keep(NOTE, f"{again.row.where} has {name_of(name)} {quoted(text)}.")
            notes.warn(what, f"{first.id} ({again.row.where}: {quoted(text)})", first.row)
    for header, text in again.row.extra.items():
        first.row.keep(header, text)
    first.target_pfh = min(filter(None, (first.target_pfh, again.target_pfh)), default=None)
    first.also_acts = first.also_acts or again.also_acts
    first.has_pfh |= again.has_pfh
    first.has_frequent_demands |= again.has_frequent_demands
    first.has_unread_demands |= again.has_unread_demands
    first.figures = again.figures | first.figures
    first.target_pfd = min(filter(None, (first.target_pfd, again.target_pfd)), default=None)


def _compare_across_levels(first: SifDraft, again: SifDraft, notes: Notes) -> None:
    """One sheet may give a value for the whole SIF, and the other one for a subsystem, which would then hide it."""
    for whole, by_part in ((first, again), (again, first)):
        for part, subsystem in by_part.parts.items():
            for name, text in subsystem.parameters.items():
                other = whole.row.cells.get(name, "")
                is_hidden = other and name not in whole.parts[part].parameters
                if is_hidden and sif_value(name, text) != sif_value(name, other):
                    first.leave_open(part)
                    what = f"a SIF is on two sheets with different values for a subsystem. {STAYS_OPEN}"
                    notes.warn(what, f"{first.id} ({name_of(name, part)} {text} or {other})", first.row)


def _says_less(again: SifDraft, first: SifDraft, name: str) -> bool:
    """The same structure, with fewer of its parameters."""
    if name not in again.parts:
        return False
    short, full = again.parts[name], first.parts[name]
    is_same = (short.groups, short.verbatim) == (full.groups, full.verbatim)
    return is_same and short.parameters.items() <= full.parameters.items()


def _read_components(table: Table, reader: ComponentReader, request: Request, draft: Draft) -> None:
    before = len(reader.components)
    settle_numbers(table)
    for line in reader.read(table, mark_of(table, request.mark or request.study.settings.decimal_mark)):
        draft.report.assume("a row with no tag, model or rate is no component", table.sheet.where(line))
    if repeats := reader.repeats[table.source]:
        draft.report.assume("components that another sheet has too are imported once", f"{table.source} ({repeats})")
    if count := len(reader.components) - before:
        names = {column: _target_of(column) for column in table.columns if column.role in READ}
        for column in (*table.having("number"), *table.having("title")):
            names[column] = "the component's number" if column.role == "number" else "Description"
        report_columns(table, "devices and instruments", count, names, draft.report)


def _without_register(reader: ComponentReader, devices_of: dict[str, list[str]], notes: Notes) -> None:
    """No SIF is there to take a ?, so the tags beside a component that has none get no device."""
    what = "no register is read with the components, so their votes, intervals and repair times are only kept as text"
    unsettled = {each.sif.rpartition(".")[0] or each.sif for each in reader.components if not each.tags}
    for component in reader.components:
        reader.devices[component.device].keep("Imported components", component.text)
        notes.warn(what, component.name)
        if (component.sif.rpartition(".")[0] or component.sif) in unsettled:
            for tag in component.tags:
                devices_of[tag] = []
                notes.warn("a component beside this tag has no tag, so it is not known which devices this one has", tag)


def _warn_of_open_matters(sif: SifDraft, notes: Notes) -> None:
    for name, part in sif.parts.items():
        for group in part.groups:
            if group.open_legs:
                what = "a vote has more legs than tags. Each ? keeps the SIF incomplete until you write a tag for it"
                if name == "logic_solver":
                    what += ". If the vote is inside one logic solver, write only its tag, and give it an Internal HFT"
                notes.warn(what, f"{sif.id} ({group.vote}: {', '.join(group.tags) or 'no tag'})", sif.row)
