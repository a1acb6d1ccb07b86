"""What the updated rates mean for each SIF: its figure as operated, and its proof test interval."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.device_experience import DeviceExperience
from sil_docs.assessment.optimum import retested, steps_to_try, verify_with
from sil_docs.assessment.pooling import Pool, Totals
from sil_docs.assessment.renewals import replacements_of
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.assessment.site_rates import design_rates, stints
from sil_docs.assessment.verdict import outcome_against
from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import duration, listed
from sil_docs.model.records import TestKind
from sil_docs.model.sif import Subsystem
from sil_docs.reliability.design import Design, Part, parts_in
from sil_docs.reliability.intervals import longest_interval
from sil_docs.reliability.methods import calculate

# Which λDU to use: the design's, the updated one, its 70% limit, or the observed one where that contradicts the design.
RateBasis = Literal["design", "updated", "upper", "observed"]
Action = Literal["shorten", "redesign", "find the cause", "test on time", "keep", "may lengthen", "not judged"]
_MOST_LENGTHENED = 2  # times; the records of one interval say little about a much longer one


@dataclass(frozen=True)
class Advice:
    """On the proof test interval of one SIF."""

    action: Action
    why: str
    interval: float | None = None  # the one that is proposed, in hours


@dataclass(frozen=True)
class SifExperience:
    as_operated: Mapping[RateBasis, float | None]  # PFDavg, or PFH per working hour, at the real test intervals
    advice: Advice


@dataclass(frozen=True)
class SiteExperience:
    """One study, in the light of the records of its pool. It changes no verdict."""

    assessment: Assessment
    pool: Pool

    @cached_property
    def devices(self) -> Mapping[str, DeviceExperience]:
        """Those that are or were in service in this study."""
        study = self.assessment.study
        schedule = self.assessment.operation.schedule
        served = {stint.device for stint in stints(schedule)}
        rates = design_rates(schedule)
        own = self.pool.totals_of(study.id)
        devices = {}
        for name, kind in self.pool.kinds_in(self.assessment).items():
            if name in served:
                devices[name] = DeviceExperience(
                    device=name,
                    design=rates.get(name),
                    pooled=self.pool.totals.get(kind, Totals()),
                    own=own.get(kind, Totals()),
                    studies=tuple(self.pool.studies.get(kind, ())),
                    is_certified=study.devices[name].certified_pfd is not None,
                )
        return devices

    @cached_property
    def sharing(self) -> list[Assessment]:
        """The studies that read any of these devices from the same file, this one included."""
        kinds = self.pool.kinds_in(self.assessment)
        mine = {kinds[name] for name in self.devices}
        return [other for other in self.pool.assessments if mine.intersection(self.pool.kinds_in(other).values())]

    @cached_property
    def repeated_tags(self) -> list[str]:
        kinds = self.pool.kinds_in(self.assessment)
        return self.pool.repeated_tags(kinds[name] for name in self.devices)

    @cached_property
    def above_design(self) -> Mapping[str, DeviceExperience]:
        return {name: device for name, device in self.devices.items() if device.reading in ("far worse", "worse")}

    def at_higher_rates(self, verification: Verification, design: Design) -> Design:
        """With the site's rate for each device that is above its design rate. No rate is lowered."""
        return _Review(self.assessment, verification, self.above_design).at_rates(design, "observed")

    @cached_property
    def sifs(self) -> Mapping[str, SifExperience]:
        """Those that are in service."""
        sifs = {}
        for key in self.assessment.operation.in_service:
            review = _Review(self.assessment, self.assessment.sifs[key].verification, self.devices)
            sifs[key] = SifExperience(review.as_operated, review.advice())
        return sifs


@dataclass(frozen=True)
class _Review:
    assessment: Assessment
    verification: Verification
    devices: Mapping[str, DeviceExperience]

    @cached_property
    def uses(self) -> Mapping[tuple[str, str], DeviceExperience]:
        """By tag and device, those of the SIF that have a rate."""
        uses = {}
        for use in self.verification.resolved.devices:
            device = self.devices.get(use.device.device)
            if device and device.design is not None and use.rates.known:
                uses[use.instrument.tag, device.device] = device.from_design(use.rates.du)
        return uses

    def devices_that_are(self, *readings: str) -> list[str]:
        return list(dict.fromkeys(device.device for device in self.uses.values() if device.reading in readings))

    @property
    def is_calculated(self) -> bool:
        return self.verification.figure is not None and not self.verification.absent

    # The figures

    @cached_property
    def as_operated(self) -> dict[RateBasis, float | None]:
        """By the method `exact`. A basis is left out where the records give nothing for it."""
        if not self.is_calculated:
            return {}
        bases: list[RateBasis] = ["design"]
        if any(device.pooled.hours for device in self.uses.values()):
            bases += ["updated", "upper"]
        if self.devices_that_are("far worse"):
            bases.append("observed")
        as_tested = self.assessment.operation.as_tested(self.verification.sif.id)
        results = {basis: calculate(self.at_rates(as_tested, basis), "exact") for basis in bases}
        return {basis: self.verification.while_working(result.total) for basis, result in results.items()}

    def at_rates(self, design: Design, basis: RateBasis) -> Design:
        def changed(tag: str, part: Part) -> Part:
            device = self.uses.get((tag, part.device))
            rate = _rate(device, basis) if device else None
            if device is None or rate is None:
                return part
            if device.design:
                return _scaled(part, rate / device.design)
            # A part stands for all units of its device in a chain, such as two relays.
            units = max(use.count for use in self.verification.resolved.devices if use.device.device == part.device)
            return replace(part, du=units * rate)

        return design.with_tags(changed)

    # The interval

    def advice(self) -> Advice:
        if not self.is_calculated or not self.verification.target.limit:
            return Advice("not judged", "The SIF has no figure or no target.")
        design = self.verification.resolved.design
        far_worse = self.devices_that_are("far worse")
        worse = self.devices_that_are("far worse", "worse")
        if worse:
            rates = "observed" if far_worse else "updated"
            cause = f"At the {rates} rate of {listed(far_worse or worse)}"
            at_site_rates = self.at_rates(design, "observed")
            if not self.meets(at_site_rates):
                return self.shorter(at_site_rates, cause)
            if far_worse:
                return Advice("find the cause", f"{cause}, the target is still reached. But the design rate is wrong.")
        if self.verification.verdict != "met":
            return Advice("not judged", f"The SIF is {self.verification.verdict} as designed.")
        if self.is_missed_by_late_tests():
            return Advice("test on time", "The target is reached at the design intervals, but not at the real ones.")
        if worse:
            return Advice("keep", f"The target is still reached at the higher rate of {listed(worse)}.")
        if obstacle := self.obstacle_to_longer():
            return Advice("keep", obstacle)
        return self.longer(design)

    def is_missed_by_late_tests(self) -> bool:
        design = self.verification.resolved.design
        if self.assessment.operation.as_tested(self.verification.sif.id) == design:
            return False
        figures = [self.as_operated.get("design"), self.as_operated.get("updated")]
        return any(figure and not self.verification.target.reached_by(figure) for figure in figures)

    def meets(self, design: Design) -> bool:
        """By the SIF's own method. A SIF that is met must also stay so with its open doubts decided against it."""
        trial = verify_with(design, self.verification, self.assessment.study)
        figure = trial.while_working(trial.total)
        if figure is None or not trial.target.reached_by(figure):
            return False
        doubts = self.verification.judgement.open
        return not (self.verification.verdict == "met" and doubts and outcome_against(trial, doubts))

    def steps(self) -> list[float]:
        return steps_to_try(self.verification, self.assessment.study)

    def shorter(self, design: Design, cause: str) -> Advice:
        def at_least_every(step: float) -> Design:
            return design.with_parts(lambda part: part.tested_every(min(part.interval, step)))

        current = max(_intervals_of(design.parts))
        steps = [step for step in self.steps() if step < current]
        step = longest_interval(steps, lambda step: self.meets(at_least_every(step)), refine=False).step
        if step is None:
            return Advice("redesign", f"{cause}, the target is missed, and no shorter proof test interval is enough.")
        why = f"{cause}, the target is missed. It is reached with a proof test at least every {duration(step)}."
        return Advice("shorten", why, step)

    def obstacle_to_longer(self) -> str:
        sif = self.verification.sif
        operation = self.assessment.operation
        if "failures" not in self.assessment.study.records_kept:
            return "This study keeps no failure records, so nothing supports a longer interval."
        if not self.uses:
            return "None of its devices has a rate to update."
        if not self.proven_subsystems():
            return "Too few hours are examined to support a longer interval."
        if not sif.low_demand:
            return "A longer interval is proposed only in low demand mode."
        if any(task.reported_state != "in date" for task in self.tasks()):
            return "A test or a replacement is late, or a test has failed. So no longer interval is proposed."
        seen = operation.experience(sif.id)
        if seen and seen.above_design:
            return "There are more demands than the LOPA assumes, so the target may be too low."
        return ""

    def tasks(self) -> Iterator[PlannedTest]:
        """The tests and replacements of the tags that have a rate."""
        schedule = self.assessment.operation.schedule
        for tag in dict.fromkeys(tag for tag, _ in self.uses):
            yield from (schedule.plan[tag, kind] for kind in get_args(TestKind) if (tag, kind) in schedule.plan)
            yield from replacements_of(schedule, tag)

    def proven_subsystems(self) -> list[Subsystem]:
        """Those in which the records confirm every rate, and no device without a rate has failed."""
        readings: dict[Subsystem, set[str]] = {}
        for use in self.verification.resolved.devices:
            device = self.devices.get(use.device.device)
            if device and device.design is None and not device.pooled.failures:
                continue
            readings.setdefault(use.subsystem, set()).add(device.reading if device else "no records")
        return [name for name, of_devices in readings.items() if of_devices == {"confirmed"}]

    def longer(self, design: Design) -> Advice:
        """The proven subsystems together. Every device is at the 70% limit of its rate."""
        cautious = self.at_rates(design, "upper")
        proven = self.proven_subsystems()

        def meets_at(step: float) -> bool:
            changed = cautious
            for name in proven:
                changed = retested(changed, name, step)
            return self.meets(changed)

        intervals = _intervals_of([part for name in proven for part in parts_in(design.subsystems[name])])
        steps = [step for step in self.steps() if max(intervals) < step <= _MOST_LENGTHENED * min(intervals)]
        step = longest_interval(steps, meets_at, refine=False).step
        if step is None:
            return Advice("keep", "No practical interval of up to twice today's reaches the target at the 70% limits.")
        scope = listed([words(name) for name in proven])
        why = f"With the {scope} tested every {duration(step)}, the target is reached at the 70% limits."
        return Advice("may lengthen", why, step)


def _intervals_of(parts: list[Part]) -> list[float]:
    return [part.interval for part in parts if not part.has_only_fixed_pfd]


def _rate(device: DeviceExperience, basis: RateBasis) -> float | None:
    """None leaves the design rate."""
    if basis == "design":
        return None
    if basis == "upper":
        return device.used_limit
    if basis == "observed" and device.contradicting:
        return max(device.contradicting, device.used or 0.0)
    return device.used


def _scaled(part: Part, factor: float) -> Part:
    """A certified device takes its rate from the certificate again at each new interval, so that is scaled too."""
    certified = part.certified._replace(exposure=factor * part.certified.exposure) if part.certified else None
    return replace(part, du=factor * part.du, certified=certified)
