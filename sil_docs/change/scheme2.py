"""Approval scheme 2: the facts of all that a SIF's result read.

Which inputs those are may improve from release to release. How they are written, here and in facts.py, may not.
"""

import json
from collections.abc import Mapping
from hashlib import sha256

from sil_docs.change.basis import Basis
from sil_docs.change.facts import Fact, Facts, Path
from sil_docs.change.items import HISTORY_KINDS, SHARED, Key
from sil_docs.model.location import one_line

_LONGEST_TEXT = 100


def _digest(content: object) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()


def fingerprint(facts: Mapping[Key, Facts]) -> str:
    """Of names and values together, so that two values cannot trade places unseen."""
    named = []
    for key, own in facts.items():
        for path, fact in own.items():
            named.append((key, path, fact.canonical))
    return _digest(sorted(named))


def study_digest(basis: Basis) -> str:
    """Of the whole study. Where it holds and a fingerprint does not, no edit can be the cause."""
    return fingerprint({key: basis.facts(key) for key in basis.items if key.kind not in HISTORY_KINDS})[:16]


def stored(facts: Mapping[Key, Facts]) -> dict[str, dict[str, str]]:
    """The `basis` of an approval file."""
    basis = {}
    for key, own in facts.items():
        item = key.kind if key in SHARED else f"{key.kind} {key.id}"
        basis[item] = {_name(path, fact): _value(fact) for path, fact in own.items()}
    return basis


def _name(path: Path, fact: Fact) -> str:
    """A key with a point in it is quoted, so that two paths never get one name."""
    keys = []
    for key in path:
        needs_quotes = "." in key or '"' in key
        keys.append(json.dumps(key, ensure_ascii=False) if needs_quotes else key)
    name = ".".join(keys)
    return f"{name} (order)" if fact.is_order else name


def _value(fact: Fact) -> str:
    """A digest of the value, to tell whether it has changed, and its text, to say from what."""
    text = " ".join(one_line(fact.text).split())
    if len(text) > _LONGEST_TEXT:
        text = text[: _LONGEST_TEXT - 1] + "…"
    return f"{_digest(fact.canonical)[:8]} {text}".strip()
