"""SIL by a credit matrix: the layers that a cell calls for, less the credits of the other layers."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from sil_docs.linking.binding import Links
from sil_docs.model.display import counted
from sil_docs.model.entry import without_case
from sil_docs.model.inputs import Ref
from sil_docs.model.location import Fault
from sil_docs.model.sil import Sil
from sil_docs.risk.allocation import Allocation, Marks, Reasoning, demand_rates_of, position_of, sil_of_layers_left
from sil_docs.risk.formulas import layers_left
from sil_docs.risk.methods.base import AllocationMethod, NameCheck
from sil_docs.risk.methods.credit_matrix.classes import Values, consequence_class, frequency_class
from sil_docs.risk.methods.credit_matrix.credits import credit_layers
from sil_docs.risk.methods.credit_matrix.entries import KEY, CreditCell, CreditMatrix, CreditRow, CreditRule
from sil_docs.risk.methods.credit_matrix.faults import check_row, falling_cells, matrix_faults
from sil_docs.risk.methods.credit_matrix.view import CreditMatrixView, view_of
from sil_docs.risk.shape import Oddity


class CreditMatrixMethod(AllocationMethod[CreditRow, CreditMatrix]):
    table = "credit_matrix"
    label = "Credit matrix"
    row_class = CreditRow
    criteria_key = KEY
    criteria_class = CreditMatrix
    telling_columns = (
        {"sif", "frequency_class"},
        {"sif", "consequence_class"},
        {"sif", "measures"},
        {"sif", "cause", "layers"},
        {"id", "frequency_class", "consequence_class"},
    )
    probable_headers: Mapping[str, str] = {"layers": "layer, ipl, independent protection layer, protection layer"}
    unordered_lists = (
        (CreditRow, ("cause_tags", "measures", "conditions")),
        (CreditRule, ("requires", "categories")),
    )
    ordered_classes = ((CreditMatrix, ("frequency_classes", "consequence_classes")),)
    libraries = ((CreditMatrix, ("causes", "measures", "layers")),)

    def allocate(self, row: CreditRow, matrix: CreditMatrix, links: Links) -> Allocation:
        reasoning = Reasoning()
        frequency = frequency_class(row, matrix, reasoning)
        consequence, values = consequence_class(row, matrix, reasoning)
        if frequency is None or consequence is None:
            minimum = _minimum_sil(row, matrix, values, reasoning)
            return Allocation(
                self.table,
                row,
                at_least=minimum,
                steps=tuple(reasoning.steps),
                missing=tuple(reasoning.missing),
                demand_rates=demand_rates_of(row.frequency, None),
            )

        cell = _cell(matrix, frequency, consequence, reasoning)
        sif = links.study.sifs.get(row.sif)
        sif_tags = (*sif.tags, *sif.formerly) if sif else ()  # a layer may list the SIF among its tags, by any id
        credits, refusals = credit_layers(row, matrix, links.rows[Ref(self.table, row.key)], sif_tags, reasoning)
        sil = sil_of_layers_left(cell.layers, credits)
        no_layer_is_left = layers_left(cell.layers, [credit.credits for credit in credits]) < 1
        held_at_sil_1_by_keeps_sif = no_layer_is_left and sil is Sil.ONE
        if held_at_sil_1_by_keeps_sif:
            reasoning.say("These credits cannot remove the SIF: 1 layer remains.", row.at("layers"))
        if cell.outcome == "transition":
            sil = max(sil, Sil.A)
        minimum = _minimum_sil(row, matrix, values, reasoning)
        return Allocation(
            self.table,
            row,
            at_least=max(sil, minimum),
            steps=tuple(reasoning.steps),
            missing=tuple(reasoning.missing),
            outcome=cell.outcome,
            marks=((frequency, consequence),),
            demand=frequency,
            demand_rates=demand_rates_of(row.frequency, matrix.frequency_classes[frequency]),
            cause_frequency_limit=_cause_frequency_limit(row, matrix, frequency),
            layers_needed=cell.layers,
            credits=tuple(credits),
            refused=tuple(refusals),
        )

    def shape_faults(self, matrix: CreditMatrix) -> Iterable[Fault]:
        return matrix_faults(matrix)

    def check_names(self, row: CreditRow, matrix: CreditMatrix, check: NameCheck) -> None:
        check_row(row, matrix, check)

    def falling_requirements(self, matrix: CreditMatrix) -> Iterable[Oddity]:
        return falling_cells(matrix)

    def view(self, matrix: CreditMatrix, marks: Marks) -> CreditMatrixView:
        return view_of(matrix, marks)


METHOD = CreditMatrixMethod()


def _cell(matrix: CreditMatrix, frequency: str, consequence: str, reasoning: Reasoning) -> CreditCell:
    cell = matrix.cells[frequency][position_of(consequence, matrix.consequence_classes)]
    outcome = f" ({cell.outcome})" if cell.outcome else ""
    text = f"{frequency} and {consequence} need {counted(cell.layers, 'layer')}{outcome}."
    reasoning.say(text, matrix.at("cells", frequency))
    return cell


def _minimum_sil(row: CreditRow, matrix: CreditMatrix, values: Values, reasoning: Reasoning) -> Sil:
    """The highest SIL that the row's conditions call for, whatever its cell and credits."""
    conditions = {without_case(condition) for condition in row.conditions}
    sil = Sil.NONE
    for minimum in matrix.minimum_sils:
        if without_case(minimum.condition) not in conditions:
            continue
        # With the measure not given, the minimum cannot be ruled out.
        value = values.get(minimum.measure)
        is_ruled_out = value is not None and minimum.has_limit and not minimum.holds(value)
        if not is_ruled_out:
            reasoning.say(f"'{minimum.condition}' calls for at least SIL {minimum.sil}.", minimum.at())
            sil = max(sil, minimum.sil)
    return sil


def _cause_frequency_limit(row: CreditRow, matrix: CreditMatrix, frequency: str) -> Fraction | None:
    """The upper limit of the row's class. A rare mode lowers the class, which then says nothing of the cause."""
    upper = matrix.frequency_classes[frequency].upper
    if upper is None or row.rare_mode:
        return None
    return upper.exact
