"""What a lesson shows: whole equations, and a worked example that comes from the declaration."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from rcwidgets.core import messages
from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.expression import Cases, Constant, Expr, NumberIn, Values, Variable
from rcwidgets.core.language import spoken
from rcwidgets.core.messages import Listed, Message
from rcwidgets.core.printing import TextPrinter
from rcwidgets.core.solving import Root, Solved
from rcwidgets.core.variables import Choice, Step, cited
from rcwidgets.display import report
from rcwidgets.display.latex import LatexPrinter
from rcwidgets.display.notation import prose_markdown, symbol_html, symbol_latex
from rcwidgets.display.result import Result

TICKED = Message("The derived formula equals the calculator's step")
GAP = "&emsp;&emsp;"


@dataclass(frozen=True, repr=False)
class Shown:
    text: str
    markdown: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


def _row(stretches: Iterable[str], words: str = "", number: str = "", tick: bool = False) -> str:
    maths = " ".join(rf"$\displaystyle {stretch}$" for stretch in stretches)
    ticked = f'<span style="color:#1a7f37" title="{html.escape(str(TICKED))}">✓</span>'
    source = GAP.join(filter(None, (prose_markdown(number), ticked * tick)))
    return GAP + GAP.join(filter(None, (maths, prose_markdown(words), source and _kept_whole(source))))


def _kept_whole(markdown: str) -> str:
    """It moves to the next line as a whole, and is cut only where it is longer than a line."""
    return f'<span style="display:inline-block">{markdown}</span>'


def _small(markdown: str) -> str:
    return f'<span style="font-size:.92em;opacity:.85">{markdown}</span>'


def _sides(step: Step, formula: Expr, printer: TextPrinter) -> list[str]:
    if isinstance(formula, Root):
        return [f"{printer(formula.left)} = {printer(formula.right)}"]
    if isinstance(formula, Solved):
        raise InputError(
            Message("{name} comes from a numerical routine here, so it has no formula to show.", name=step.name)
        )
    first, *rest = printer.pieces(formula)
    whole = f"{printer(step)} = {' '.join([first, *rest])}"
    # Only a long formula is cut, so that a narrow screen can wrap it.
    return [whole] if len(TextPrinter()(formula)) < 80 else [f"{printer(step)} = {first}", *("{}" + p for p in rest)]


def _symbols(step: Step, formulas: Sequence[Expr]) -> str:
    nodes = [node for formula in formulas for node in formula.walk()]
    needs = {node.variable.name: node.unit for node in nodes if isinstance(node, NumberIn)}
    variables = {n.name: n for n in (step, *nodes) if isinstance(n, Variable) and not isinstance(n, Choice)}
    parts = [
        f"{symbol_html(variable.symbol)}: {prose_markdown(report.in_a_sentence(variable.meaning))}"
        + (" " + Message("(put in as a number of {unit})", unit=messages.Unit(needs[name])) if name in needs else "")
        for name, variable in variables.items()
    ]
    constants = {n.symbol: n for n in nodes if isinstance(n, Constant) and n.symbol not in ("", "pi")}
    parts += [f"{symbol_html(symbol)} = {TextPrinter(Values())(constant)}" for symbol, constant in constants.items()]
    return "; ".join(parts) + "."


def step_equation(step: Step, branch: str = "", tick: bool = False, explain: bool = True) -> Shown:
    """A step with branches shows them all, each with the case that it is for, unless `branch` names one."""
    formula = step.formula
    branches: list[tuple[Expr, str]] = [(formula, "")]
    if isinstance(formula, Cases):
        if branch and formula.place_of(branch) is None:
            raise unknown(
                Message("There is no branch of {step} called {name}.", step=step.name), branch, formula.labels
            )
        chosen = [
            place
            for place, names in enumerate(zip(formula.branch_keys, formula.labels, strict=True))
            if branch in ("", *names)
        ]
        branches = [
            (formula.formulas[place], report.when_branch_applies(formula, place, bool(branch))) for place in chosen
        ]
    marks = [(step.reference, tick), *[("", False)] * (len(branches) - 1)]
    rows = [
        _row(_sides(step, part, LatexPrinter()), words, *mark)
        for (part, words), mark in zip(branches, marks, strict=True)
    ]
    if explain:
        tests = formula.conditions if isinstance(formula, Cases) and not branch else ()
        rows.append(_small(_symbols(step, [*(part for part, _ in branches), *tests])))
    plain = [" ".join([*_sides(step, part, TextPrinter()), f" {words}"]).replace("{}", "") for part, words in branches]
    return Shown(f"{'; '.join(map(str.strip, plain))}  {step.reference}{' ✓' * tick}".strip(), "\n\n".join(rows))


def equation(left: object, right: object, number: str = "") -> Shown:
    """Show `left = right` as a whole equation. Each side is a SymPy expression or a number, or a symbol's name."""
    import sympy

    def written(side: object) -> str:
        if isinstance(side, str):
            return symbol_latex(side)
        if not isinstance(side, sympy.Basic | sympy.MatrixBase | int | float):
            raise InputError("Each side of an equation is a SymPy expression, a number, or the name of a symbol.")
        latex = str(sympy.latex(side, ln_notation=True))
        return re.sub(r"(?<=\d)\.(?=\d)", spoken().decimal_mark.replace(",", "{,}"), latex)

    reference = cited(str(number))
    return Shown(f"{left} = {right}  {reference}".strip(), _row([f"{written(left)} = {written(right)}"], "", reference))


def worked_example(result: Result, sentences: Mapping[str, str]) -> Shown:
    """The named steps with their numbers put in. Whatever else they use is listed first, so nothing comes unseen."""
    lines = {line.step.name: line for line in result.lines()}
    for name in sentences:
        if name not in lines:
            missing = Message("{name} is not worked out in this case.", name=name)
            raise InputError(messages.sentences(missing, result.skipped(name)))
    chosen = [line for name, line in lines.items() if name in sentences]
    used = {name for line in chosen for name in line.shown_names} - set(sentences)
    rows, plain = [], []
    for opening, group in (
        (Message("Given"), result.model.inputs),
        (Message("Found in steps not shown here"), result.model.steps),
    ):
        if known := [variable for name, variable in group.items() if name in used and not result.skipped(name)]:
            data = (report.datum_html(variable, result.shown(variable.name), prose_markdown) for variable in known)
            rows.append(f"**{opening}.** {'; '.join(data)}.")
            plain.append(f"{opening}: {', '.join(f'{v.name} = {result.shown(v.name)}' for v in known)}")
    for number, line in enumerate(chosen, 1):
        remarks = line.said(with_note=False)
        said = prose_markdown(sentences[line.step.name])
        rows += [f"**{Message('Step {number}.', number=number)}** {said}", _row(line.latex, "", line.step.reference)]
        rows += (
            [GAP + _small(prose_markdown(Message("Here: {remarks}.", remarks=Listed(remarks, between="; "))))]
            if remarks
            else []
        )
        plain.append(f"{line.text}  {line.step.reference}".strip())
    return Shown("\n".join(plain), "\n\n".join(rows))
