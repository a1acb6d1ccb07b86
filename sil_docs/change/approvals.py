"""Recording an approval: what is refused, and what is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

import yaml

from sil_docs.assessment.assessment import Assessment, assess, today
from sil_docs.assessment.verification import Verdict
from sil_docs.change import scheme2
from sil_docs.change.approval_status import SCHEME, approval_statuses, release
from sil_docs.change.basis import Basis
from sil_docs.model.addresses import file_slugs
from sil_docs.model.location import UsageError, one_line
from sil_docs.model.moc import Signature
from sil_docs.model.study import Study
from sil_docs.reading.loader import load_study
from sil_docs.reading.source import FolderSource

_HEADER = (
    "# Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.\n"
)


@dataclass(frozen=True)
class Signing:
    by: str
    role: str
    day: date | None = None  # None: today
    moc: str = ""


class Recorded(NamedTuple):
    sif: str
    file: Path
    verdict: Verdict
    missing_roles: tuple[str, ...]


def approve(study: Study, sifs: Sequence[str], signing: Signing) -> list[Recorded]:
    """Adds a signature to each SIF's approval file. Where one is refused, none is written.

    Without `sifs`, it signs each SIF in the scope of the record, or else in the study.
    """
    assessment = assess(study)
    sifs = sifs or _every_sif(assessment, signing.moc)
    _refuse_signing(assessment, sifs, signing)
    files = _files(study, sifs)
    for sif, text in approval_texts(assessment, sifs, signing).items():
        _write_whole(files[sif], text)
    missing = _roles_still_missing(study)
    return [Recorded(sif, files[sif], assessment.sifs[sif].verification.verdict, missing.get(sif, ())) for sif in sifs]


def _every_sif(assessment: Assessment, moc: str) -> list[str]:
    sifs = [sif for sif in assessment.sifs if not moc or sif in assessment.links.changes[moc].sifs]
    if not sifs:
        raise UsageError(one_line(f"{f'the scope of {moc}' if moc else 'the study'} has no SIF to approve"))
    return sifs


def _roles_still_missing(study: Study) -> dict[str, tuple[str, ...]]:
    """By SIF, as `check` will see it: from the files that were just written."""
    if not study.criteria.approval_policy.roles:
        return {}
    statuses = approval_statuses(assess(load_study(FolderSource(Path(study.folder)))))
    return {sif: status.missing_roles for sif, status in statuses.items()}


def _refuse_signing(assessment: Assessment, sifs: Sequence[str], signing: Signing) -> None:
    study = assessment.study
    if not (signing.by.strip() and signing.role.strip()):
        raise UsageError("--by and --role cannot be blank")
    if signing.day and signing.day > date.today():
        raise UsageError("--date lies in the future")
    if signing.moc and study.changes[signing.moc].status == "rejected":
        raise UsageError(one_line(f"{signing.moc} is rejected, so nothing can be approved under it"))
    for sif in sifs:
        if sif in study.retired:
            raise UsageError(one_line(f"{sif} was retired on {study.retired[sif].retired}, and has nothing to approve"))
        if signing.moc and sif not in assessment.links.changes[signing.moc].sifs:
            raise UsageError(one_line(f"{sif} is not in the scope of {signing.moc}"))
        if sif in study.approvals and study.approvals[sif].scheme > SCHEME:
            raise UsageError(one_line(f"the approval of {sif} was written by a later release; upgrade sil-docs"))


def _files(study: Study, sifs: Sequence[str]) -> dict[str, Path]:
    slugs = file_slugs({*study.sifs, *study.approvals})
    files = {}
    for sif in sifs:
        if sif in study.approvals:
            files[sif] = Path(study.folder) / study.approvals[sif].at().file
            continue
        files[sif] = Path(study.folder) / "approvals" / f"{slugs[sif]}.yaml"
        if files[sif].exists():
            raise UsageError(f"{files[sif]} holds the approval of another SIF; rename that file")
    return files


def approval_texts(assessment: Assessment, sifs: Sequence[str], signing: Signing) -> dict[str, str]:
    """Each SIF's approval file with one more signature. Earlier ones stay as they are, in their own scheme."""
    study = assessment.written
    basis = Basis(study, assessment)
    study_digest = scheme2.study_digest(basis)
    texts = {}
    for sif in sifs:
        facts = basis.of(sif)
        earlier = study.approvals[sif].signatures if sif in study.approvals else ()
        signature = Signature.model_construct(
            by=one_line(signing.by),
            role=one_line(signing.role),
            date=signing.day or today(),
            moc=signing.moc,
            scheme=SCHEME,
            fingerprint=scheme2.fingerprint(facts),
        )
        # With one line for each signature, a merge conflict between two people who sign is solved by keeping both.
        lines = [f"- {_yaml(_written(each), on_one_line=True)}" for each in (*earlier, signature)]
        head = _yaml({"sif": sif, "scheme": SCHEME})
        tail = _yaml({"basis": scheme2.stored(facts), "release": release(), "study_digest": study_digest})
        texts[sif] = f"{_HEADER}{head}signatures:\n{''.join(lines)}{tail}"
    return texts


def _yaml(content: Mapping[str, object], *, on_one_line: bool = False) -> str:
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=1000, default_flow_style=on_one_line)


def _written(signature: Signature) -> Mapping[str, object]:
    written: dict[str, object] = {}
    for key, name in signature.keys().items():
        value = getattr(signature, name)
        if value != Signature.model_fields[name].default:
            written[key] = value if isinstance(value, int) else str(value)
    return written


def _write_whole(file: Path, text: str) -> None:
    """A failure halfway leaves the earlier signatures as they were."""
    file.parent.mkdir(exist_ok=True)
    partial = file.with_name(f".{file.name}.partial")
    partial.write_bytes(text.encode())
    partial.replace(file)
