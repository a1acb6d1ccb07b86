"""The registers of a study as rows of values, for a workbook."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.part_results import at_most
from sil_docs.assessment.provisos import provisos_of, temporary_notice
from sil_docs.assessment.renewals import planned_tasks
from sil_docs.importing.again.export_marks import CALCULATED, RESULT_HEADERS, Value, field_values
from sil_docs.model.display import UNKNOWN
from sil_docs.model.entry import Row
from sil_docs.model.hazop import HazopRow
from sil_docs.model.lopa import LopaRow
from sil_docs.model.quantities import YEAR
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.publishing.cells import extra_columns, sil, used_columns
from sil_docs.publishing.documents.matrix_sheets import whole_matrix
from sil_docs.publishing.documents.operation_sheets import operation_sheets
from sil_docs.publishing.documents.sheet import DOES_NOT_APPLY, RegisterSheet, known
from sil_docs.publishing.site import StudySite
from sil_docs.reliability.design import describe
from sil_docs.risk.lopa import Factor
from sil_docs.risk.matrix import Rating


@dataclass
class _RowWithResults:
    row: Row
    values: Mapping[str, Value]  # by field
    results: Sequence[Value]


_SIF_HEADERS = [
    "SIF",
    "Function",
    "Unit",
    "Mode",
    "Verdict",
    "Open errors",
    "Required SIL",
    "Achieved SIL",
    "Required RRF",
    "RRF",
    "PFDavg",
    "PFH (/h)",
    "SIL by probability",
    "SIL by architecture",
    "SIL by capability",
    "Spurious trips (/yr)",
    "Method",
    "Sensors",
    "Logic solver",
    "Final elements",
    "Open requirements",
    "Why",
    "Doubts and assumptions",
]


def sheets_of(site: StudySite) -> list[RegisterSheet]:
    """The sheets of one study's workbook."""
    assessment = site.report.assessment
    worksheets = (_hazop(assessment), _lopa(assessment), whole_matrix(site.report), _test_plan(assessment))
    return [_register(site), *worksheets, _findings(site), _about(site), *operation_sheets(site.report)]


def _register(site: StudySite) -> RegisterSheet:
    sheet = RegisterSheet("SIF register", _SIF_HEADERS)
    assessment = site.report.assessment
    for key, assessed in assessment.sifs.items():
        temporary = [temporary_notice(record, assessment.as_of) for record in assessment.temporary_changes.get(key, ())]
        temporary += site.report.lapses.notices(assessed)
        sheet.rows.append(_sif_row(key, assessed, site.report.errors_of(key), temporary))
    return sheet


def _sif_row(key: str, assessed: SifAssessment, open_errors: int, temporary: list[str]) -> list[Value]:
    sif = assessed.sif
    verification = assessed.verification
    target = assessed.target
    required_sil = sil(target.sil)
    if not target.sil and target.at_least > 0:
        required_sil = f"at least {sil(target.at_least)}"
    structure = verification.resolved.structure
    subsystems = [describe(structure[name]) if name in structure else "not designed" for name in SUBSYSTEMS]
    provisos = [f"{proviso.kind.capitalize()}: {proviso.text}" for proviso in provisos_of(verification)]
    provisos += temporary
    return [
        key,
        sif.title,
        sif.unit,
        sif.mode,
        verification.verdict,
        open_errors,
        required_sil,
        sil(verification.achieved_sil),
        known(target.rrf) if target.has_rrf else DOES_NOT_APPLY,
        known(verification.rrf) if sif.low_demand else DOES_NOT_APPLY,
        known(verification.pfd_avg) if sif.low_demand else DOES_NOT_APPLY,
        DOES_NOT_APPLY if sif.low_demand else known(verification.pfh),
        at_most(verification, sil(verification.sil_by_probability)),
        at_most(verification, sil(verification.sil_by_architecture)),
        at_most(verification, sil(verification.sil_by_capability)),
        known(verification.trips_per_year),
        verification.method,
        *subsystems,
        len(assessed.open_fields),
        verification.why,
        "\n".join(provisos),
    ]


def _worksheet(name: str, kind: type[Row], always: str, lines: Sequence[_RowWithResults]) -> RegisterSheet:
    """The study's own columns, then the results. `always` names the fields that have a column even if it is empty."""
    rows = [line.row for line in lines]
    wanted = {*always.split(), *used_columns(rows)}
    fields = [field_name for field_name in kind.keys().values() if field_name in wanted]
    if "source" in fields:
        fields.remove("source")
        fields.append("source")
    extra = extra_columns(rows)
    theirs = {header.casefold() for header in extra}
    ours = [header + CALCULATED if header.casefold() in theirs else header for header in RESULT_HEADERS[name]]
    sheet = RegisterSheet(name, [*map(kind.label, fields), *extra, *ours])
    for line in lines:
        values = [line.values[field_name] for field_name in fields]
        values += [line.row.extra.get(header) for header in extra]
        sheet.rows.append([*values, *line.results])
    return sheet


def _hazop(assessment: Assessment) -> RegisterSheet:
    lines = []
    for key, row in assessment.study.hazop.items():
        risk = assessment.hazop[key]
        aligned = assessment.alignment.hazards[key]
        linked = "\n".join(ref.id for ref in (*aligned.scenarios, *assessment.trace.sifs_of(key)))
        sil_study = "needs a LOPA" if aligned.unanalysed else linked
        lines.append(_RowWithResults(row, field_values(row), [_ranks(risk.before), _ranks(risk.after), sil_study]))
    always = "id node deviation cause consequence safeguards severity likelihood recommendation owner status"
    return _worksheet("HAZOP", HazopRow, always, lines)


def _ranks(ratings: Iterable[Rating]) -> str:
    lines = []
    for rating in ratings:
        rank = rating.rank or "not ranked"
        lines.append(f"{rating.category}: {rank}" if rating.category else rank)
    return "\n".join(lines)


def _lopa(assessment: Assessment) -> RegisterSheet:
    lines = []
    for result in assessment.lopa.values():
        row = result.row
        assessed = assessment.sifs.get(row.sif)
        _, *other_initiation = result.initiation
        results = [
            "\n".join(map(_factor_used, (*other_initiation, *result.modifiers, *result.layers))),
            known(result.unmitigated),
            known(result.mitigated),
            known(result.rrf),
            sil(result.sil),
            known(assessed.residual(result)) if assessed else DOES_NOT_APPLY,
        ]
        lines.append(_RowWithResults(row, field_values(row, result), results))
    always = "id hazop sif category severity initiating_event cause_tags frequency modifiers ipls tolerable_frequency"
    return _worksheet("LOPA", LopaRow, f"{always} source", lines)


def _factor_used(factor: Factor) -> str:
    value = UNKNOWN if factor.value is None else f"{float(factor.value):.6g}"
    if factor.left_out:
        return f"{factor.name}: {value} (not counted: {factor.left_out})"
    return f"{factor.name}: {value}"


def _test_plan(assessment: Assessment) -> RegisterSheet:
    headers = ["Tag", "Test", "Interval (h)", "Interval (months)", "Set by", "Last done", "Due", "State"]
    sheet = RegisterSheet("Test plan", headers)
    for test in planned_tasks(assessment.operation.schedule):
        months = None if test.interval is None else test.interval * 12 / YEAR
        times = [None, None] if test.state == "not needed" else [known(test.interval), known(months)]
        set_by = "\n".join(ref.id for ref in test.set_by)
        last_done = test.last_date or "no record"
        sheet.rows.append(
            [
                test.tag,
                test.name,
                *times,
                set_by,
                last_done,
                test.due,
                test.reported_state,
            ]
        )
    return sheet


def _findings(site: StudySite) -> RegisterSheet:
    sheet = RegisterSheet(
        "Findings", ["Severity", "Code", "Subject", "Finding", "What to do", "Waiver", "File", "Line"]
    )
    for finding in site.report.findings:
        waived = ""
        if waiver := finding.waiver:
            until = f" until {waiver.expires}" if waiver.expires else ""
            waived = f"Waived by {waiver.owner}{until}: {waiver.reason}"
        what = (finding.severity, finding.code, finding.subject, finding.message, finding.rule.remedy)
        sheet.rows.append([*what, waived, finding.at.file, finding.at.line])
    return sheet


def _about(site: StudySite) -> RegisterSheet:
    study = site.pages.study
    rows: list[Sequence[Value]] = [
        ("Title", study.title),
        ("Document", study.settings.document.number or "not given"),
        ("Revision", study.settings.revision or "not given"),
        ("Source", site.report.trail.source),
        ("Dates judged as of", site.report.assessment.as_of),
        ("Calculated by", f"sil-docs {version('sil-docs')}; results need a competent review."),
        ("Values", f'Frequencies are per year. "{UNKNOWN}" is not zero, and "–" means that it does not apply.'),
    ]
    if drift := site.report.trail.drift:
        rows.append((drift.label, drift.consequence))
    return RegisterSheet("About", ["Item", "Value"], rows)


def joined(studies: Mapping[str, list[RegisterSheet]]) -> list[RegisterSheet]:
    """Several studies follow one another on each sheet, except that each keeps its own matrix."""
    by_name: dict[str, dict[str, RegisterSheet]] = {}
    for study, own_sheets in studies.items():
        for sheet in own_sheets:
            by_name.setdefault(sheet.name, {})[study] = sheet
    sheets = []
    for by_study in by_name.values():
        alike = list(by_study.values())
        if alike[0].turned_from is None:
            sheets.append(_stacked(alike[0].name, by_study))
            continue
        for number, (study, matrix) in enumerate(by_study.items(), 1):
            sheet = _stacked(f"{matrix.name} {number}", {study: matrix})
            sheet.turned_from = alike[0].turned_from + 1  # after the column of the study
            sheets.append(sheet)
    return sheets


def _stacked(name: str, by_study: Mapping[str, RegisterSheet]) -> RegisterSheet:
    """One sheet with the rows of each study, under every column that any of them has."""
    own_columns = {study: _numbered_headers(sheet) for study, sheet in by_study.items()}
    columns = list(dict.fromkeys(column for own in own_columns.values() for column in own))
    stacked = RegisterSheet(name, ["Study", *(header for header, _ in columns)])
    for study, sheet in by_study.items():
        for row in sheet.rows:
            values = dict(zip(own_columns[study], row, strict=True))
            stacked.rows.append([study, *(values.get(column) for column in columns)])
    return stacked


def _numbered_headers(sheet: RegisterSheet) -> list[tuple[str, int]]:
    """A header is told from its namesakes on the same sheet by its number among them."""
    return [(header, sheet.headers[:index].count(header)) for index, header in enumerate(sheet.headers)]
