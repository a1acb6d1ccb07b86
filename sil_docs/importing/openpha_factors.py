"""The enabling events, modifiers and layers of an Open-PHA scenario, as probabilities or as credits."""

from sil_docs.importing.cells import factor, item_name, number
from sil_docs.importing.draft import DraftRow
from sil_docs.importing.no_credit import NAMES_A_SIF
from sil_docs.importing.openpha_json import JsonObject, children, has_content, is_true, label, text
from sil_docs.importing.openpha_rows import OpenPhaRows
from sil_docs.model.display import listed
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Quantity

NOT_CREDITED = "Listed without credit"
_HIDDEN = "its column is hidden in Open-PHA"
_LONGEST_LAYER_ID = 60
_MOST_CREDITS = 4  # a PFD of 1e-4


class OpenPhaFactors:
    def __init__(self, rows: OpenPhaRows) -> None:
        self.rows = rows
        self.settings = rows.settings
        self.layers: dict[str, str] = {}  # our id of each layer, by the safeguard's ID

    def _probability(self, written: str) -> str:
        """Raises BadValue. A credit is a factor of ten, and need not be whole: 0.3 credits are about one half."""
        if not self.settings.is_implicit:
            return factor(written, "", self.rows.mark)
        credits = Quantity.parse(number(Quantity, written, "", self.rows.mark)).value
        if not 0 <= credits <= _MOST_CREDITS:
            raise BadValue(f"{quoted(written)} is not a number of credits from 0 to {_MOST_CREDITS}", "")
        return f"{10**-credits:.6g}"

    def _leave_out(self, row: DraftRow, name: str, value: str, why: str) -> None:
        row.keep(NOT_CREDITED, f"{name}: {value}" if value else name)
        self.rows.draft.understood.add(("lopa", NOT_CREDITED))
        self.rows.report.warnings.append(f"{row.where}: {quoted(name)} takes no credit, because {why}")

    def conditions(self, row: DraftRow, scenario: JsonObject, key: str, prefix: str) -> str:
        """The enabling events or the modifiers, as `name: value; name: value`."""
        value_key = f"{prefix}_Credit" if self.settings.is_implicit else f"{prefix}_Probability"
        factors = []
        for position, item in enumerate(children(scenario, key), 1):
            name = text(item.get(f"{prefix}_Description"))
            value = text(item.get(value_key))
            if not has_content(item):
                continue
            name = item_name(name) or f"{label(key).removesuffix('s')} {position}"
            self.rows.keep(row, item, f"{prefix}_Description", value_key, owner=name)
            self.rows.draft.understood.update(("lopa", label(other)) for other in item)
            if self.settings.hides(key, value_key):
                self._leave_out(row, name, value, _HIDDEN)
            elif not value:
                self._leave_out(row, name, "", f"it has no {'credit' if self.settings.is_implicit else 'probability'}")
            else:
                try:
                    factors.append(f"{name}: {self._probability(value)}")
                except BadValue as error:
                    row.keep(label(key), f"{name}: {value}")
                    row.doubts.append(f"{name}: {error}")
        return "; ".join(factors)

    def credited_layers(self, row: DraftRow, safeguards: list[JsonObject]) -> str:
        """The ids of the layers that take credit."""
        value_key = "Ipl_Credit" if self.settings.is_implicit else "Pfd"
        credited = []
        for safeguard in safeguards:
            if not is_true(safeguard, "Is_Ipl"):
                continue
            name = self._layer_id(safeguard, value_key)
            value = text(safeguard.get(value_key))
            if self.settings.hides("Safeguard_IDs", value_key):
                self._leave_out(row, name, value, _HIDDEN)
            elif not value:
                self._leave_out(row, name, "", f"it has no {'credit' if self.settings.is_implicit else 'PFD'}")
            elif lacking := _qualities_lacking(safeguard):
                self._leave_out(row, name, value, f"the file says it is not {listed(lacking)}")
            else:
                credited.append(name)
        return "; ".join(credited)

    def _layer_id(self, safeguard: JsonObject, value_key: str) -> str:
        """The safeguard becomes a layer when a LOPA first lists it."""
        key = text(safeguard.get("ID"))
        if key in self.layers:
            return self.layers[key]
        tag = text(safeguard.get("Ipl_Tag"))
        description = text(safeguard.get("Safeguard"))
        name = item_name(tag or description)[:_LONGEST_LAYER_ID].strip() or "IPL"
        if name in self.layers.values():
            name = f"{name} {item_name(key)}"
        self.layers[key] = name
        if _is_a_sif(safeguard):
            self.rows.report.warnings.append(
                f"The IPL {quoted(name)} seems to be a SIF. To get its target, move it from IPLs to SIF in lopa.csv"
            )
        row = DraftRow(f"IPL {quoted(name)}", {"id": name, "description": description, "tags": tag})
        if value := text(safeguard.get(value_key)):
            try:
                row.cells["pfd"] = self._probability(value)
            except BadValue as error:
                header = "IPL credit" if self.settings.is_implicit else "PFD"
                row.keep(header, value)
                row.doubts.append(f"{header}: {error}")
        self.rows.keep(row, safeguard, "Safeguard", "Ipl_Tag", "Is_Safeguard", "Is_Ipl", value_key)
        self.rows.draft.understood.update(("layers", label(other)) for other in ("Pfd", "Ipl_Credit"))
        self.rows.add("layers", row)
        return name


def _is_a_sif(safeguard: JsonObject) -> bool:
    words = " ".join(text(safeguard.get(key)) for key in ("Safeguard", "Safeguard_Type", "Ipl_Tag"))
    return text(safeguard.get("Selected_Sil")).startswith("Sil") or bool(NAMES_A_SIF.search(words))


def _qualities_lacking(safeguard: JsonObject) -> list[str]:
    """Those of an IPL that the file denies. One that is left blank is not denied."""
    qualities = ("Independent", "Auditable", "Effective")
    return [each.casefold() for each in qualities if text(safeguard.get(f"Safeguard_{each}")).casefold() == "false"]
