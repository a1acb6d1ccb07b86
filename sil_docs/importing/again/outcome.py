"""What an import decides, in the words of its report."""

from dataclasses import dataclass, field

from sil_docs.importing.request import Side


@dataclass
class Outcome:
    prefer: Side | None = None  # the side that wins a conflict
    changes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)  # that are not settled
    overwritten: list[str] = field(default_factory=list)  # the files in which a plain import would replace something
    loses_edits: bool = False

    def lose(self, what: str) -> None:
        self.loses_edits = True
        self.changes.append(f"Edit lost: {what}")

    def file_wins(self, conflict: str, fixed_in: str = "") -> bool:
        """Notes a conflict. `fixed_in` names the place of the study's value, where an import cannot change it."""
        if self.prefer == "study":
            self.changes.append(f"Kept as in the study: {conflict}")
        elif fixed_in:
            self.conflicts.append(
                f"{conflict}. An import does not change {fixed_in}: edit it yourself, or use --prefer study"
            )
        elif self.prefer == "file":
            self.lose(conflict)
            return True
        else:
            self.conflicts.append(conflict)
        return False
