"""Which of the roles that the policy asks for have signed."""

from collections.abc import Iterable, Mapping

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.moc import Signature
from sil_docs.model.policy import AllowedSigners


def roles_needed(assessed: SifAssessment) -> list[str]:
    """By the SIF's target. While a doubt may raise that target, every role is needed."""
    policy = assessed.study.criteria.approval_policy
    if not policy.roles:
        return []
    is_in_doubt = bool(assessed.verification.judgement.decisive)
    return policy.roles_for(None if is_in_doubt else assessed.target.sil)


def roles_missing(roles: Iterable[str], signatures: Iterable[Signature], signers: AllowedSigners | None) -> list[str]:
    """The roles that are left when each person fills one at the most, in the way that fills the most."""
    people: dict[str, list[str]] = {role: [] for role in roles}
    for signature in signatures:
        for role, who in people.items():
            if letters_and_digits(role) == letters_and_digits(signature.role):
                who.append(_person(signature.by, signers))
    role_of: dict[str, str] = {}
    return [role for role in people if not _fill(role, people, role_of, asked=set())]


def _person(name: str, signers: AllowedSigners | None) -> str:
    """The same for "A. Smith", "a smith" and "Smith, A.", and for all the names of one allowed key."""
    listed = signers.person(name) if signers else None
    words = [letters_and_digits(word) for word in name.replace(".", " ").replace(",", " ").split()]
    return listed or " ".join(sorted(words))


def _fill(role: str, people: Mapping[str, list[str]], role_of: dict[str, str], asked: set[str]) -> bool:
    """Gives the role to one who signed in it. One who has a role already may leave that one to somebody else."""
    for person in people[role]:
        if person in asked:
            continue
        asked.add(person)
        if person not in role_of or _fill(role_of[person], people, role_of, asked):
            role_of[person] = role
            return True
    return False
