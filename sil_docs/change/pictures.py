"""A picture as a fact of the text that names it, so that a changed file reaches whatever that text reaches."""

import re
from collections import defaultdict
from collections.abc import Mapping

from sil_docs.change.facts import Fact, Facts
from sil_docs.model.inputs import Input
from sil_docs.model.moc import Approval
from sil_docs.model.pictures import PictureUse
from sil_docs.model.study import Study

_STORED_NAME = re.compile(r"(?:.*\.)?picture \d+")


def picture_facts(study: Study) -> Mapping[Input, Facts]:
    """By the item that holds the text. A picture has a number and no name, so that it follows a renamed tag."""
    facts: dict[Input, Facts] = defaultdict(dict)
    for use in study.pictures:
        path = (*use.item.path, f"picture {use.number}")
        facts[use.item._replace(path=())][path] = Fact(use.picture.digest, _described(use), use.at, picture=use.picture)
    return facts


def _described(use: PictureUse) -> str:
    digest = use.picture.digest
    return f"{use.picture.path} (checksum {digest[:8]})" if digest else f"{use.picture.path} (not read)"


def without_pictures(facts: Facts) -> Facts:
    return {path: fact for path, fact in facts.items() if not fact.picture}


def covers_pictures(approval: Approval) -> bool:
    """Release 0.3.0 and those before it read no picture, so their approvals cover only the text that names one."""
    return any(_STORED_NAME.fullmatch(name) for fields in approval.basis.values() for name in fields)
