"""Which statements of a notebook the browser must run: those that show a form, and what they depend on.

Derivations, figures and tables keep their saved outputs, so SymPy and the like are never needed for them.
"""

import ast
import builtins
import importlib.util
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode

import rcwidgets
from rcwidgets.api.calculator import Calculator
from rcwidgets.api.catalogue import INDEX
from rcwidgets.api.workbook import Workbook
from rcwidgets.serving.site.session import Statement

OWN = " own calculators"  # stands for those that a notebook declares, which other cells may find by name
ANY = " any name"  # what `import *` binds
_LOOK_UP = {"calculator", "calculators", "check_form", "teacher_form"}
_DEFINITIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_BINDINGS = _DEFINITIONS | ast.Assign | ast.AnnAssign | ast.AugAssign | ast.Import | ast.ImportFrom
# Methods that leave their object as it is. Any other may change it.
_READING = {*vars(Calculator), *vars(Workbook), "items", "keys", "values", "get", "copy", "plot"} - {
    "exercise",
    "drawing",
}


@cache
def _form_makers() -> set[str]:
    offered: dict[str, Any] = {**vars(rcwidgets), **vars(Calculator), **vars(Workbook)}
    return {name for name, it in offered.items() if getattr(it, "__annotations__", {}).get("return") == "FormWidget"}


def is_still_form(output: NotebookNode) -> bool:
    return 'class="rc-run-hint"' in output.get("data", {}).get("text/html", "")


@dataclass
class _Read:
    """A statement at the top of a cell, with the names that it uses, binds anew, and may change."""

    cell: int
    node: ast.stmt
    uses: set[str]
    binds: set[str]
    changes: set[str]
    has_form: bool


def program_of(notebook: NotebookNode) -> list[Statement]:
    statements = list(_read(notebook))
    showing = {place for place, each in enumerate(statements) if each.has_form and _may_show(each.node)}
    for index, cell in enumerate(notebook.cells):
        own = {place for place, each in enumerate(statements) if each.cell == index}
        # A function from another file made the form that was saved here.
        if any(map(is_still_form, cell.get("outputs", []))) and not own & showing:
            showing |= {place for place in own if _may_show(statements[place].node)}
    needs = {place: _needed_by(statements, place) for place in range(len(statements))}
    wanted = set(showing)
    for place in reversed(range(len(statements))):
        wanted |= needs[place] if place in wanted else set()
    order = sorted(wanted)
    return [
        Statement(
            cell=statements[place].cell,
            code=_code(statements, place) if place in showing else ast.unparse(statements[place].node),
            shows=place in showing,
            needs=sorted(map(order.index, needs[place])),
        )
        for place in order
    ]


def may_have_output(cell: NotebookNode) -> bool:
    return any(map(_may_show, _parsed(cell.source)))


def _may_show(node: ast.stmt) -> bool:
    return not isinstance(node, _BINDINGS)


def _code(statements: list[_Read], place: int) -> str:
    """As in a notebook, the value of a cell's last line is shown."""
    node, following = statements[place].node, statements[place + 1 : place + 2]
    if isinstance(node, ast.Expr) and not (following and following[0].cell == statements[place].cell):
        return f"display({ast.unparse(node)})"
    return ast.unparse(node)


def _needed_by(statements: list[_Read], place: int) -> set[int]:
    """For each name that it uses: the statement that last bound it, and those that may have changed it since."""
    names, needed = set(statements[place].uses), set()
    for earlier in reversed(range(place)):
        each = statements[earlier]
        if names & (each.binds | each.changes) or (ANY in each.binds and names - {OWN, "display", *vars(builtins)}):
            needed.add(earlier)
            names -= each.binds
    return needed


def _parsed(source: str) -> list[ast.stmt]:
    """Magic commands are left out, but for running a file. A cell that is not Python shows what it has saved."""
    source = re.sub(r"(?m)\A%%time\b.*$", "", source)
    source = re.sub(r"(?m)^%run +(?:-i +)?(?:\./)?(\w+)(?:\.py)? *$", r"from \1 import *", source)
    try:
        body = ast.parse(TransformerManager().transform_cell(source)).body
    except (SyntaxError, ValueError):
        return []
    return [node for node in body if not ast.unparse(node).startswith("get_ipython()")]


def _read(notebook: NotebookNode) -> Iterator[_Read]:
    modules: set[str] = set()
    functions: dict[str, _Read] = {}
    forms: set[str] = set()  # names that hold a form, or a function that makes one
    own: set[str] = set()  # names that hold a calculator of the notebook's own
    for index, cell in enumerate(notebook.cells):
        for node in _parsed(cell.source) if cell.cell_type == "code" else ():
            uses, stores = _names(node, ast.Load), _names(node, ast.Store)
            calls = {_called(call) for call in ast.walk(node) if isinstance(call, ast.Call)}
            changes = _changed(node, modules, set(functions))
            if isinstance(node, ast.Import | ast.ImportFrom):
                stores = _imported(node)
                modules |= stores
                changes |= {OWN} if _imports_own_file(node) else set()
            if isinstance(node, ast.AugAssign):
                uses |= stores
            if isinstance(node, _DEFINITIONS):
                uses -= stores | {argument.arg for argument in ast.walk(node) if isinstance(argument, ast.arg)}
                stores = {node.name}
            # A function looks its names up, and makes its changes, when it is called.
            for function in [functions[name] for name in uses if name in functions]:
                uses |= function.uses
                changes |= function.changes
            if "Calculator" in calls:
                changes.add(OWN)
            if OWN in changes:
                own |= stores
            if changes & own:
                changes.add(OWN)
            if _looks_up_own(node):
                uses.add(OWN)
            # A loop or a condition may leave a name as it was.
            binds = stores if isinstance(node, _BINDINGS) else set()
            has_form = bool(calls & _form_makers() or uses & forms)
            forms = forms | stores if has_form else forms - binds
            read = _Read(index, node, uses, binds, changes | (stores - binds), has_form)
            if isinstance(node, _DEFINITIONS):
                functions[node.name] = read
            yield read


def _names(node: ast.AST, context: type) -> set[str]:
    """Without the variables of comprehensions, which are their own."""
    loops = (each.target for each in ast.walk(node) if isinstance(each, ast.comprehension))
    private = {id(name) for target in loops for name in ast.walk(target)}
    hidden = {name.id for name in ast.walk(node) if isinstance(name, ast.Name) and id(name) in private}
    iterated = (each.iter for each in ast.walk(node) if isinstance(each, ast.comprehension))
    hidden -= {name.id for source in iterated for name in ast.walk(source) if isinstance(name, ast.Name)}
    found = {name.id for name in ast.walk(node) if isinstance(name, ast.Name) and isinstance(name.ctx, context)}
    if context is ast.Store:
        imports = (each for each in ast.walk(node) if isinstance(each, ast.Import | ast.ImportFrom))
        found |= {name for each in imports for name in _imported(each)}
        found |= {each.name for each in ast.walk(node) if isinstance(each, _DEFINITIONS)}
    return found - hidden


def _imported(node: ast.Import | ast.ImportFrom) -> set[str]:
    names = {(alias.asname or alias.name).partition(".")[0] for alias in node.names}
    if isinstance(node, ast.ImportFrom) and str(node.module).startswith("IPython"):
        names.discard("display")  # the page has its own
    return {ANY} if "*" in names else names


def _imports_own_file(node: ast.Import | ast.ImportFrom) -> bool:
    modules = [node.module or ""] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
    tops = {module.partition(".")[0] for module in modules} - {"", *sys.modules}
    return any(importlib.util.find_spec(top) is None for top in tops)


def _called(call: ast.Call) -> str:
    return call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")


def _root(node: ast.expr) -> str:
    """`a` of `a.b[0].c`. What a call returns is another object."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return getattr(node, "id", "")


def _changed(node: ast.stmt, modules: set[str], functions: set[str]) -> set[str]:
    changed = set()
    for part in ast.walk(node):
        if isinstance(part, ast.Attribute | ast.Subscript) and not isinstance(part.ctx, ast.Load):
            changed.add(_root(part))
        elif isinstance(part, ast.Global):
            changed.update(part.names)
        elif isinstance(part, _DEFINITIONS):
            changed.update(_root(decorator) for decorator in part.decorator_list)
        elif isinstance(part, ast.Call) and _called(part) not in _READING:
            owner = _root(part.func)
            if isinstance(part.func, ast.Attribute) and (owner not in modules or _called(part) in ("seed", "language")):
                changed.add(owner)
            if owner in functions or (owner in modules and isinstance(part.func, ast.Name)):
                changed.update(map(_root, [*part.args, *(keyword.value for keyword in part.keywords)]))
    return changed - {""}


def _looks_up_own(node: ast.stmt) -> bool:
    shipped = INDEX.read_text(encoding="utf-8")
    for call in ast.walk(node):
        if (
            isinstance(call, ast.Call)
            and _called(call) in _LOOK_UP
            and _root(call.func) in ("rc", "rcwidgets", *_LOOK_UP)
        ):
            name = call.args[0].value if call.args and isinstance(call.args[0], ast.Constant) else ""
            if f'"{name!s}":' not in shipped:
                return True
    return False
