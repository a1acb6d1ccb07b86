"""A column of an imported sheet, the roles that it can have, and the names by which --map calls both."""

from dataclasses import dataclass, field

from sil_docs.importing.request import MapRule
from sil_docs.importing.vocabulary import ROLES
from sil_docs.model.design_columns import DESIGN_COLUMNS
from sil_docs.model.entry import Row, letters_and_digits
from sil_docs.reading.grid import column_letters
from sil_docs.reading.header import fields_by_header
from sil_docs.reading.study_format import TABLES

IMPORTED = ("hazop", "lopa", "instruments", "nodes", "layers", "devices")
KINDS_OF_SHEET = (*IMPORTED, "recommendations")  # a study keeps its recommendations in the HAZOP's rows

# Groups of roles. A role is a field of the study's table, or a part that is turned into one.
FACTORS = ("enabling_conditions", "modifiers", "ipls")
VALUES = ("pfd", "probability", "credit", "credits", "ipl_rrf")  # of a factor
RATINGS = ("severity", "likelihood", "rank")
RESULTS = ("unmitigated", "mitigated", "rrf", "sil", "rank", "rank_before")  # the file's own, which are no input

YES = ("yes", "y", "true", "x", "ja")
NO = ("no", "n", "false", "nein")


@dataclass
class SourceColumn:
    index: int
    labels: tuple[str, ...]  # from the group heading down
    role: str = ""  # none: kept as an extra column
    unit: str = ""
    category: str = ""  # of a severity or a tolerable frequency; or the role of what it gives the value or unit of
    rule: MapRule | None = None  # the --map that names it
    unfit_role: str = ""  # what its header suggests, where its cells are something else
    obstacle: str = "another column takes its place"  # why it has no role, if --map gave it one
    is_result: bool = False  # the file calculated it
    guesses: list[str] = field(default_factory=list)  # for the report
    header: str = ""  # unique in its sheet
    names: "SourceColumn | None" = None  # of a PFD or probability: the column that says whose it is
    second: "tuple[SourceColumn, str] | None" = None  # of a PFD: the column that gives it again, and as what
    is_of_lopa: bool = False  # in a HAZOP: the LOPA on the same sheet reads a factor from it

    @property
    def title(self) -> str:
        return " ".join(self.labels)

    @property
    def chosen(self) -> bool:
        return self.rule is not None


def row_class(table: str) -> type[Row]:
    return TABLES["hazop" if table == "recommendations" else table]


def fields_of(table: str) -> list[str]:
    """The columns that a table of the study has."""
    kind = row_class(table)
    return [*fields_by_header(kind).values(), *(name for name in DESIGN_COLUMNS if name in kind.model_fields)]


def first_with_role(columns: list[SourceColumn], *roles: str) -> SourceColumn | None:
    for column in columns:
        if column.role in roles:
            return column
    return None


def named_by(names: SourceColumn, columns: list[SourceColumn]) -> list[SourceColumn]:
    """The columns of values, or of yes and no, that belong to a column of names."""
    return [column for column in columns if column.names is names]


def targets() -> dict[str, str]:
    """What --map may name on its right, each with its role."""
    roles = {role for known in ROLES.values() for role in known.values()} - {"effect", "credit"}
    roles |= {"credits", "ipl_rrf", "is_ipl", "extra"}
    for table in IMPORTED:
        roles.update(fields_of(table))
    return {role.replace("_", " "): role for role in sorted(roles)}


def map_names(index: int, labels: tuple[str, ...]) -> list[str]:
    """The names by which --map may call a column: its letter, its whole header, and the last line of that."""
    names = [f"column{column_letters(index).casefold()}", map_name(" ".join(labels))]
    if labels:
        names.append(map_name(labels[-1]))
    return names


def map_name(header: str) -> str:
    """The header without case, spaces and signs, unless it is only signs, as # is."""
    return letters_and_digits(header) or header.strip()
