"""Who must approve a SIF, and whose keys may sign."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from pydantic import Field

from sil_docs.model.entry import Entry, letters_and_digits, without_case
from sil_docs.model.fields import Names, SilField, Text
from sil_docs.model.location import Location, with_forward_slashes
from sil_docs.model.sil import Sil

# A line of OpenSSH's file starts with its principals, which are in quotes if they hold a space.
_PRINCIPALS = re.compile(r'\s*(?P<principals>(?:"[^"]*"|[^\s"#])+)\s')
_KEY = re.compile(r"(?<=\s)AAAA\S*")  # every public key starts so
_NAME_AND_ADDRESS = re.compile(r".*<(?P<address>[^<>]+)>")


class ApprovalPolicy(Entry):
    roles: Mapping[SilField, Names] = Field(default_factory=dict)  # each entry holds from its SIL upward
    allowed_signers: Text = ""

    @property
    def signers_path(self) -> str:
        return with_forward_slashes(self.allowed_signers) if self.allowed_signers else ""

    def roles_for(self, sil: Sil | None) -> list[str]:
        """The roles that must sign a SIF with this target. An unknown target needs them all."""
        needed: dict[str, str] = {}
        for lowest, roles in self.roles.items():
            if sil is None or sil >= lowest:
                for role in roles:
                    needed.setdefault(without_case(role), role)
        return list(needed.values())


@dataclass(frozen=True)
class AllowedSigners:
    """The file that the policy names. All the names of one key are one person."""

    location: Location
    text: str = ""
    problem: str = ""  # why it cannot be read

    @cached_property
    def lines(self) -> list[str]:
        """Without comments and blank lines."""
        stripped = [line.strip() for line in self.text.splitlines()]
        return [line for line in stripped if line and not line.startswith("#")]

    @cached_property
    def _people(self) -> list[list[str]]:
        """The names that go with each key. A pattern such as *@example.com names nobody."""
        by_key: dict[str, list[str]] = defaultdict(list)
        for line in self.lines:
            start = _PRINCIPALS.match(line)
            key = _KEY.search(line)
            if start and key:
                names = start["principals"].replace('"', "").split(",")
                by_key[key.group()] += [without_case(name) for name in names if not set(name) & set("*?!")]
        return list(by_key.values())

    def person(self, name: str) -> str | None:
        """The first principal of the one person whom the name means.

        A. Smith may sign as a.smith@example.com, as "A. Smith <a.smith@example.com>", or as "A Smith".
        """
        if with_address := _NAME_AND_ADDRESS.fullmatch(name):
            # The name in front is what readers see, so it must not be that of someone else.
            owner = self.person(with_address["address"])
            shown = self.person(name.rpartition("<")[0])
            return owner if shown in (None, owner) else None
        meant = {names[0] for names in self._people if without_case(name) in names}
        if not meant and letters_and_digits(name):
            for names in self._people:
                before_the_at = [letters_and_digits(principal.partition("@")[0]) for principal in names]
                if letters_and_digits(name) in before_the_at:
                    meant.add(names[0])
        return meant.pop() if len(meant) == 1 else None
