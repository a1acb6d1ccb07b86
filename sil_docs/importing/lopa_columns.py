"""Which columns of a LOPA give credit, settled by the columns beside them and by the cells under them."""

import re
from itertools import pairwise

from sil_docs.importing.cells import is_nothing, without_blanks
from sil_docs.importing.columns import FACTORS, RESULTS, VALUES, SourceColumn, first_with_role, named_by
from sil_docs.importing.contents import CellsOf, is_yes_or_no
from sil_docs.importing.frequency_columns import settle_frequencies
from sil_docs.importing.no_credit import heads_no_credit
from sil_docs.importing.notation import EXPONENT, FREQUENCIES
from sil_docs.importing.second_values import find_second_values, is_plain_rrf, roles_of_values
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, COUNT, NO_NAME, QUALIFIES
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import quoted
from sil_docs.reading.vocabulary import key

_ONLY_NUMBERS = re.compile(r"[\d\s.,eE%+-]*")  # digits and the signs that go with them
_PFD_OR_ONE = re.compile(r"(?i)1|0[.,](?:10*|0\d+)|\d(?:[.,]\d+)?e-\d+")  # not 0.5, which may be half a credit
_SHARE_OR_ONE = re.compile(r"1(?:[.,]0+)?|0[.,]\d+")
_OTHER_LOGARITHM = re.compile(r"(?i)\b(?:h|hrs?|hours?|day|week|month|negative)\b|- ?log")
_OWN_VALUE = re.compile(r"(?i)\d[.,]\d|\de-\d|10 ?[⁻^]|\b(?:pfd|rrf)\b|^\d+$")
_USUAL_LAYER = re.compile(
    r"\b(?:bpcs|basic process control|alarms?|operator (?:response|intervention|action)|relief|p[rs]v"
    r"|(?:rupture|bursting) dis[ck]|d[iy]ke|bund|physical protection)\b"
)
_SAYS_NO_MORE = re.compile(r"ipl|pfd|and|with|operator|response|pressure|critical|mechanical|(?:device|valve|system)s?")
_LOOSE_ANSWER = re.compile(r"(?i)(?:yes|no|y|n) ?[-–,:(]|(?:tb[cd]|part(?:ly|ial\w*)|maybe|\?+)$")  # "No - not sized"


def settle_lopa(columns: list[SourceColumn], cells: CellsOf) -> None:
    """Pairs each column of values, or of yes and no, with the column of names on its left."""
    for column in columns:
        if not column.chosen and column.role in ("", *FACTORS, *VALUES):
            _settle_by_cells(column, cells(column.index))
        if not column.chosen and column.role == "credit" and not first_with_role(columns, "pfd"):
            _settle_credits(column, cells(column.index))
    settle_frequencies(columns, cells)
    _find_layers(columns, cells)
    for column in columns:
        if column.role in (*FREQUENCIES, *FACTORS, *VALUES):
            _settle_scale(column, cells(column.index))
    _find_rrfs_of_layers(columns, cells)
    _drop_what_is_not_claimed(columns)
    values = roles_of_values(columns)
    _pair_with_names(columns, cells)
    _ask_of_names_on_the_right(columns)
    _ask_of_unnamed_values(columns)
    for column in columns:
        if column.role == "safeguards":
            _settle_safeguards(column, columns)
        elif column.role == "frequency" and not (column.unit or column.chosen) and _are_classes(cells(column.index)):
            column.guesses.append(f"{quoted(column.title)} holds only digits, as classes are; they are read per year")
        elif not column.chosen:
            _settle_possible_result(column, columns, cells)
    find_second_values(columns, values)


def _give_no_credit(column: SourceColumn, why: str) -> None:
    column.role = ""
    column.names = None
    column.guesses.append(f"the column {quoted(column.title)} gives no credit, because {why}. --map overrules that")


def _settle_by_cells(column: SourceColumn, texts: list[str]) -> None:
    given = [text for text in texts if is_yes_or_no(text) or not is_nothing(text)]
    answers = [text for text in given if is_yes_or_no(text) or _LOOSE_ANSWER.match(text)]
    qualifies = column.role == "ipls" or bool(QUALIFIES.search(column.title))
    is_question = qualifies and (not column.role or column.title.endswith("?"))
    are_counts = bool(given) and all(letters_and_digits(text).isdigit() for text in given)
    if answers and (answers == given or is_question):
        column.role = "is_ipl" if qualifies else ""
    elif are_counts and not column.role and COUNT.match(column.title):
        column.role = "count"


def _settle_credits(column: SourceColumn, texts: list[str]) -> None:
    """ "Credit" heads PFDs in one sheet and orders of magnitude in another. Only the first is plain from the cells."""
    given = set(without_blanks(texts))
    if given and all(map(_PFD_OR_ONE.fullmatch, given)) and given != {"1"}:
        column.role = "pfd"
        column.guesses.append(f"{quoted(column.title)} holds probabilities, and is read as the PFD")


def _settle_scale(column: SourceColumn, texts: list[str]) -> None:
    """The cells may show that the scale in the header is not the one that they are written in."""
    given = without_blanks(texts)
    if (
        column.unit == "log"
        and given
        and all(map(EXPONENT.fullmatch, given))
        and not _OTHER_LOGARITHM.search(column.title)
    ):
        column.unit = ""  # each cell is read as a power of ten
    elif column.unit == "%" and given and all(map(_SHARE_OR_ONE.fullmatch, given)) and not column.chosen:
        column.unit = ""
        column.guesses.append(
            f"{quoted(column.title)} holds no number above 1, so 0.5 is read as 50%. If it is 0.5%, write the sign in "
            "the cells"
        )


def _find_layers(columns: list[SourceColumn], cells: CellsOf) -> None:
    """A column of PFDs under the name of a usual layer, between the frequency and the results."""
    frequency = first_with_role(columns, "frequency")
    has_list = any(column.role == "ipls" and not _is_specific(column) for column in columns)
    if frequency is None or has_list or first_with_role(columns, *VALUES):
        return  # such a column may only repeat a layer that is listed
    for column in columns[frequency.index :]:
        if (column.role in RESULTS and column.role != "unmitigated") or ABOUT_ACTIONS.match(column.title):
            return
        given = without_blanks(cells(column.index))
        are_pfds = bool(given) and all(map(_PFD_OR_ONE.fullmatch, given))
        if are_pfds and _names_a_usual_layer(column.title) and not (column.role or column.chosen):
            column.role = "ipls"
            column.guesses.append(f"{quoted(column.title)} is read as the PFD of a layer")


def _names_a_usual_layer(header: str) -> bool:
    words = " ".join(re.findall(r"[^\W\d_]+", header.casefold()))
    others = _USUAL_LAYER.sub("", words)
    return others != words and all(map(_SAYS_NO_MORE.fullmatch, others.split()))


def _find_rrfs_of_layers(columns: list[SourceColumn], cells: CellsOf) -> None:
    """ "RRF" is a layer's where it follows each column of layers, and cannot be the result of the row."""
    layers = [column for column in columns if column.role == "ipls"]
    following = [column for layer in layers for column in columns[layer.index + 1 :][:1]]
    rrfs = [column for column in following if is_plain_rrf(column)]
    if not rrfs or len(rrfs) < len(layers) or first_with_role(columns, "pfd", "credit", "credits", "ipl_rrf"):
        return
    has_own_values = any(_OWN_VALUE.search(text) for layer in layers for text in cells(layer.index))
    has_later_result = first_with_role(columns[rrfs[-1].index + 1 :], "mitigated", "rrf") is not None
    if not has_own_values and (len(rrfs) > 1 or has_later_result):
        for column in rrfs:
            column.role = "ipl_rrf"
            column.guesses.append(f"{quoted(column.title)} is read as the RRF of the layer on its left")


def _drop_what_is_not_claimed(columns: list[SourceColumn]) -> None:
    """Under a header such as "Non-IPL safeguards" or "Recommendation", the PFD to its right is no credit either."""
    unclaimed: SourceColumn | None = None
    for column in columns:
        is_list = column.role in (*FACTORS, "safeguards")
        is_of_actions = not column.role and bool(ABOUT_ACTIONS.match(column.title))
        if column.chosen:
            unclaimed = None
        elif is_of_actions or ((is_list or not column.role) and heads_no_credit(column.title)):
            unclaimed = column
            column.role = ""
        elif column.role in VALUES and unclaimed:
            _give_no_credit(column, f"it stands beside {quoted(unclaimed.title)}")
        elif column.role and column.role != "is_ipl":
            unclaimed = None


def _pair_with_names(columns: list[SourceColumn], cells: CellsOf) -> None:
    names: SourceColumn | None = None
    for column in columns:
        if column.role in (*FACTORS, "safeguards"):
            names = None if _holds_only_numbers(cells(column.index)) else column
        elif column.role == "is_ipl":
            column.names = names
        elif column.role in VALUES:
            _pair_values(column, names, columns)
        elif column.role:
            if column.role == "rrf" and key(column.title) == "rrf" and names and not named_by(names, columns):
                option = f'--map "{column.title}=IPL RRF"'
                column.guesses.append(f"{quoted(column.title)} is read as a result. If it is the layer's, use {option}")
            names = None


def _pair_values(column: SourceColumn, names: SourceColumn | None, columns: list[SourceColumn]) -> None:
    rival = first_with_role(named_by(names, columns), *VALUES) if names else None
    if rival and rival.role == "credit" and column.role == "pfd":  # a PFD says more than a credit
        rival.role = ""
        rival.names = None
        rival = None
    if not (names or column.chosen) and column.role == "ipl_rrf" and first_with_role(columns, "pfd"):
        _give_no_credit(column, "it may say the same as a PFD")
    elif names and not rival and (names.role in ("ipls", "safeguards") or column.role in ("probability", "pfd")):
        column.names = names
    elif not column.chosen and (rival or not column.category):
        # With nothing to name it, a PFD beside other layers is their total, or the SIF's.
        has_other_layers = any(other.role == "ipls" or other.names for other in columns)
        if has_other_layers or column.role == "probability":
            column.role = ""


def _ask_of_names_on_the_right(columns: list[SourceColumn]) -> None:
    """A sheet that puts "IPL?" before its first layer does so for every layer."""
    layers = [column for column in columns if column.role in ("ipls", "safeguards")]
    questions = [column for column in columns if column.role == "is_ipl"]
    if not (layers and questions) or layers[0].index != questions[0].index + 1:
        return
    for question, following in pairwise(columns):
        if question in questions and following in layers:
            question.names = following


def _ask_of_unnamed_values(columns: list[SourceColumn]) -> None:
    """Where no column names the layer, "IPL?" still says whether the nearest PFD takes credit."""
    values = [column for column in columns if column.role in (*VALUES, "ipls") and not column.names]
    for column in columns:
        if values and column.role == "is_ipl" and not column.names:
            distances = [abs(other.index - column.index) for other in values]
            column.names = values[distances.index(min(distances))]


def _settle_safeguards(column: SourceColumn, columns: list[SourceColumn]) -> None:
    """Safeguards are the layers only where they have values, and no column of layers has its own."""
    beside = named_by(column, columns)
    layers = [other for other in columns if other.role == "ipls" and first_with_role(named_by(other, columns), *VALUES)]
    if not beside:
        column.role = ""
        column.obstacle = "a safeguard with no PFD beside it is no layer"
    elif layers and not any(other.chosen or other.role == "is_ipl" for other in (column, *beside)):
        _give_no_credit(column, f"the layers are listed under {quoted(layers[0].title)}")
        for other in beside:
            other.role = ""
            other.names = None


def _settle_possible_result(column: SourceColumn, columns: list[SourceColumn], cells: CellsOf) -> None:
    """A column of numbers that names no layer or modifier may be the product of the others, or the SIF's own PFD."""
    is_numbered = any(character.isdecimal() for character in column.title)
    if column.names or is_numbered:  # "IPL 3 PFD" is one more layer
        return
    if column.role in VALUES and first_with_role(columns, column.category or "ipls"):
        column.role = ""
    elif column.role == "pfd" and not (column.category or named_by(column, columns)):
        if _stands_among_results(column, columns):
            _give_no_credit(column, "it stands among the results, and may be the SIF's own")
        else:
            column.guesses.append(f"{quoted(column.title)} names no layer, and takes credit as the PFD of all layers")
    elif column.role in FACTORS and not _is_specific(column) and _holds_only_numbers(cells(column.index)):
        singles = [other for other in columns[: column.index] if other.role == column.role and _is_specific(other)]
        if singles:
            _give_no_credit(column, "it may be the product of the columns before it")


def _stands_among_results(column: SourceColumn, columns: list[SourceColumn]) -> bool:
    known = [other for other in columns if other.role]
    place = known.index(column)
    before = [other.role for other in known[:place]]
    after = [other.role for other in known[place + 1 :]]
    follows_target = before[-1:] == ["tolerable_frequency"] and "frequency" in before and "mitigated" not in after
    is_beside_sif = before[-1:] == ["sif"] or (after[:1] in (["sil"], ["rrf"]) and "mitigated" not in after)
    return follows_target or is_beside_sif or any(role in RESULTS and role != "unmitigated" for role in before)


def _is_specific(column: SourceColumn) -> bool:
    """As "Ignition" is, and "Conditional modifier" is not."""
    return any(key(label) not in NO_NAME or _names_a_usual_layer(label) for label in column.labels[-1:])


def _are_classes(texts: list[str]) -> bool:
    return all(len(text) == 1 and text.isdigit() for text in texts) and bool(set(texts) - {"1"})


def _holds_only_numbers(texts: list[str]) -> bool:
    return any(texts) and all(_ONLY_NUMBERS.fullmatch(text) for text in texts)
