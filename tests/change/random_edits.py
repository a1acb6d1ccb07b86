"""Random edits of the studies that `generated.py` makes."""

import copy

from tests.change.generated import Generator


def _members(content):
    if isinstance(content, dict):
        return content
    return dict(enumerate(content)) if isinstance(content, list) else {}


def _differences(one, other, path):
    """Each place where `other` has something else, with what it has there."""
    ours, theirs = _members(one), _members(other)
    for key in {**ours, **theirs}:
        if ours.get(key) != theirs.get(key) and (isinstance(one, dict) or key in ours):
            yield (*path, key), theirs.get(key)
            if type(ours.get(key)) is type(theirs.get(key)):
                yield from _differences(ours[key], theirs[key], (*path, key))


def _reorderings(content, path):
    """Each mapping, list and list in a cell, with its order reversed."""
    for key, member in _members(content).items():
        if isinstance(member, str) and "; " in member:
            yield (*path, key), "; ".join(reversed(member.split("; ")))
        elif isinstance(member, list):
            yield (*path, key), member[::-1]
        elif isinstance(member, dict):
            yield (*path, key), dict(reversed(member.items()))
        yield from _reorderings(member, (*path, key))


def _new_causes(study):
    """Each SIF with one more common cause. Two generated studies seldom differ by just that."""
    for path, sif in study.items():
        if path.startswith("sifs/"):
            number = sif["id"][-1]
            cause = {"tags": [f"XV-{number}A", f"PT-{number}A"], "beta": "5%"}
            yield (path, "common_causes"), [*(sif["common_causes"] or ()), cause]


def _removals(study):
    """Each file, row and top-level key."""
    for path, content in study.items():
        yield (path,), None
        for key in _members(content):
            yield (path, key), None


def edited(study, random, generator=Generator):
    """The study with one random edit, and where that is. The result may be a study that cannot be read."""
    kind = random.random()
    if kind < 0.15:
        edits = list(_reorderings(study, ()))
    elif kind < 0.25:
        edits = list(_removals(study))
    elif kind < 0.28:
        edits = list(_new_causes(study))
    else:
        edits = list(_differences(study, generator(random).study(), ()))
    # Half the time by file first, or the long files would get nearly every edit.
    file = random.choice(sorted({path[0] for path, _ in edits}))
    if random.random() < 0.5:
        edits = [(path, value) for path, value in edits if path[0] == file]
    path, value = random.choice(edits)
    result = copy.deepcopy(study)
    place = result
    for step in path[:-1]:
        place = place[step]
    place[path[-1]] = value
    return result, (path, value)
