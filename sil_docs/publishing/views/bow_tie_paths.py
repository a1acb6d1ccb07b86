"""What stands on the path of one LOPA row in a bow-tie, and how sound it is. Frequencies are per year."""

from collections.abc import Iterable
from fractions import Fraction

from sil_docs.assessment.caveats import DoubtCode, HigherFrequency
from sil_docs.assessment.worst_case import effects_of
from sil_docs.model.display import plain, scientific
from sil_docs.model.sil import ROUNDING
from sil_docs.publishing.cells import DIGITS_OF_A_FACTOR
from sil_docs.publishing.colours import LOOKS, Tone
from sil_docs.publishing.drawings.bow_tie import Card, RowPath, Standing
from sil_docs.publishing.drawings.lettering import LongTexts, Words
from sil_docs.publishing.views.judged_row import JudgedRow
from sil_docs.risk.lopa import Exclusion, Factor

_AFTER_THE_EVENT = ("relief", "passive")
_TONES: dict[Standing, Tone] = {"sound": Tone.GOOD, "open": Tone.OPEN, "failed": Tone.BAD, "no credit": Tone.QUIET}
_OF_VERDICT: dict[str, Standing] = {"met": "sound", "incomplete": "open", "not met": "failed"}
_EXCLUDED = {
    Exclusion.OWN_SIF: "it is this SIF",
    Exclusion.LISTED_TWICE: "listed twice",
    Exclusion.OTHER_CATEGORY: "other category",
}


def _marked(standing: Standing, text: str) -> Words:
    """With a sign, so that nothing is told by colour alone."""
    return Words(f"{LOOKS[_TONES[standing]].sign}\xa0{text}")


def is_too_frequent(share_of_tolerable: Fraction) -> bool:
    return share_of_tolerable > ROUNDING


def path_of(judged: JudgedRow, long_texts: LongTexts, *, sum_is_too_frequent: bool) -> RowPath:
    result = judged.result
    conditions = [factor for factor in result.initiation if factor.link]
    # The row's own SIF has its place on the path already.
    layers = [layer for layer in result.layers if layer.exclusion is not Exclusion.OWN_SIF]

    def cards(factors: Iterable[Factor], *, after: bool, is_condition: bool) -> list[Card]:
        chosen = [factor for factor in factors if _acts_after_the_event(factor) == after]
        return [_factor_card(judged, factor, long_texts, is_condition=is_condition) for factor in chosen]

    before = cards(conditions, after=False, is_condition=True) + cards(layers, after=False, is_condition=False)
    before += _sif_cards(judged)
    after = cards(layers, after=True, is_condition=False) + cards(conditions, after=True, is_condition=True)
    after += [_factor_card(judged, factor, long_texts, is_condition=True) for factor in result.modifiers]
    consequence = _consequence(judged, long_texts, sum_is_too_frequent=sum_is_too_frequent)
    return RowPath(result.row.id, _cause(judged, long_texts), tuple(before), tuple(after), consequence)


def _acts_after_the_event(factor: Factor) -> bool:
    link = factor.link
    if link is None:
        return False
    return link.follows_the_demand or link.modifier is not None or (factor.type or link.type) in _AFTER_THE_EVENT


def _row_url(judged: JudgedRow) -> str | None:
    return judged.context.html.url("lopa", judged.result.row.id)


def _cause(judged: JudgedRow, long_texts: LongTexts) -> Card:
    result = judged.result
    frequency = result.frequency.value
    texts = [long_texts.words(result.row.initiating_event or "Cause not stated")]
    if result.row.cause_tags:
        texts.append(long_texts.words(f"({', '.join(result.row.cause_tags)})"))
    if frequency is not None:
        texts.append(Words(f"{plain(frequency, DIGITS_OF_A_FACTOR)} /yr", bold=True))
    counts = [factor for factor in result.initiation[1:] if not factor.link]
    texts += [Words(f"× {count.name} {plain(count.value, DIGITS_OF_A_FACTOR)}") for count in counts]

    codes = [doubt.code for doubt in judged.open_doubts]
    trouble = ""
    if not frequency or not all(count.value for count in counts):
        trouble = "frequency unknown"
    elif DoubtCode.BPCS_CAUSE_TOO_RARE in codes or effects_of(judged.open_doubts, HigherFrequency):
        trouble = "in doubt"
    if trouble:
        texts.append(_marked("open", trouble))
    return Card(tuple(texts), "open" if trouble else "sound", _row_url(judged))


def _factor_card(judged: JudgedRow, factor: Factor, long_texts: LongTexts, *, is_condition: bool) -> Card:
    texts = [long_texts.words(factor.name)]
    standing, remark = _standing_of(judged, factor)
    measure = "P" if is_condition else "PFD"
    if standing != "no credit" and factor.value is not None:
        texts.append(Words(f"{measure} {plain(factor.value, DIGITS_OF_A_FACTOR)}", bold=standing == "sound"))
    if standing == "no credit":
        texts += [_marked(standing, "no credit"), Words(remark)]
    elif remark:
        texts.append(_marked(standing, remark))
    url = judged.context.html.url("layers", factor.name) or _row_url(judged)
    return Card(tuple(texts), standing, url, is_condition)


def _standing_of(judged: JudgedRow, factor: Factor) -> tuple[Standing, str]:
    if factor.exclusion:
        return "no credit", _EXCLUDED[factor.exclusion]
    if judged.assessed and judged.only_modifiers_count and factor not in judged.result.modifiers:
        return "no credit", f"{judged.assessed.sif.mode} mode"
    if not factor.value:
        return "open", "unknown"
    if factor.value == 1:
        return "no credit", "its value is 1"
    if factor.name in judged.names_in_doubt:
        return "open", "in doubt"
    if factor.name in judged.bypassed_layers:
        return "open", "bypassed"
    if factor.name in judged.lapsed_layers:
        return "open", judged.lapsed_layers[factor.name][0].kind
    return "sound", ""


def _sif_cards(judged: JudgedRow) -> list[Card]:
    """The SIF, or the hole where one is needed. A row that needs none and names none has no card."""
    result = judged.result
    name = result.row.sif
    html = judged.context.html
    if judged.assessed is None:
        needed = Words(f"RRF {plain(result.rrf)} needed" if result.rrf and result.rrf > 1 else "")
        if not name:
            return [Card((_marked("failed", "no SIF"), needed), "failed")] if result.lacks_a_sif else []
        why = "retired" if name in judged.context.assessment.retired else "does not exist"
        return [Card((Words(name, bold=True), _marked("failed", why), needed), "failed", html.url("sifs", name))]

    verification = judged.assessed.verification
    standing = _OF_VERDICT[verification.verdict]
    figure = None if verification.absent else verification.figure
    shown = scientific(figure, beside=verification.target.limit)
    texts = [Words(name, bold=True), Words(f"{verification.measure} {shown}"), _marked(standing, verification.verdict)]
    warnings = []
    if judged.sif_shares_the_cause:
        warnings.append(_marked("open", "shares this cause"))
    if judged.bypasses:
        warnings.append(_marked("open", "bypassed"))
    warnings += [_marked("open", kind) for kind in dict.fromkeys(lapse.kind for lapse in judged.lapses)]
    if judged.sif_cannot_act:
        standing = "failed"
        warnings.append(_marked(standing, "cannot act"))
    if warnings and standing == "sound":
        standing = "open"
    return [Card((*texts, *warnings), standing, html.url("verification", name))]


def _consequence(judged: JudgedRow, long_texts: LongTexts, *, sum_is_too_frequent: bool) -> Card:
    result = judged.result
    row = result.row
    harm = [row.category or "No category"]
    if row.severity:
        harm.append(f"severity {row.severity}")
    if row.public:
        harm.append("harms the public")
    tolerable = result.tolerable.value
    frequency = f"{scientific(judged.frequency, beside=tolerable)} /yr" if judged.frequency else "frequency unknown"
    standing, outcome = _outcome(judged, sum_is_too_frequent=sum_is_too_frequent)
    texts = (
        long_texts.words(", ".join(harm)),
        Words(frequency, bold=not judged.is_impaired),
        Words("as designed" if judged.is_impaired else ""),
        Words(f"tolerable {scientific(tolerable, beside=judged.frequency)}"),
        _marked(standing, outcome)._replace(bold=True),
    )
    return Card(texts, standing, _row_url(judged))


def _outcome(judged: JudgedRow, *, sum_is_too_frequent: bool) -> tuple[Standing, str]:
    """A low frequency alone closes no gap: all that it rests on must stand too. The worst news comes first."""
    share = judged.share_of_tolerable
    verdict = judged.assessed.verification.verdict if judged.assessed else None
    if share is not None and is_too_frequent(share):
        return "failed", f"gap: {plain(share)} times too frequent"
    if verdict == "not met":
        return "failed", "its SIF is not met"
    if judged.sif_cannot_act:
        return "failed", "its SIF cannot act"
    if sum_is_too_frequent:
        return "failed", "gap in the sum of the rows"
    if share is None:
        return "open", "not known to be tolerable"
    if verdict == "incomplete":
        return "open", "its SIF is incomplete"
    if verdict is None and judged.fails_in_the_worst_case:
        return "open", "in doubt"
    if judged.bypasses:
        return "open", "its SIF is bypassed"
    if judged.bypassed_layers:
        return "open", "a layer is bypassed"
    if judged.lapses:
        return "open", f"its SIF: {judged.lapses[0].kind}"
    if judged.lapsed_layers:
        first, *_ = judged.lapsed_layers.values()
        return "open", f"a layer: {first[0].kind}"
    return "sound", "tolerable"
