"""The two sides of a review: which revisions or folders they are, and which study is compared with which."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from sil_docs.change.changes import RENAMED_ABOVE, resemblance
from sil_docs.change.history import moc_trailers
from sil_docs.model.display import counted
from sil_docs.model.location import Fault, StudyError, UsageError, quoted
from sil_docs.model.study import Study
from sil_docs.reading.git import Repository
from sil_docs.reading.git_source import GitSource, sources_at
from sil_docs.reading.loader import load_sources, load_study
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import find_studies

Pair = tuple[Study | None, Study | None]  # before and after


@dataclass(frozen=True)
class Sides:
    pairs: Sequence[Pair]
    base: Path | str  # a folder, or the id of a commit
    head: Path | str
    trailers: Sequence[str] = ()  # the records that the commits under review name
    notes: Sequence[str] = ()  # what a reader must know about the base
    # By the folder of each old study, that study at the base's newest commit, where a record may be used up by now.
    base_sources: dict[str, GitSource] = field(default_factory=dict)


@contextmanager
def open_sides(path: Path, base: str, head: str | None, parse: ParsedFiles | None = None) -> Iterator[Sides]:
    """`base` and `head` are folders or revisions. Without `head`, it is the working tree at `path`.

    As in git, the base `main...` is the commit at which the head left main, and `main...other` names the head too.
    """
    parse = parse or ParsedFiles()  # a file that both sides have is parsed once
    base_folder = _as_folder(base, path)
    revision, from_fork, other = ("", "", "") if base_folder else base.partition("...")
    if other not in ("", "HEAD"):
        if head is not None:
            raise UsageError(f"{quoted(base)} names a head, and so does --head; leave one of them out")
        head = other
    head_folder = path if head is None else _as_folder(head, path)
    if base_folder and head_folder:
        yield Sides(_paired(*_load_both(base_folder, head_folder, parse), any_names=True), base_folder, head_folder)
        return
    try:
        repository = Repository(path)
    except UsageError as error:
        name = head if base_folder else base
        raise UsageError(f"{quoted(name or '')} is not a study folder, and {error}") from None
    with repository:
        first = None if base_folder else repository.commit(revision).oid
        last = None if head_folder else repository.commit(head or "").oid
        end = last or repository.find("HEAD")
        tip = first
        if first and from_fork:
            first = _fork(repository, first, end, revision)
        inside = repository.path_of(path)
        sources = sources_at(repository, first, inside) if first else []
        olds = load_sources(find_studies(base_folder) if base_folder else sources, parse)
        at_head = find_studies(head_folder) if head_folder else sources_at(repository, last or "", inside)
        news = load_sources(at_head, parse)
        if not olds and not news:
            raise UsageError(f"{path} holds no study at either revision")
        if first and {study.id for study in news} - {study.id for study in olds}:
            for source, study in list(_moved_here(repository, first, last, olds, news)):
                sources.append(source)
                olds.append(study)
        yield Sides(
            pairs=_paired(olds, news, any_names=bool(base_folder)),
            base=base_folder or first or "",
            head=head_folder or last or "",
            trailers=moc_trailers(repository.log(f"{first}..{end}")) if first and end else [],
            notes=list(_moved_on(repository, first, end, revision)) if first and end else [],
            base_sources={source.folder: replace(source, commit=tip or source.commit) for source in sources},
        )


def _fork(repository: Repository, base: str, head: str | None, name: str) -> str:
    if forks := repository.merge_bases(base, head or base):
        return forks[0]
    shallow = "; this clone is shallow, so run `git fetch --unshallow`" if repository.is_shallow else ""
    raise UsageError(f"{quoted(name)} has no commit in common with the head{shallow}")


def _moved_on(repository: Repository, base: str, head: str, name: str) -> Iterator[str]:
    if ahead := repository.log(f"{head}..{base}"):
        yield (
            f"{name} has moved on by {counted(len(ahead), 'commit')} that this version lacks. Their changes are shown "
            f"here as undone. To see only this version's own changes, merge {name} first, or use --base {name}..."
        )


def _as_folder(side: str, path: Path) -> Path | None:
    """A folder that holds a study. Anything else is taken for a revision."""
    try:
        if not side or not find_studies(Path(side)):
            return None
    except (StudyError, OSError, ValueError):
        return None
    is_revision = False
    with suppress(UsageError), Repository(path) as repository:
        is_revision = repository.find(side) is not None
    if is_revision:
        raise UsageError(f"{quoted(side)} is both a folder and a revision; write ./{side} or {side}~0")
    return Path(side)


def _load_both(base: Path, head: Path, parse: ParsedFiles) -> tuple[list[Study], list[Study]]:
    """The faults of both sides are reported together."""
    loaded = []
    faults: list[Fault] = []
    for folder in (base, head):
        try:
            loaded.append(load_sources(find_studies(folder), parse))
        except StudyError as error:
            faults += error.faults
    if faults:
        raise StudyError(faults)
    return loaded[0], loaded[1]


def _moved_here(
    repository: Repository, base: str, head: str | None, olds: list[Study], news: list[Study]
) -> Iterator[tuple[GitSource, Study]]:
    """Studies that were elsewhere in the repository, are gone from there, and resemble one that is new here."""
    for folder in repository.folders(base, "", depth=6):
        file = f"{folder}/study.yaml"
        source = GitSource(repository, base, folder)
        remains = repository.item(head, file) if head else (repository.root / file.lstrip("/")).exists()
        if not remains and source.id not in {study.id for study in olds}:
            with suppress(StudyError):
                study = load_study(source)
                if any(resemblance(study, new) > RENAMED_ABOVE for new in news):
                    yield source, study


def _paired(olds: list[Study], news: list[Study], *, any_names: bool) -> list[Pair]:
    """By id, or else by content. Two single folders are compared whatever they are called."""
    if any_names and len(olds) == len(news) == 1:
        return [(olds[0], news[0])]
    left = {study.id: study for study in olds}
    by_id = [(left.pop(new.id, None), new) for new in news]
    pairs: list[Pair] = []
    for old, new in by_id:
        if old is None:
            old = _take_resembling(new, left)
        pairs.append((old, new))
    pairs += [(old, None) for old in left.values()]
    return pairs


def _take_resembling(new: Study, left: dict[str, Study]) -> Study | None:
    """Removes from `left` the first study that resembles the new one."""
    for key, old in left.items():
        if resemblance(old, new) > RENAMED_ABOVE:
            return left.pop(key)
    return None
