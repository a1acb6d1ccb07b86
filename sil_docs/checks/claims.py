"""Rules on independent channels, on outputs that earn no credit, and on a function that is energised to trip."""

from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode, DoubtCode
from sil_docs.assessment.diversity import why_no_credit
from sil_docs.assessment.doubts.outputs import has_own_sensor, outputs_in_layer
from sil_docs.assessment.verification import Verification
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.linking.links import shared_tags
from sil_docs.model.display import listed
from sil_docs.model.sif import Group, tags_of, walk

caveat_rule(
    __name__,
    AssumptionCode.INDEPENDENCE_CLAIMED,
    "warning",
    "A vote has a higher systematic capability than its weakest device, because `independence` says that its diverse "
    "members do not fail for one reason.",
    "Have the justification assessed, and then waive the finding.",
)
caveat_rule(
    __name__,
    DoubtCode.INDEPENDENCE_NOT_JUSTIFIED,
    "error",
    "The text of `independence` is a placeholder such as `TBD`, `none` or `yes`.",
    "Say which analysis shows that the members are independent, or remove the key.",
)
caveat_rule(
    __name__,
    DoubtCode.INDEPENDENCE_SHARES_CAUSE,
    "error",
    "A vote claims `independence`, and an entry of `common_causes` fails enough of its members to defeat it.",
    "Separate the members, or remove `independence`. If an analysis shows that the cause is rare enough, waive the "
    "finding.",
)


def _claims_without_credit(verification: Verification) -> Iterator[Observation]:
    sif = verification.sif
    for top in sif.nodes.values():
        for node in walk(top):
            if isinstance(node, Group) and node.independence and (why := why_no_credit(node, verification.resolved)):
                message = f"{sif.id}: the independence of {listed(tags_of(node))} earns nothing, as {why}."
                yield Observation(sif.id, node.at("independence"), message)


@rule(
    "independence-without-credit",
    "warning",
    "A group claims `independence` and gains no capability. It is not redundant, one kind of device can defeat it, "
    "or the capability of its weakest device is unknown or cannot be raised.",
    "Use different kinds of device in its members, and give each its SC. Or remove the key.",
)
def independence_without_credit(assessment: Assessment) -> Iterator[Observation]:
    for assessed in assessment.sifs.values():
        yield from _claims_without_credit(assessed.verification)
        for _, verification in assessed.alternatives:
            yield from _claims_without_credit(verification)


caveat_rule(
    __name__,
    DoubtCode.OUTPUT_ALSO_CREDITED,
    "error",
    "A tag is listed under `also_acts`, which earns no credit, and also stands in the structure of the SIF.",
    "If the safe state needs the tag, keep it in the structure alone. If not, keep it under `also_acts` alone.",
)


@rule(
    "output-shared",
    "info",
    "A tag under `also_acts` fails in the cause of one of the SIF's rows, or serves a layer of that row. The SIF does "
    "not rely on it, so no credit is lost.",
    "Confirm that the SIF reaches its safe state without this output. If it does not, move the tag to the final "
    "elements.",
)
def output_shared(assessment: Assessment) -> Iterator[Observation]:
    for links in assessment.links.rows.values():
        sif = assessment.study.sifs.get(links.sif or "")
        if sif is None or not sif.also_acts:
            continue
        row = links.row
        if failed := shared_tags(links.cause.failed, sif.uncredited_outputs):
            message = f"{row.id}: {sif.id} also acts on {listed(failed)}, which fails in the cause."
            yield Observation(row.id, row.at(), message, (sif.id,))
        for layer in links.layers.values():
            shared = outputs_in_layer(layer, sif)
            if shared and has_own_sensor(layer, sif):  # without one, it is a doubt
                message = f"{row.id}: {sif.id} also acts on {listed(shared)}, which {layer.name} uses."
                yield Observation(row.id, row.at(), message, (sif.id,))


caveat_rule(
    __name__,
    AssumptionCode.SUPPLY_NOT_COUNTED,
    "warning",
    "`trip_principle` says energise to trip, and the figure leaves out the supply without which the SIF cannot act.",
    "Add the supply in series, as a device with a name such as `UPS`, `battery` or `power supply`. If its failures "
    "are counted in another way, waive the finding and say how.",
)
