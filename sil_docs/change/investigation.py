"""What a SIF or a tag has been through, and what it was on a given day. The names are those of `history`'s JSON."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal

from sil_docs.assessment.results import Json
from sil_docs.change.as_it_stood import study_on
from sil_docs.change.day_report import sif_on_the_day, tag_on_the_day, text_or_null
from sil_docs.change.marked_words import with_plain_markers
from sil_docs.change.signatures import Proof
from sil_docs.change.summary import Effect, with_marks
from sil_docs.change.trail import Trail, TrailStep
from sil_docs.change.versions import Versions
from sil_docs.linking.binding import Links
from sil_docs.model.moc import Signature
from sil_docs.model.study import Study
from sil_docs.reading.git import Commit, Repository

Kind = Literal["sif", "tag"]


@dataclass(frozen=True)
class Investigation:
    study: Study
    trail: Trail
    kind: Kind
    asked: str  # any name that it ever had

    @property
    def name(self) -> str:
        """The present one, or the last."""
        return self.trail.to_present.sif(self.asked) if self.kind == "sif" else self.trail.to_present.tag(self.asked)

    @property
    def is_known(self) -> bool:
        present = self.study.sifs if self.kind == "sif" else self.study.instruments
        return self.name in present or bool(self._steps)

    @cached_property
    def _links(self) -> Links:
        return Links(self.study)

    @cached_property
    def _steps(self) -> list[tuple[TrailStep, list[str], list[Effect]]]:
        """Each step with its changes and with what it did to the SIF, or to the SIFs that it reached by the tag."""
        if self.kind == "sif":
            return [(step, effect["changes"], [effect]) for step, effect in self.trail.by_sif.get(self.name, ())]
        steps = []
        for step, changes in self.trail.of_tag(self.name):
            effects = [effect for effect in step.summary["effects"] if set(effect["changes"]) & set(changes)]
            steps.append((step, changes, effects))
        return steps

    def report(self, day: date | None, *, is_marked: bool = False) -> Json:
        """With `is_marked`, for people: a long text shows its changed words between plain markers."""
        names = self.trail.to_present.sifs if self.kind == "sif" else self.trail.to_present.tags
        steps = [each for each in self._steps if day is None or _is_written_by(each[0], day)]
        if is_marked:
            steps = [(step, _marked(changes, step), effects) for step, changes, effects in steps]
        notes = self.trail.warnings or ([self.trail.missing] if self.trail.missing else [])
        for step in self.trail.unreadable:
            assert step.commit is not None, "uncommitted files that cannot be read stop the command"
            notes.append(
                f"Commit {step.commit.oid[:10]} of {step.commit.date} cannot be read: {step.summary['problem']}"
            )
        return {
            "study": self.study.id,
            "kind": self.kind,
            "id": self.name,
            "formerly": [was for was, now in names.items() if now == self.name],
            "changes": [self._change(*each) for each in steps],
            "on": self._on(day) if day else None,
            "notes": notes,
        }

    def _change(self, step: TrailStep, changes: Sequence[str], effects: Sequence[Effect]) -> Json:
        sifs = [self.trail.to_present.sif(effect["sif"]) for effect in effects]
        records = [name for sif in sifs for name in step.records_for(sif, self._links)] if sifs else step.mocs
        return {
            **_commit(step.commit),
            "landed": text_or_null(step.landed),
            "first": step.summary["first"],
            "changes": [] if step.summary["first"] else list(changes),
            "results": [_result(effect) for effect in effects],
            "records": [self._record(name, step, sifs) for name in dict.fromkeys(records)],
            "approvals": [approval for sif in sifs for approval in self._approvals_after(step, sif)],
        }

    def _record(self, name: str, step: TrailStep, sifs: Sequence[str]) -> Json:
        record = self.study.changes.get(name)
        earlier = [commit.oid for sif in sifs if (commit := self.trail.earlier_use(name, sif, step, self._links))]
        fields = ("title", "status", "approver", "approved", "implemented", "expires", "restored")
        values = {field: text_or_null(getattr(record, field, None)) for field in fields}
        return {"id": name, **values, "used_before_by": earlier[0] if earlier else None}

    def _approvals_after(self, step: TrailStep, sif: str) -> Iterable[Json]:
        """The signatures that were committed with this step of the SIF, or after it and before its next one."""
        steps = [each for each, _ in self.trail.by_sif[sif]]
        approval = self.study.approvals.get(sif)
        for signature in approval.signatures if approval else ():
            proof = self.trail.proofs[signature.key]
            earlier = [each for each in steps if self._place(each.commit) >= self._place(proof.commit)]
            if earlier and earlier[0] is step:
                yield _signature(sif, signature, proof)

    def _place(self, commit: Commit | None) -> int:
        """0 is the newest commit. What is not committed is newer still."""
        return self.trail.places[commit.oid] if commit else -1

    def _on(self, day: date) -> Json:
        on: Json = {"date": str(day), "commit": None, "tag": None, "sifs": [], "notes": []}
        stood = None
        if self.trail.commit:
            folder = Path(self.study.folder)
            with Repository(folder) as repository:
                versions = Versions(repository, self.trail.commit.oid, repository.path_of(folder))
                stood = study_on(day, versions, self.study, self.trail.to_present)
        for step, _, _ in self._steps:
            if step.commit and step.landed and step.commit.date <= day < step.landed:
                what = f"Commit {step.commit.oid[:10]} was written on {step.commit.date}"
                on["notes"].append(f"{what}, and reached this branch only on {step.landed}. It is not counted here.")
        if stood is None:
            on["notes"].append(f"On {day}, this branch did not hold the study, as far as this clone shows.")
            return on
        on["commit"] = stood.commit.oid
        if stood.problem:
            on["notes"].append(f"This is the last version that can be read. That of {day} cannot: {stood.problem}")
        sifs = stood.assessment.written.sifs
        if self.kind == "sif":
            meant = [sif for sif in sifs if sif == stood.names.sif(self.name)]
        else:
            tag = stood.names.tag(self.name)
            on["tag"] = tag_on_the_day(tag, stood)
            meant = [key for key, sif in sifs.items() if tag in sif.tags]
        on["sifs"] = [sif_on_the_day(sif, stood) for sif in meant]
        if not (meant or on["tag"]):
            on["notes"].append(f"On {day}, the study had no {self.name}.")
        return on


def _marked(changes: Sequence[str], step: TrailStep) -> list[str]:
    return [with_plain_markers(with_marks(sentence, step.summary)) for sentence in changes]


def _is_written_by(step: TrailStep, day: date) -> bool:
    return step.commit is not None and min(step.commit.date, step.landed or date.max) <= day


def _commit(commit: Commit | None) -> Json:
    if commit is None:
        return {"commit": None, "subject": "Not committed", "author": None, "written": None}
    return {"commit": commit.oid, "subject": commit.subject, "author": commit.author, "written": str(commit.date)}


def _result(effect: Effect) -> Json:
    sides = zip(effect["verdicts"], effect["targets"], effect["figures"], strict=True)
    before, after = ({"verdict": verdict, "required": target, "figure": figure} for verdict, target, figure in sides)
    return {"sif": effect["sif"], "before": before, "after": after}


def _signature(sif: str, signature: Signature, proof: Proof) -> Json:
    return {
        "sif": sif,
        "by": signature.by,
        "role": signature.role,
        "date": str(signature.date),
        "moc": signature.moc or None,
        "commit": proof.commit.oid if proof.commit else None,
        "committed": text_or_null(proof.commit and proof.commit.committed),
        "verified": proof.is_verified,
        "reason": proof.reason or None,
    }
