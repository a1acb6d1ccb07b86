"""The result of `calc` as text."""

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.lapses import Lapses
from sil_docs.assessment.part_results import at_least, at_most
from sil_docs.assessment.provisos import provisos_of, temporary_notice
from sil_docs.assessment.uncertainty import cautions_of, summary_of, uncertainty_of
from sil_docs.assessment.verification import Verification
from sil_docs.cli.options import print_table
from sil_docs.model.display import UNKNOWN, listed, plain, scientific
from sil_docs.model.location import one_line
from sil_docs.risk.lopa import LopaResult

_LOPA_HEADER = ("LOPA row", "SIF", "Mitigated /yr", "Required RRF", "SIL")
_SIF_HEADER = ("SIF", "Required SIL", "Required RRF", "PFDavg or PFH", "RRF", "Achieved SIL", "Method", "Verdict")


def print_results(assessment: Assessment, *, alternatives: bool) -> None:
    """One study: its LOPA rows, its SIFs, and the reasons behind their verdicts."""
    print(f"{one_line(assessment.study.title)} ({one_line(assessment.study.id)})\n")
    if assessment.lopa:
        _print_lopa(assessment, alternatives=alternatives)
        print()
    if assessment.sifs:
        _print_sifs(assessment, alternatives=alternatives)
    elif not assessment.retired:
        print("The study has no SIF yet.")
    for key, sif in assessment.study.retired.items():
        rows = [ref.id for ref in assessment.rows_needing_retired.get(key, ())]
        needed = f", and is still needed by {listed(rows)}" if rows else ""
        print(one_line(f"{key} was retired on {sif.retired}{needed}."))
    for key, records in assessment.temporary_changes.items():
        for record in records:
            print(one_line(f"{key}: {temporary_notice(record, assessment.as_of)}"))
    lapses = Lapses(assessment)
    for key, result in assessment.sifs.items():
        for notice in lapses.notices(result):
            print(one_line(f"{key}: {notice}"))
    print()
    for key, result in assessment.sifs.items():
        _print_reasons(f"{key} is", result.verification)
        if alternatives:
            for alternative, changed in result.alternatives:
                if changed.judgement != result.verification.judgement:
                    _print_reasons(f"{key} with '{alternative.name}' would be", changed)
        _print_uncertainty(key, result.verification)


def _print_lopa(assessment: Assessment, *, alternatives: bool) -> None:
    rows = []
    for key, result in assessment.lopa.items():
        rows.append(_lopa_row(key, result))
        if alternatives:
            rows.extend(_lopa_row(f"  {name}", changed) for name, changed in result.alternatives.items())
    print_table(_LOPA_HEADER, rows)


def _lopa_row(name: str, result: LopaResult) -> tuple[object, ...]:
    return name, result.row.sif, scientific(result.mitigated), plain(result.rrf), result.sil or UNKNOWN


def _print_sifs(assessment: Assessment, *, alternatives: bool) -> None:
    rows = []
    for key, result in assessment.sifs.items():
        rows.append(_sif_row(key, result.verification))
        if alternatives:
            rows.extend(_sif_row(f"  {alternative.name}", changed) for alternative, changed in result.alternatives)
    print_table(_SIF_HEADER, rows)


def _sif_row(name: str, verification: Verification) -> tuple[object, ...]:
    target = verification.target
    required_rrf = plain(target.rrf, beside=verification.rrf) if target.has_rrf else "-"
    figure = at_least(verification, scientific(verification.figure, beside=target.limit))
    if not verification.sif.low_demand:
        figure += " /h"
    return (
        name,
        target.sil or UNKNOWN,
        required_rrf,
        figure,
        at_most(verification, plain(verification.rrf, beside=target.rrf)),
        verification.achieved_sil or UNKNOWN,
        verification.method,
        verification.verdict,
    )


def _print_uncertainty(key: str, verification: Verification) -> None:
    """Nothing for a SIF whose rates have no bounds."""
    uncertainty = uncertainty_of(verification)
    if uncertainty is None:
        return
    print(one_line(f"Uncertainty of {key}. {summary_of(uncertainty)}"))
    for caution in cautions_of(uncertainty):
        print(one_line(f"  {caution}"))
    print()


def _print_reasons(lead: str, verification: Verification) -> None:
    """Nothing for a SIF that is met without a doubt or an assumption."""
    provisos = provisos_of(verification)
    if verification.verdict == "met" and not provisos:
        return
    print(one_line(f"{lead} {verification.verdict}. {verification.why}"))
    for proviso in provisos:
        print(one_line(f"  {proviso.kind.capitalize()}: {proviso.text} [{proviso.code}]"))
    print()
