"""Caveats: the doubts and the assumptions that stand beside a verdict.

- A doubt is a credit or an input that may be wrong, such as an alarm that shares a transmitter with the SIF. It is open
  until a waiver settles it. An open doubt can make a SIF `incomplete`.
- An effect is what a doubt does when it is decided against the SIF, such as "the alarm takes no credit".
- An assumption is something that is accepted in the SIF's favour, such as a perfect proof test. It changes no verdict.

Each caveat is a finding too, under the same code and subject. docs/verdict.md lists them all.
"""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from sil_docs.model.inputs import Ref
from sil_docs.model.location import Location
from sil_docs.model.records import Waiver
from sil_docs.model.sil import Sil
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult

# The result of one worksheet row, by LOPA or by any other method.
RowResult = LopaResult | Allocation


class DoubtCode(StrEnum):
    LAYER_NOT_INDEPENDENT = "layer-not-independent"
    LAYER_NAMED_TWICE = "layer-named-twice"
    LAYER_MAY_BE_OWN_SIF = "layer-may-be-own-sif"
    LAYER_NOT_IN_PLACE = "layer-not-in-place"
    LAYER_AS_MODIFIER = "layer-as-modifier"
    OPERATOR_CREDITED_TWICE = "operator-credited-twice"
    OPERATOR_TIME_TOO_SHORT = "operator-time-too-short"
    TOO_MANY_BPCS_LAYERS = "too-many-bpcs-layers"
    LAYER_CREDIT_TOO_HIGH = "layer-credit-too-high"
    BPCS_CAUSE_TOO_RARE = "bpcs-cause-too-rare"
    SIF_CREDIT_TOO_HIGH = "sif-credit-too-high"
    SIF_SHARES_CAUSE = "sif-shares-cause"
    CATEGORIES_ALIKE = "categories-alike"
    CATEGORIES_UNDEFINED = "categories-undefined"
    ROW_MAY_BELONG_TO_SIF = "row-may-belong-to-sif"
    FILE_NOT_READ = "file-not-read"
    PUBLIC_FACTOR_MISSING = "public-factor-missing"
    TOLERABLE_FREQUENCY_TOO_HIGH = "tolerable-frequency-too-high"
    TARGET_BELOW_SCREENING = "target-below-screening"
    TAG_COUNTED_TWICE = "tag-counted-twice"
    READINGS_NOT_COMPARABLE = "readings-not-comparable"
    VALUE_NOT_READ = "value-not-read"
    RATE_ZERO = "rate-zero"
    DEMAND_RATE_TOO_HIGH = "demand-rate-too-high"
    PRIOR_USE_NOT_JUSTIFIED = "prior-use-not-justified"
    INDEPENDENCE_NOT_JUSTIFIED = "independence-not-justified"
    INDEPENDENCE_SHARES_CAUSE = "independence-shares-cause"
    OUTPUT_ALSO_CREDITED = "output-also-credited"
    DEVICE_REPLACED = "device-replaced"
    TAG_REMOVED = "tag-removed"
    RETIRED_SIF_CREDITED = "retired-sif-credited"
    ALTERNATIVE_OVERRIDDEN = "alternative-overridden"


class AssumptionCode(StrEnum):
    PERFECT_PROOF_TEST = "perfect-proof-test"
    NO_REPAIR_TIME = "no-repair-time"
    BETA_ZERO = "beta-zero"
    CERTIFIED_INTERVAL_UNKNOWN = "certified-interval-unknown"
    CERTIFIED_IGNORES_TEST = "certified-ignores-test"
    METHOD_LEAVES_OUT = "method-leaves-out"
    FAVOURABLE_OVERRIDE = "favourable-override"
    PARTIAL_TEST_NOT_ON_VALVE = "partial-test-not-on-valve"
    EXTENDED_TEST_NOT_ON_VALVE = "extended-test-not-on-valve"
    DEVIATION_ALARM_CREDITED = "deviation-alarm-credited"
    FAULT_TRIP_NEEDS_FAILED_PART = "fault-trip-needs-failed-part"
    FIXED_PFD_FAVOURS = "fixed-pfd-favours"
    RATE_IMPLAUSIBLY_LOW = "rate-implausibly-low"
    BETA_IMPLAUSIBLY_LOW = "beta-implausibly-low"
    TIME_IMPLAUSIBLY_SHORT = "time-implausibly-short"
    PARTIAL_TEST_TOO_GOOD = "partial-test-too-good"
    INTERNAL_HFT_IN_FIELD = "internal-hft-in-field"
    TYPE_B_WITHOUT_DIAGNOSTICS = "type-b-without-diagnostics"
    TRIP_POINTS_DIFFER = "trip-points-differ"
    USEFUL_LIFE_TOO_SHORT = "useful-life-too-short"
    USEFUL_LIFE_OVER = "useful-life-over"
    MISSION_OVER = "mission-over"
    NOT_INSTALLED_YET = "not-installed-yet"
    BETTER_THAN_LIBRARY = "better-than-library"
    LOPA_VALUE_IMPLAUSIBLE = "lopa-value-implausible"
    LOPA_VALUE_MISPLACED = "lopa-value-misplaced"
    OPERATOR_TIME_UNKNOWN = "operator-time-unknown"
    BPCS_LAYER_WITHOUT_TAGS = "bpcs-layer-without-tags"
    SIF_CREDIT_UNVERIFIED = "sif-credit-unverified"
    CAUSE_MENTIONS_SIF_TAG = "cause-mentions-sif-tag"
    HAZARD_NOT_IN_TARGET = "hazard-not-in-target"
    TAG_OF_ANOTHER_KIND = "tag-of-another-kind"
    INDEPENDENCE_CLAIMED = "independence-claimed"
    SUPPLY_NOT_COUNTED = "supply-not-counted"
    COLUMN_NOT_USED = "column-not-used"
    CELL_READ_AS_SHOWN = "cell-read-as-shown"
    NUMBER_AMBIGUOUS = "number-ambiguous"


# Reading the study's files gives remarks. One with such a code is an assumption of each SIF whose inputs it concerns.
READING_ASSUMPTIONS = (
    AssumptionCode.COLUMN_NOT_USED,
    AssumptionCode.NUMBER_AMBIGUOUS,
    AssumptionCode.CELL_READ_AS_SHOWN,
)


@dataclass(frozen=True)
class LimitedCredit:
    """A layer or modifier of a row is no better than this. A PFD of 1 is no credit."""

    row: Ref
    name: str
    lowest_pfd: Fraction = Fraction(1)


@dataclass(frozen=True)
class OnlyWeakestCredits:
    """Of these layers or modifiers of a row, only the weakest keep their credit."""

    row: Ref
    names: tuple[str, ...]
    kept: int  # how many of them
    may_be_one: bool  # the names may stand for one thing


@dataclass(frozen=True)
class HigherFrequency:
    """The cause of a row is at least this frequent."""

    row: Ref
    lowest: Fraction  # per year


@dataclass(frozen=True)
class FailedTags:
    """A row is judged with these tags of the SIF failed. It is a worksheet row, or a HAZOP row that none covers."""

    row: Ref
    tags: frozenset[str]


@dataclass(frozen=True)
class OneCategory:
    """The rows of two categories, given by their keys, are summed."""

    one: str
    other: str


@dataclass(frozen=True)
class FurtherRow:
    """A row that is not one of the SIF's own counts for its target."""

    result: RowResult


@dataclass(frozen=True)
class LowerCapability:
    """The systematic capability of a device is only this SIL. None means that it is unknown."""

    device: str
    sil: Sil | None


@dataclass(frozen=True)
class NotIndependent:
    """A vote gains no systematic capability from the independence of its members."""

    vote: str  # its `independent_as`


@dataclass(frozen=True)
class Unknown:
    """Something that the verdict needs is not known, so the SIF cannot be met."""

    what: str  # as in "the target"


FIGURE_UNKNOWN = Unknown("its probability of failure")

# What a doubt does when it is decided against the SIF.
Effect = (
    LimitedCredit
    | OnlyWeakestCredits
    | HigherFrequency
    | FailedTags
    | OneCategory
    | FurtherRow
    | LowerCapability
    | NotIndependent
    | Unknown
)


@dataclass(frozen=True)
class Doubt:
    """A credit or an input that may be wrong."""

    code: DoubtCode
    subject: str  # such as the id of a row; a waiver names the code and the subject
    at: Location
    text: str
    effects: tuple[Effect, ...]

    @property
    def statement(self) -> str:
        return f"{self.subject}: {self.text}"

    @property
    def waiver_key(self) -> str:
        return f"{self.code} {self.subject}"


@dataclass(frozen=True)
class Assumption:
    """An input that favours the SIF, and that the verdict takes as it is."""

    code: AssumptionCode
    subject: str  # blank for a setting, which may reach many SIFs
    at: Location
    text: str

    @property
    def statement(self) -> str:
        return f"{self.subject}: {self.text}" if self.subject else self.text


@dataclass(frozen=True)
class Judgement:
    """What a SIF's doubts mean for its verdict. `verdict.weigh` works it out."""

    open: tuple[Doubt, ...] = ()
    waived: tuple[tuple[Doubt, Waiver], ...] = ()
    decisive: tuple[Doubt, ...] = ()  # the open doubts that keep the SIF from being met
    outcome: str = ""  # in words, why the SIF would fail if the open doubts were decided against it
    relied_on: tuple[Waiver, ...] = ()  # the waivers without which the SIF would not be met

    @property
    def all(self) -> tuple[Doubt, ...]:
        waived_doubts = tuple(doubt for doubt, _waiver in self.waived)
        return self.open + waived_doubts
