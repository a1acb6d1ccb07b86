"""The text of Word's paragraphs, as a reader sees it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from sil_docs.reading.styled import Run

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MATH_TEXT = "{http://schemas.openxmlformats.org/officeDocument/2006/math}oMath"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"  # repeats what stands before it
_DELETIONS = (f"{W}del", f"{W}moveFrom")
NOTE_KINDS = ("footnote", "endnote")
_NOTE_REFERENCES = {f"{W}{kind}Reference": kind for kind in NOTE_KINDS}
_SIGNS = {f"{W}tab": " ", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
# The signs of the font Symbol that numbers are written with. Any other shows as unknown, and so is never misread.
_SYMBOLS = {"B4": "×", "2D": "-", "A3": "≤", "B3": "≥", "B0": "°", "B1": "±", "B7": "•", "6C": "λ", "6D": "µ"}
_DEEPEST_STYLE = 20


def value_of(element: Element | None, path: str) -> str | None:
    """The value of a property such as "tcPr/gridSpan". It is blank if it has none, and None if it is not there."""
    if element is None:
        return None
    setting = element.find("/".join(W + name for name in path.split("/")))
    return None if setting is None else setting.get(f"{W}val", "")


def is_on(value: str | None) -> bool:
    return value is not None and value not in ("0", "false", "off")


def parts(element: Element, *names: str) -> Iterator[Element]:
    """The children with those names, also from inside content controls and other wrappers."""
    for child in element:
        if child.tag.removeprefix(W) in names:
            yield child
        elif child.tag != _FALLBACK:
            yield from parts(child, *names)


class WordStyles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall(f"{W}style")
        self.by_id = {style.get(f"{W}styleId"): style for style in styles}

    def value(self, style_id: str | None, path: str) -> str | None:
        """A property of the style, or of the one that it is based on."""
        for _ in range(_DEEPEST_STYLE):
            style = self.by_id.get(style_id)
            if style is None or value_of(style, path) is not None:
                return value_of(style, path)
            style_id = value_of(style, "basedOn")
        return None

    def of_paragraph(self, paragraph: Element, path: str) -> str | None:
        own = value_of(paragraph, path)
        return self.value(value_of(paragraph, "pPr/pStyle"), path) if own is None else own

    def of_run(self, run: Element, paragraph: Element, name: str) -> str | None:
        path = f"rPr/{name}"
        own = value_of(run, path)
        if own is None:
            own = self.value(value_of(run, "rPr/rStyle"), path)
        return self.value(value_of(paragraph, "pPr/pStyle"), path) if own is None else own

    def runs(self, paragraph: Element) -> list[Run]:
        """The text with every tracked change accepted."""
        runs = []
        for part in parts(paragraph, "r", "del", "moveFrom", _MATH_TEXT):
            if part.tag == _MATH_TEXT:  # its layout is lost, so 10 to the power of 2 must not pass for 102
                runs.append(Run(f"[formula {' '.join(part.itertext())}]"))
            elif part.tag not in _DELETIONS:
                is_struck = any(is_on(self.of_run(part, paragraph, name)) for name in ("strike", "dstrike", "vanish"))
                is_raised = self.of_run(part, paragraph, "vertAlign") == "superscript"
                is_raised = is_raised and not any(child.tag in _NOTE_REFERENCES for child in part)  # a mark is no power
                runs.append(Run(_run_text(part), is_struck, is_raised))
        return runs

    def is_bold(self, paragraph: Element) -> bool:
        runs = [run for run in parts(paragraph, "r") if _run_text(run).strip()]
        return all(is_on(self.of_run(run, paragraph, "b")) for run in runs)


def deleted_text(element: Element) -> str:
    """What tracked changes cut out."""
    deletions = parts(element, "del", "moveFrom")
    return " ".join("".join(map(_run_text, parts(deletion, "r"))) for deletion in deletions).strip()


def note_mark(kind: str, element: Element) -> str:
    """As Markdown writes it. Footnotes and endnotes are numbered apart."""
    return f"[^{kind[0]}{element.get(f'{W}id', '')}]"


def _run_text(run: Element) -> str:
    texts = []
    for child in run:
        if child.tag in (f"{W}t", f"{W}delText"):
            texts.append(child.text or "")
        elif kind := _NOTE_REFERENCES.get(child.tag):
            texts.append(note_mark(kind, child))
        elif child.tag == f"{W}sym":
            is_symbol = child.get(f"{W}font") == "Symbol"
            code = child.get(f"{W}char", "")[-2:].upper()
            texts.append(_SYMBOLS[code] if is_symbol and code in _SYMBOLS else "\N{REPLACEMENT CHARACTER}")
        else:
            texts.append(_SIGNS.get(child.tag, ""))
    return "".join(texts)
