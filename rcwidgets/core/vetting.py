"""Plain messages for the mistakes that people make when they declare a calculator."""

import keyword
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.declared import Declared
from rcwidgets.core.errors import InputError, quoted, unknown
from rcwidgets.core.expression import Expr, Variable
from rcwidgets.core.messages import Amount, Message, as_message
from rcwidgets.core.variables import Input


@contextmanager
def declaring(place: Message) -> Iterator[None]:
    """Put any mistake into the {error} of a message that says where it was made."""
    try:
        yield
    except InputError as error:
        raise InputError(place.filled({"error": error.message}), error.name) from None


def check_name(name: object, reserved: Sequence[str]) -> None:
    if not isinstance(name, str) or not re.fullmatch(r"[^\W\d_]\w{0,39}", name) or not name.isidentifier():
        raise InputError('the name must be text that starts with a letter and has no spaces or signs, such as "A_s".')
    if name in reserved or keyword.iskeyword(name):
        other = "lam" if name == "lambda" else f"{name}_1"
        raise InputError(
            Message(
                "the name {name} has another use in Python or in rcwidgets. Choose another, such as {other}.",
                name=name,
                other=other,
            )
        )


def check_text(text: object, otherwise: Message) -> None:
    if not isinstance(text, str):
        raise InputError(otherwise)


def check_labels(meaning: object, symbol: object) -> None:
    check_text(meaning, Message("the meaning, which comes second, must be text in quotes."))
    if not isinstance(symbol, str) or not re.fullmatch(r"[\w,.'′/()+ -]{0,40}", symbol):
        raise InputError('a symbol is written with letters, digits, _ and \', such as "sigma_s,max"; not in LaTeX.')


def checked_unit(unit: object) -> str:
    """The unit as it is displayed: 'kN*m' becomes 'kN·m'."""
    if not isinstance(unit, str):
        raise InputError('the unit must be text in quotes, such as "mm".')
    units.factor(unit)
    return units.tidy(unit)


def checked_roles(role: object, known: Sequence[str]) -> tuple[str, ...]:
    """One role or several, as they are known: "Effective_depth" becomes "effective depth"."""
    spellings = {re.sub(r"[\s_-]", "", each): each for each in known}
    roles = []
    for given in filter(None, role if isinstance(role, tuple | list) else [role]):
        if (found := spellings.get(re.sub(r"[\s_-]", "", str(given).lower()))) is None:
            raise unknown(Message("there is no role called {name}."), given, known)
        roles.append(found)
    return tuple(roles)


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def check_range(ends: object, what: str, sizes: Sequence[int] = (2,)) -> None:
    numbers = isinstance(ends, tuple | list) and len(ends) in sizes and all(map(is_number, ends))
    if not (isinstance(ends, tuple | list) and numbers and ends[0] < ends[1] and all(step > 0 for step in ends[2:])):
        raise InputError(
            Message("{name} must be (low, high) with low below high, as bare numbers in the input's unit.", name=what)
        )


def check_input(declared: Input) -> None:
    if not declared.allows(np.float64(declared.default)):
        default = Amount(declared.default, declared.unit)
        raise InputError(
            Message("the default is {value}; it must be {allowed}.", value=default, allowed=declared.allowed)
        )
    if declared.log and declared.low <= 0:
        raise InputError("a slider with log=True must start above zero.")


def check_own(model: Declared, formula: Expr) -> None:
    """Every variable in the formula must be one that this calculator has declared."""
    for node in formula.walk():
        if isinstance(node, Variable) and model.inputs.get(node.name, model.steps.get(node.name)) is not node:
            raise InputError(
                Message(
                    "the {name} in this formula belongs to another calculator, or to an earlier run of a cell. "
                    "Declare {name} on {calculator} first, and use what that call returns.",
                    name=node.name,
                    calculator=model.name,
                )
            )


def check_message(model: Declared, message: str, *also: str) -> None:
    check_text(message, Message("the message must be text in quotes."))
    for name in as_message(message).open_places():
        if name.isidentifier() and name not in model.inputs and name not in model.steps and name not in also:
            raise InputError(
                Message(
                    "the message quotes {place}, but no input or step {name} is declared before it.",
                    place=f"{{{name}}}",
                    name=quoted(name),
                )
            )


def check_part(whole: Declared, other: object, tag: object, title: object, bind: object) -> None:
    if not isinstance(other, Declared) or other is whole:
        raise InputError('a part is another calculator, such as rc.calculator("sp63-bending").')
    if not isinstance(tag, str) or not re.fullmatch(r"([^\W_]\w{0,19})?", tag):
        raise InputError('the tag must be a short text with no spaces or signs, such as "1" or "slab".')
    check_text(title, Message("the title must be text in quotes."))
    if not isinstance(bind, Mapping):
        raise InputError('write what its inputs are bound to as {"M": moment, "b": 300}.')
