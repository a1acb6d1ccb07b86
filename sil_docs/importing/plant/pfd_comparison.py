"""The file's own PFDs beside those that the study calculates."""

from math import inf

from sil_docs.assessment.assessment import assess
from sil_docs.assessment.verification import Verification, words
from sil_docs.importing.draft import ImportReport
from sil_docs.importing.plant.sif_draft import SifDraft
from sil_docs.model.display import counted, listed, plain, scientific
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.model.sil import sil_of_pfd
from sil_docs.model.study import Study

# A file rounds to two or three digits, and the usual formulas differ by a few percent.
_AGREE_WITHIN = 0.1
_REASONS_SHOWN = 10
_IN_WORDS = {"Tag": "what a ? stands for", "Device": "the device of a tag"}
_SET_IN_DEFAULTS = ("beta", "comparison_coverage", "mission_time", "mttr", "proof_test_coverage")


def compare_pfds(sifs: list[SifDraft], report: ImportReport, study: Study) -> None:
    assessed = assess(study).sifs
    differing: list[tuple[tuple[bool, bool, float], str]] = []  # each with how much it worries
    agreeing = []
    partly_known = []
    unknown = []
    lacking: dict[str, list[str]] = {}
    for sif in sifs:
        if sif.id not in assessed or not (sif.pfds or sif.target_pfd):
            continue
        verification = assessed[sif.id].verification
        ours = _our_pfds(verification)
        pairs = {part: (theirs, ours[part]) for part, theirs in sif.pfds.items() if part in ours}
        misses_target = sif.target_pfd is not None and max(ours.values(), default=0) > sif.target_pfd
        line = _line(sif, ours, misses_target=misses_target)
        if misses_target or not all(_agree(*pair) for pair in pairs.values()):
            leaves_band = "" in pairs and sil_of_pfd(pairs[""][1]) < sil_of_pfd(pairs[""][0])
            ratio = max((our / their if their else inf for their, our in pairs.values()), default=1.0)
            differing.append(((misses_target, leaves_band, ratio), line))
        elif pairs and len(pairs) == len(sif.pfds):
            agreeing.append(line)
        elif pairs:
            partly_known.append(line)
        elif sif.pfds:
            unknown.append(f"{sif.id} ({scientific(sif.pfds[''])})" if "" in sif.pfds else sif.id)
        if sif.pfds and "" not in ours:
            for what in _lacking(verification):
                lacking.setdefault(what, []).append(sif.id)
    lines = report.compared
    if any(sif.pfds for sif in sifs):
        lines.append(
            f"PFDavg: {counted(len(agreeing), 'SIF agrees', 'SIFs agree')} with the file within {_AGREE_WITHIN:.0%}. "
            f"Different, or above the file's target: {len(differing)}. "
            f"In agreement as far as ours is known: {len(partly_known)}. With no figure of ours: {len(unknown)}."
        )
    lines += [line for _, line in sorted(differing, key=lambda item: item[0], reverse=True)]
    if unknown:
        lines.append(f"Only the file has a figure: {listed(unknown)}")
    reasons = sorted(lacking, key=lambda what: -len(lacking[what]))
    for what in reasons[:_REASONS_SHOWN]:
        lines.append(f"Our total lacks {what} in {counted(len(lacking[what]), 'SIF')}: {listed(lacking[what])}")
    if settings := [what for what in _SET_IN_DEFAULTS if what in lacking]:
        lines.append(
            f"Set {listed(settings)} under `defaults` in study.yaml, and import again with --update --dry-run."
        )
    if reasons[_REASONS_SHOWN:]:
        lines.append(
            f"`sil-docs check` lists {counted(len(reasons) - _REASONS_SHOWN, 'further input')} that ours lacks."
        )
    lines += [f"Agrees in part: {line}" for line in partly_known]
    lines += [f"Agrees: {line}" for line in agreeing]


def _our_pfds(verification: Verification) -> dict[str, float]:
    """By subsystem, and under "" the total. A total that lacks a subsystem is not known."""
    pfds: dict[str, float] = {part: figures.pfd_avg for part, figures in verification.result.subsystems.items()}
    if verification.pfd_avg is not None and not verification.absent:
        pfds[""] = verification.pfd_avg
    return pfds


def _agree(theirs: float, ours: float) -> bool:
    return abs(ours - theirs) <= _AGREE_WITHIN * theirs


def _line(sif: SifDraft, ours: dict[str, float], *, misses_target: bool) -> str:
    items = []
    for part in ("", *SUBSYSTEMS):
        if part not in sif.pfds:
            continue
        theirs, our = sif.pfds[part], ours.get(part)
        item = f"{words(part) or 'total'} {scientific(theirs)} in the file, ours {scientific(our)}"
        if our is not None and theirs and not _agree(theirs, our):
            item += f" ({plain(our / theirs, 2)} times the file's)"
        if our is not None and not part and sil_of_pfd(our) != sil_of_pfd(theirs):
            item += f", in the band of SIL {sil_of_pfd(our)} and not {sil_of_pfd(theirs)}"
        items.append(item)
    if misses_target:
        items.insert(
            0, f"ours, {scientific(max(ours.values()))}, MISSES the file's target {scientific(sif.target_pfd)}"
        )
    return f"{sif.id}: {'; '.join(items)}"


def _lacking(verification: Verification) -> list[str]:
    """What keeps our total from being known."""
    missing = [f"the {words(part)}" for part in verification.absent]
    missing += [_IN_WORDS.get(gap.what, gap.what) for gap in verification.resolved.gaps]
    return list(dict.fromkeys(missing)) or ["a method that can calculate it"]
