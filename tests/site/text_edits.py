"""Random edits of a study's files, made as a user would: one number, word, name, cell or line at a time."""

import csv
import io
import re

_NUMBER = re.compile(r"(?<![\w.-])\d+(?:\.\d+)?(?![\d.-])")
_NAME = re.compile(r"\b(?:\d+-)?[A-Z]+-\d+[A-Z]?\b")
_WORD = re.compile(r"(?<= )[a-z]{3,}(?=[ ,.\n])")


def _replaced(pattern, text, random, new):
    matches = list(pattern.finditer(text))
    if not matches:
        return text
    match = random.choice(matches)
    return text[: match.start()] + new(match[0]) + text[match.end() :]


def number(text, names, random):
    return _replaced(_NUMBER, text, random, lambda old: f"{float(old) * random.choice((0.5, 2, 10)):g}")


def word(text, names, random):
    return _replaced(_WORD, text, random, lambda old: random.choice((f"{old} again", random.choice(names))))


def name(text, names, random):
    return _replaced(_NAME, text, random, lambda old: random.choice(names))


def line(text, names, random):
    """Removes a line, moves it, or moves those below it."""
    lines = text.splitlines(keepends=True)
    here = random.randrange(len(lines))
    kind = random.choice(("remove", "move", "blank"))
    moved = "\n" if kind == "blank" else lines.pop(here)
    if kind != "remove":
        lines.insert(random.randint(min(1, len(lines)), len(lines)), moved)
    return "".join(lines)


def cell(text, names, random):
    """Gives a cell the text of another in its column, or empties it."""
    rows = list(csv.reader(io.StringIO(text)))
    filled = [row for row in rows[1:] if len(row) == len(rows[0])]
    if filled:
        column = random.randrange(len(rows[0]))
        random.choice(filled)[column] = random.choice(["", *(row[column] for row in filled)])
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerows(rows)
    return written.getvalue()


def edit_one(files, random):
    """Changes one of the files. Gives it, and the bytes that it held before."""
    texts = {file: file.read_text(encoding="utf-8") for file in files}
    names = sorted({"XV-1", *_NAME.findall("\n".join(texts.values()))})
    while True:
        file = random.choice([file for file in files if texts[file]])
        kinds = [number, number, word, name, line, *([cell, cell] if file.suffix == ".csv" else [])]
        edited = random.choice(kinds)(texts[file], names, random)
        if edited != texts[file]:
            before = file.read_bytes()
            file.write_bytes(edited.encode())
            return file, before
