"""The source is written for an engineer who must audit it. These are the rules of that which a program can check."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

import pytest

SOURCE = Path(__file__).parent.parent / "sil_docs"


def is_condition(node: ast.expr) -> bool:
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    if isinstance(node, ast.BoolOp):
        return any(is_condition(value) for value in node.values)
    if isinstance(node, ast.Call):
        return ast.unparse(node.func) in ("bool", "any", "all", "isinstance")
    if isinstance(node, ast.Name | ast.Attribute):
        name = ast.unparse(node).rpartition(".")[2]
        return name.startswith(("is_", "has_"))
    return isinstance(node, ast.Compare)


def is_wording(node: ast.expr) -> bool:
    """Nobody repeats words, so whatever multiplies them is a condition. Padding, such as " " * 4, is no wording."""
    if isinstance(node, ast.List | ast.Tuple):
        return any(is_wording(item) for item in node.elts)
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return sum(letter.isalpha() for letter in node.value) > 1
    return isinstance(node, ast.JoinedStr)


def multiplies_by_a_condition(node: ast.AST) -> bool:
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    return any(is_condition(side) or is_wording(side) for side in (node.left, node.right))


def nests_conditionals(node: ast.AST) -> bool:
    if not isinstance(node, ast.IfExp):
        return False
    return any(isinstance(inner, ast.IfExp) and inner is not node for inner in ast.walk(node))


def name_given_by(node: ast.AST) -> str:
    if isinstance(node, ast.arg):
        return node.arg
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return node.id
    if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
        return node.attr
    return ""


def faults_in(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if multiplies_by_a_condition(node):
            yield f"{node.lineno}: write an `if`, and do not multiply by a condition"
        if isinstance(node, ast.Assign) and len(node.targets) > 1:
            yield f"{node.lineno}: write one assignment on each line"
        if nests_conditionals(node):
            yield f"{node.lineno}: write the nested conditional expression as statements"
        if name_given_by(node) == "found":
            yield f"{node.lineno}: name `found` for what it holds"


def test_the_source_is_plain():
    faults = []
    for file in sorted(SOURCE.rglob("*.py")):
        name = file.relative_to(SOURCE).as_posix()
        faults += [f"{name}:{fault}" for fault in faults_in(file.read_text(encoding="utf-8"))]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("package", ["model", "linking", "reading"])
def test_the_map_of_a_package_names_each_of_its_files(package):
    text = (SOURCE / package / "__init__.py").read_text(encoding="utf-8")
    files = {file.stem for file in (SOURCE / package).glob("[a-z]*.py")}
    assert files <= set(re.findall(r"`(\w+)(?:\.py)?`", text))
    assert set(re.findall(r"`(\w+)\.py`", text)) <= files


@pytest.mark.parametrize(
    "source",
    [
        "text = ending * (count > 1)",
        "text = f', {count} waived' * waived",
        "names = ['source'] * wanted",
        "items = [item] * bool(paths)",
        "items = [item] * result.is_open",
        "one = other = 0",
        "sign = 1 if up else -1 if down else 0",
        "for found in results: pass",
        "def show(found): pass",
        "self.found = result",
    ],
)
def test_dense_code_is_noticed(source):
    assert len(list(faults_in(source))) == 1


@pytest.mark.parametrize("source", ["gap = ' ' * width", "row = [''] * (count or 1)", "sign = 1 if up else -1"])
def test_plain_code_passes(source):
    assert not list(faults_in(source))
