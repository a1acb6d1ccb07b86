"""Old and new blocks as one list of marked blocks."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from sil_docs.model.word_changes import Mark
from sil_docs.publishing.documents.blocks import (
    Block,
    Heading,
    Items,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
    is_marked,
    walk,
)
from sil_docs.publishing.documents.marking.columns import JointCell, column_count, column_texts, joint_cells
from sil_docs.publishing.documents.marking.pairing import Pair, paired, shared_words
from sil_docs.publishing.documents.marking.runs import compared_text, content_of_runs, marked_runs
from sil_docs.publishing.documents.marking.whole import whole_cell, whole_item, whole_row, wholly

ALIKE = 0.4  # the share of their words that two texts must have in common, to be one text that was edited
_BARELY = 0.01  # a likeness that makes a pair where there is no better one
_Band = list[TableRow]  # rows that share a cell, and so come and go together. Most are one row


class Comparison:
    """`renames` leads from the old to the new name of each SIF and tag, so that its rows and pages are found again."""

    def __init__(self, renames: Mapping[str, str]) -> None:
        self._renames = renames
        names = "|".join(re.escape(name) for name in sorted(renames, key=len, reverse=True))
        self._old_name = re.compile(rf"(?<![\w-])(?:{names})(?![\w-])")

    def renamed(self, old_text: str) -> str:
        return self._old_name.sub(lambda name: self._renames[name[0]], old_text) if self._renames else old_text

    def blocks(self, olds: Sequence[Block], news: Sequence[Block]) -> list[Block]:
        old_contents = [_content(block) for block in olds]
        new_contents = [_content(block) for block in news]
        if old_contents == new_contents:
            return list(news)
        old_texts = [self.renamed(wording([block])) for block in olds]
        new_texts = [wording([block]) for block in news]

        def likeness(old: int, new: int) -> float:
            if not self._is_same_kind(olds[old], news[new]):
                return 0
            share = shared_words(old_texts[old], new_texts[new])
            if share >= ALIKE:
                return share
            is_in_its_place = old == new and len(olds) == len(news)
            is_short = max(len(old_texts[old].split()), len(new_texts[new].split())) <= 3  # such as a value
            if isinstance(news[new], Table | Items) or (is_in_its_place and is_short):
                return share + _BARELY
            return 0

        marked: list[Block] = []
        for old, new in paired([(old_contents, new_contents)], likeness):
            if old is not None and new is not None:
                is_same = old_contents[old] == new_contents[new]
                marked.append(news[new] if is_same else self._edited(olds[old], news[new]))
            elif old is not None:
                marked += wholly([olds[old]], "removed")
            elif new is not None:
                marked += wholly([news[new]], "added")
        return marked

    def _is_same_kind(self, old: Block, new: Block) -> bool:
        """A drawing that differs is never the same one."""
        if isinstance(old, Heading) and isinstance(new, Heading):
            return old.level == new.level
        if isinstance(old, Items) and isinstance(new, Items):
            return old.start == new.start
        if isinstance(old, Table) and isinstance(new, Table):
            if not old.head and not new.head:
                return column_count(old) == column_count(new)
            return not set(self._old_headers(old)).isdisjoint(column_texts(new, new.head))
        return isinstance(old, Paragraph) and isinstance(new, Paragraph)

    def _edited(self, old: Block, new: Block) -> Block:
        if isinstance(old, Paragraph) and isinstance(new, Paragraph):
            return replace(new, runs=marked_runs(old.runs, new.runs))
        if isinstance(old, Heading) and isinstance(new, Heading):
            return replace(new, marked_runs=marked_runs([TextRun(old.text)], [TextRun(new.text)]))
        if isinstance(old, Items) and isinstance(new, Items):
            return self._items(old, new)
        assert isinstance(old, Table)
        assert isinstance(new, Table)
        columns = self._columns(old, new)
        return replace(new, head=self._rows(old.head, new.head, columns), rows=self._rows(old.rows, new.rows, columns))

    def _items(self, old_list: Items, new_list: Items) -> Items:
        olds = old_list.items
        news = new_list.items
        old_texts = [self.renamed(wording(item)) for item in olds]
        new_texts = [wording(item) for item in news]

        def likeness(old: int, new: int) -> float:
            share = shared_words(old_texts[old], new_texts[new])
            return share if share >= ALIKE and olds[old] and news[new] else 0

        contents = [_contents(item) for item in olds], [_contents(item) for item in news]
        items = []
        labels = []
        for old, new in paired([contents], likeness):
            if old is not None and new is not None:
                items.append(self.blocks(olds[old], news[new]))
                labels.append(_label(old_list.label(old), new_list.label(new)))
            elif old is not None:
                items.append(whole_item(olds[old], "removed"))
                labels.append([TextRun(old_list.label(old), mark="removed")])
            elif new is not None:
                items.append(whole_item(news[new], "added"))
                labels.append([TextRun(new_list.label(new), mark="added")])
        return replace(new_list, items=items, labels=labels)

    def _old_headers(self, old: Table) -> list[str]:
        return [self.renamed(text) for text in column_texts(old, old.head)]

    def _columns(self, old: Table, new: Table) -> list[Pair]:
        """By their headers. A column whose header was reworded is known by that header, or by what it holds."""
        old_headers = self._old_headers(old)
        new_headers = column_texts(new, new.head)
        old_bodies = column_texts(old, old.rows)
        new_bodies = column_texts(new, new.rows)

        def likeness(before: int, after: int) -> float:
            of_header = shared_words(old_headers[before], new_headers[after])
            is_same_body = old_bodies[before] == new_bodies[after]
            return of_header + _BARELY if of_header >= ALIKE or is_same_body else 0

        return paired([(old_headers, new_headers)], likeness)

    def _rows(self, old_rows: Sequence[TableRow], new_rows: Sequence[TableRow], columns: list[Pair]) -> list[TableRow]:
        """A row is known by its key. A row with another id is another row, however alike the two are."""
        olds = _bands(old_rows)
        news = _bands(new_rows)
        old_keys = [self.renamed(_key(band)) for band in olds]
        new_keys = [_key(band) for band in news]
        old_texts = [self.renamed(_band_wording(band)) for band in olds]
        new_texts = [_band_wording(band) for band in news]

        def likeness(old: int, new: int) -> float:
            share = shared_words(old_texts[old], new_texts[new])
            if old_keys[old] == new_keys[new]:
                return 1 + share
            is_reworded = shared_words(old_keys[old], new_keys[new]) > ALIKE
            is_only_row = len(olds) == len(news) == 1
            return share if (is_reworded or is_only_row) and share >= ALIKE else 0

        contents = [_band_content(band) for band in olds], [_band_content(band) for band in news]
        rows: list[TableRow] = []
        for old, new in paired([contents, (_if_unique(old_keys), _if_unique(new_keys))], likeness):
            before = [] if old is None else olds[old]
            after = [] if new is None else news[new]
            if edited := self._edited_band(before, after, columns):
                rows += edited
            else:
                rows += [_lone_row(row, "removed", columns) for row in before]
                rows += [_lone_row(row, "added", columns) for row in after]
        return rows

    def _edited_band(self, olds: _Band, news: _Band, columns: list[Pair]) -> _Band | None:
        """None where their cells do not lie on each other."""
        if len(olds) != len(news):
            return None
        rows = []
        for old, new in zip(olds, news, strict=True):
            cells = joint_cells(old, new, columns)
            if cells is None or any(_spans_other_rows(cell) for cell in cells):
                return None
            rows.append(replace(new, cells=[self._cell(cell) for cell in cells]))
        return rows

    def _cell(self, joint: JointCell) -> TableCell:
        old = joint.old
        new = joint.new
        if old is None or new is None:
            return _lone_cell(joint)
        blocks = self.blocks(old.blocks, new.blocks)
        if old.fill != new.fill and not is_marked(blocks):  # as when a cell of the risk matrix has another rank
            blocks = wholly(old.blocks, "removed") + wholly(new.blocks, "added")
        return replace(new, blocks=blocks, span=joint.span)


def _label(old: str, new: str) -> list[TextRun]:
    """A step that has another number is cited by that number from now on, so that is a change too."""
    return [TextRun(new)] if old == new else [TextRun(old, mark="removed"), TextRun(new, mark="added")]


def _spans_other_rows(joint: JointCell) -> bool:
    old = joint.old
    new = joint.new
    return old is not None and new is not None and (old.row_span, old.continued) != (new.row_span, new.continued)


def _lone_row(row: TableRow, mark: Mark, columns: list[Pair]) -> TableRow:
    """A row that only one of the tables has, across the columns of both."""
    joints = joint_cells(row, None, columns) if mark == "removed" else joint_cells(None, row, columns)
    assert joints is not None
    cells = [replace(joint.old or joint.new or TableCell([]), span=joint.span, mark=joint.mark) for joint in joints]
    return whole_row(replace(row, cells=cells), mark)


def _lone_cell(joint: JointCell) -> TableCell:
    cell = whole_cell(joint.old or joint.new or TableCell([]), "removed" if joint.old else "added")
    return replace(cell, span=joint.span, mark=joint.mark)


def _bands(rows: Iterable[TableRow]) -> list[_Band]:
    bands: list[_Band] = []
    for row in rows:
        if bands and any(cell.continued for cell in row.cells):
            bands[-1].append(row)
        else:
            bands.append([row])
    return bands


def _key(band: _Band) -> str:
    """The first line of the first cell that holds any text."""
    texts = (wording(cell.blocks) for cell in band[0].cells)
    return next(filter(None, texts), "").partition("\n")[0]


def _if_unique(keys: Sequence[str]) -> list[Hashable]:
    """Rows that share a key are left to be paired by likeness."""
    counts = Counter(keys)
    return [key if counts[key] == 1 else object() for key in keys]


def wording(blocks: Iterable[Block]) -> str:
    """The text that is compared, with a line for each heading and each paragraph."""
    lines = []
    for block in walk(blocks):
        if isinstance(block, Heading):
            lines.append(block.text)
        elif isinstance(block, Paragraph):
            lines.append("".join(map(compared_text, block.runs)))
    return "\n".join(lines)


def _band_wording(band: _Band) -> str:
    return wording(block for row in band for cell in row.cells for block in cell.blocks)


def _content(block: Block) -> Hashable:
    """Blocks with equal content need no mark."""
    if isinstance(block, Paragraph):
        return block.kind, content_of_runs(block.runs)
    if isinstance(block, Items):
        return block.kind, block.start, tuple(_contents(item) for item in block.items)
    if isinstance(block, Table):
        return block.kind, _band_content(block.head), _band_content(block.rows)
    return repr(block)


def _contents(blocks: Iterable[Block]) -> Hashable:
    return tuple(_content(block) for block in blocks)


def _band_content(rows: Iterable[TableRow]) -> Hashable:
    return tuple(
        tuple((cell.span, cell.row_span, cell.fill, _contents(cell.blocks)) for cell in row.cells) for row in rows
    )
