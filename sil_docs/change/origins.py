"""Where the two sides of a review come from, so that a signed review says what was signed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sil_docs.change.committed import is_committed
from sil_docs.change.review import Review, Side
from sil_docs.model.location import UsageError
from sil_docs.model.study import Study
from sil_docs.reading.git import Commit, Repository
from sil_docs.reading.git_source import sources_at
from sil_docs.reading.source import FolderSource


@dataclass(frozen=True)
class Origin:
    name: str
    commit: Commit | None
    is_uncommitted: bool = False  # its files differ from those of the commit
    why_no_commit: str = ""


def origins(review: Review, path: Path) -> tuple[Origin, Origin]:
    """Of the base and of the head. `path` is that of the studies."""
    olds = [difference.old for difference in review.differences if difference.old]
    news = [difference.new for difference in review.differences if difference.new]
    return _origin(review.base, olds, path), _origin(review.head, news, path)


def _origin(side: Side, studies: Sequence[Study], path: Path) -> Origin:
    if isinstance(side.place, str):
        with Repository(path) as repository:
            return Origin(side.name, repository.commit(side.place))
    try:
        with Repository(side.place) as repository:
            head = repository.find("HEAD")
            if head is None:
                return Origin(side.name, None, why_no_commit="the git repository has no commit yet")
            is_the_same = _is_as_committed(studies, side.place, repository, head)
            return Origin(side.name, repository.commit(head), is_uncommitted=not is_the_same)
    except UsageError as error:
        return Origin(side.name, None, why_no_commit=str(error))


def _is_as_committed(studies: Sequence[Study], folder: Path, repository: Repository, head: str) -> bool:
    committed = {source.path: source for source in sources_at(repository, head, repository.path_of(folder))}
    working = {repository.path_of(Path(study.folder)): study for study in studies}
    if committed.keys() != working.keys():
        return False
    return all(is_committed(each, FolderSource(Path(each.folder)), committed[path]) for path, each in working.items())
