"""What is asked. Times are hours from the as-of date."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

DAY = 24.0


@dataclass(frozen=True)
class Question:
    """Every bypass begins on the as-of date."""

    bypassed: tuple[str, ...] = ()
    hours: float = 0.0  # for how long they are bypassed
    deferred: Mapping[str, float] = field(default_factory=dict)  # by tag, when its proof test is done

    @property
    def tags(self) -> set[str]:
        return {*self.bypassed, *self.deferred}

    @property
    def end(self) -> float:
        """When the last bypass is removed and the last test is done."""
        return max([self.hours, *self.deferred.values()])

    def bypassed_for(self, hours: float) -> "Question":
        return replace(self, hours=hours)

    def deferred_to(self, hours: float) -> "Question":
        return replace(self, deferred=dict.fromkeys(self.deferred, hours))
