"""The LOPA of an Open-PHA scenario: a row, or one for each category of harm."""

import re
from dataclasses import dataclass

from sil_docs.importing.cells import number
from sil_docs.importing.draft import DraftRow
from sil_docs.importing.openpha_factors import OpenPhaFactors
from sil_docs.importing.openpha_json import JsonObject, children, has_content, label, text
from sil_docs.importing.openpha_rows import OpenPhaRows
from sil_docs.importing.openpha_settings import CATEGORIES
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Frequency

_GAP = re.compile(r"\d{1,2}(?:\.\d+)?")  # the credits that are missing
CAUSE_LIKELIHOOD = "Cause_Likelihood_ID"  # a cause's Likelihood_ID, apart from that of its consequence
CAUSES_TOGETHER = "Causes_Together"  # set where a consequence's results are those of several causes
# Open-PHA's own results: the header of each, and our name for it if we have the same. 0 means "not yet calculated".
_RESULTS = {
    "Mel": ("MEL", "mitigated"),
    "Rrf": ("RRF", "rrf"),
    "Recommended_Sil": ("SIL", "sil"),
    "Lopa_Ratio": ("LOPA ratio", ""),
    "Lopa_Gap": ("LOPA gap", ""),
}


@dataclass(frozen=True)
class _Harm:
    """The keys of one set of LOPA fields. A consequence under a cause has one set, with no category."""

    category: str = ""

    def key(self, name: str) -> str:
        return f"{name}_{self.category}" if self.category else name

    @property
    def severity_keys(self) -> tuple[str, str]:
        """LOPA starts from the harm without safeguards, so that comes first."""
        key = f"{self.category or 'Consequence'}_Severity_ID"
        return f"{key}_Before_Safeguards", key

    @property
    def modifier_prefix(self) -> str:
        return f"CM_{self.category[0]}" if self.category else "CM"

    def result_key(self, name: str) -> str:
        return name if name == "Recommended_Sil" else self.key(name)


class OpenPhaLopa:
    def __init__(self, rows: OpenPhaRows) -> None:
        self.rows = rows
        self.factors = OpenPhaFactors(rows)
        self.is_implicit = rows.settings.is_implicit

    def has_lopa(self, scenario: JsonObject) -> bool:
        """Where the scenario does not say, it has a LOPA if it has both frequencies."""
        required = text(scenario.get("Lopa_Required")).casefold()
        if required in ("true", "false"):
            return required == "true"
        has_frequency = text(scenario.get(CAUSE_LIKELIHOOD if self.is_implicit else "Frequency"))
        return bool(has_frequency) and any(text(scenario.get(harm.key("Tmel"))) for harm in self._harms(scenario))

    def _harms(self, scenario: JsonObject) -> list[_Harm]:
        harms = []
        for harm in map(_Harm, ("", *CATEGORIES)):
            if any(text(scenario.get(key)) for key in (harm.key("Tmel"), *harm.severity_keys)):
                harms.append(harm)
        if harms:
            return harms
        return [_Harm("Safety" if "Tmel_Safety" in scenario else "")]

    def used_keys(self, scenario: JsonObject) -> list[str]:
        """The fields that the HAZOP row need not keep."""
        every_result = [harm.key(name) for harm in map(_Harm, ("", *CATEGORIES)) for name in _RESULTS]
        used = [CAUSES_TOGETHER, *(key for key in every_result if text(scenario.get(key)) == "0")]
        if self.has_lopa(scenario):
            used += ["Frequency", CAUSE_LIKELIHOOD, "Enabling_Events"]
            for harm in self._harms(scenario):
                used += [harm.key("Tmel"), harm.key("Conditional_Modifiers"), *map(harm.result_key, _RESULTS)]
        return used

    def add(self, hazard: DraftRow, scenario: JsonObject, safeguards: list[JsonObject]) -> None:
        """Adds the LOPA rows that assess the HAZOP row `hazard`, if it has any."""
        if not self.has_lopa(scenario):
            return
        for harm in self._harms(scenario):
            identity = (*hazard.identity, harm.category) if harm.category not in ("", "Safety") else hazard.identity
            where = f"{hazard.where}, {harm.category}" if harm.category else hazard.where
            row = DraftRow(where, identity=identity, mark=self.rows.mark, hazard=hazard)
            row.cells["initiating_event"] = hazard.cells.get("cause", "")
            row.keep("Consequence", hazard.cells.get("consequence", ""))
            self._add_frequency(row, scenario)
            self._add_tolerable(row, scenario, harm)
            modifiers = harm.key("Conditional_Modifiers")
            row.cells["enabling_conditions"] = self.factors.conditions(row, scenario, "Enabling_Events", "EE")
            row.cells["modifiers"] = self.factors.conditions(row, scenario, modifiers, harm.modifier_prefix)
            row.cells["ipls"] = self.factors.credited_layers(row, safeguards)
            self._report_recommended_credit(row, scenario)
            self._keep_results(row, scenario, harm)
            self.rows.add("lopa", row)

    def _add_frequency(self, row: DraftRow, scenario: JsonObject) -> None:
        """Every file has the fields of both modes, and those of the other mode may be out of date."""
        typed = text(scenario.get("Frequency"))
        likelihood = text(scenario.get(CAUSE_LIKELIHOOD))
        self._keep(row, "Likelihood of the cause", self.rows.criteria.codes.get(likelihood, likelihood))
        if not self.is_implicit:
            _set_frequency(row, "frequency", typed)
            return
        of_likelihood = text(self.rows.criteria.items["Likelihoods"].get(likelihood, {}).get("Frequency"))
        if typed and not likelihood:
            self.rows.report.warnings.append(
                f"{row.where}: it has no likelihood, so its Frequency {quoted(typed)} is used"
            )
            _set_frequency(row, "frequency", typed)
            return
        self._keep(row, "Explicit mode's frequency", typed)
        if likelihood and not of_likelihood:
            row.doubts.append("the risk criteria give no frequency for the likelihood of its cause")
        _set_frequency(row, "frequency", of_likelihood)

    def _add_tolerable(self, row: DraftRow, scenario: JsonObject, harm: _Harm) -> None:
        criteria = self.rows.criteria
        severities = [text(scenario.get(key)) for key in harm.severity_keys]
        severity = next((key for key in severities if key in criteria.severities), "")
        row.cells["category"], row.cells["severity"] = criteria.severities.get(severity, (harm.category, ""))
        tolerable = text(scenario.get(harm.key("Tmel")))
        of_severity = criteria.tolerable.get(severity, "")
        if of_severity and not tolerable:
            tolerable = of_severity
            self.rows.report.assume("a blank TMEL is that of the severity", row.where)
        _set_frequency(row, "tolerable_frequency", tolerable)
        if tolerable and "tolerable_frequency" not in row.cells:
            return  # it cannot be read
        if self.is_implicit:  # Open-PHA does not use the scenario's TMEL then, so it may be out of date
            self._take_if_lower(row, of_severity, "the TMEL of its severity")
            credits = criteria.required_credits(severity, text(scenario.get(CAUSE_LIKELIHOOD)))
            frequency = self._per_year(row.cells.get("frequency", ""))
            if frequency and _GAP.fullmatch(credits) and float(credits) > 0:
                of_matrix = f"{frequency * 10 ** -float(credits):.6g}"
                self._take_if_lower(row, of_matrix, f"which gives the {credits} credits that the risk matrix requires")
        elif self._is_lower(of_severity, row):
            self.rows.report.warnings.append(
                f"{row.where}: its TMEL {tolerable} is used, although that of its severity is {of_severity}"
            )

    def _per_year(self, value: str) -> float | None:
        try:
            return Frequency.parse(value, "", self.rows.mark).value
        except BadValue:
            return None

    def _is_lower(self, tolerable: str, row: DraftRow) -> bool:
        """Whether it is a frequency, and the row has a higher tolerable frequency or none."""
        other = self._per_year(tolerable)
        own = self._per_year(row.cells.get("tolerable_frequency", ""))
        return bool(other and (own is None or other < own))

    def _take_if_lower(self, row: DraftRow, tolerable: str, source: str) -> None:
        if self._is_lower(tolerable, row):
            self._keep(row, "TMEL in the file", row.cells.get("tolerable_frequency", ""))
            _set_frequency(row, "tolerable_frequency", tolerable)
            self.rows.report.warnings.append(f"{row.where}: the tolerable frequency is {tolerable}, {source}")

    def _report_recommended_credit(self, row: DraftRow, scenario: JsonObject) -> None:
        """Open-PHA can count a layer that is only recommended. That layer is often the SIF itself."""
        key = "Lopa_Recommendation_Ipl_Credit" if self.is_implicit else "Lopa_Recommendation_Pfd"
        for link in children(scenario, "Lopa_Recommendation_IDs"):
            recommendation = self.rows.lists["Lopa_Recommendations"].get(text(link.get("ID")), {})
            if has_content(recommendation.get(key)):
                words = quoted(text(recommendation.get("Lopa_Recommendation")))
                self.rows.report.warnings.append(f"{row.where}: {words} takes no credit, as it is only recommended")

    def _keep(self, row: DraftRow, header: str, value: str) -> None:
        row.keep(header, value)
        self.rows.draft.understood.add(("lopa", header))

    def _keep_results(self, row: DraftRow, scenario: JsonObject, harm: _Harm) -> None:
        for name, (header, ours) in _RESULTS.items():
            value = text(scenario.get(harm.result_key(name)))
            if value in ("", "0"):
                continue
            if scenario.get(CAUSES_TOGETHER):
                self._keep(row, f"Imported {header} of all causes", value)
                continue
            self._keep(row, f"Imported {header}", value)
            is_for_all_harms = name == "Recommended_Sil" and len(self._harms(scenario)) > 1
            if self.is_implicit and name == "Lopa_Gap" and _GAP.fullmatch(value):
                row.stated["rrf"] = f"{10 ** float(value):.3g}"
            elif ours and not self.is_implicit and not is_for_all_harms:
                row.stated[ours] = "none" if value == "NoSil" else value


def _set_frequency(row: DraftRow, field: str, value: str) -> None:
    if not value:
        return
    try:
        row.cells[field] = number(Frequency, value, "", row.mark)
    except BadValue as error:
        row.keep(label(field), value)
        row.doubts.append(f"{label(field)}: {error}")
