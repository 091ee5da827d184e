"""The materials of SP 63.13330. A calculator declares the class, and then only the values that it uses.

The other values of concrete follow R_b by the class table, and a warning says where that is only a guess.
"""

from collections.abc import Iterable
from functools import reduce
from itertools import pairwise
from operator import or_

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model, Source
from rcwidgets.core.variables import Choice, Input
from rcwidgets.parts.material_classes import CONCRETE, SP63_CONCRETE, SP63_STEEL, STEEL

SP63 = Source(
    "SP 63.13330.2018",
    "SP 63.13330.2018, Concrete and reinforced concrete structures. General provisions (in Russian), Moscow, 2018. "
    "The standard's own text was not at hand.",
)
WIRE = "B500"
LONG_TERM = 0.9  # gamma_b1 under the long-term load alone
SAME_STRENGTH = 0.003  # allows for a strength that was rounded in kgf/cm²


def clause(place: str) -> str:
    """A reference for `eq=`, such as clause("8.1.6 (8.1)")."""
    return f"{SP63.short}, {place}"


def declare_R_b(model: Model, default: str = "B25") -> Input:
    """The input `concrete`, and the strength that follows it."""
    concrete = model.classes("concrete", "Concrete class", SP63_CONCRETE, default)
    meaning = "Design compressive strength of concrete"
    R_b = model.input("R_b", meaning, concrete["R_b"], "MPa", slider=(6, 33, 0.05), rare=True)
    model.warn(R_b > Constant(33, "MPa"), "R_b = {R_b} is above class B60. Stronger concrete has rules of its own.")
    model.warn(R_b < Constant(5.4, "MPa"), "R_b = {R_b} is below class B10, the weakest class that is covered here.")
    return R_b


def is_one_of(R_b: Expr, strengths: Iterable[float]) -> Expr:
    return reduce(or_, (abs(R_b / Constant(strength, "MPa") - 1) <= SAME_STRENGTH for strength in strengths))


def _following(model: Model, R_b: Input, name: str, meaning: str, slider: tuple[float, ...], table: str) -> Input:
    rows = {row.R_b: getattr(row, name) for row in CONCRETE.values()}
    symbol = name.replace("_ser", ",ser")
    by_class = Lookup(R_b, rows, "MPa")
    return model.input(name, meaning, by_class, "MPa", slider=slider, rare=True, symbol=symbol, eq=clause(table))


def warn_if_guessed(model: Model, R_b: Input, value: Input, counts: Expr | None = None) -> None:
    """For a `value` that follows R_b by the class table. `counts` is where the result depends on it."""
    rows = {row.R_b: getattr(row, value.name) for row in CONCRETE.values()}
    strength = R_b.number_in("MPa")
    # A condition cannot hold a look-up, so this is the same broken line as a sum.
    guess: Expr = Constant(rows[min(rows)])
    for low, high in pairwise(rows):
        guess += (rows[high] - rows[low]) / (high - low) * (minimum(maximum(strength, low), high) - low)
    guessed = ~is_one_of(R_b, rows) & (abs(value.number_in("MPa") / guess - 1) < 1e-9)
    message = Message(
        "{name} = {value} is only a guess, because R_b = {R_b} is the strength of no class. If R_b includes a "
        "factor such as 0.9, the guess is wrong. Choose a class, or give {name} too.",
        name=value.name,
        value=value_of(value.name),
    )
    model.warn(guessed if counts is None else guessed & counts, message, redraws=False)


def declare_R_bt(model: Model, R_b: Input) -> Input:
    R_bt = _following(model, R_b, "R_bt", "Design tensile strength of concrete", (0.5, 1.8, 0.01), "table 6.8")
    warn_if_guessed(model, R_b, R_bt)
    return R_bt


def declare_R_b_ser(model: Model, R_b: Input) -> Input:
    return _following(model, R_b, "R_b_ser", "Compressive strength in service", (7.5, 43, 0.5), "table 6.7")


def declare_R_bt_ser(model: Model, R_b: Input) -> Input:
    return _following(model, R_b, "R_bt_ser", "Tensile strength in service", (0.85, 2.75, 0.05), "table 6.7")


def declare_E_b(model: Model, R_b: Input) -> Input:
    return _following(model, R_b, "E_b", "Initial modulus of concrete", (19000, 39500, 500), "table 6.11")


def declare_gamma_b1(model: Model) -> Input:
    """It multiplies R_b and R_bt, so it stays 1 where those are given with the factor already in them."""
    meaning = "Factor on concrete (0.9 for long-term load)"
    return model.input("gamma_b1", meaning, 1, slider=(0.7, 1, 0.05), at_most=1, rare=True)


def remind_of_long_term(model: Model, would_fail: Expr) -> None:
    """For a calculator that takes one load: the code also asks for a check of its long-term part."""
    model.remark(
        would_fail & (model.variable("gamma_b1") > LONG_TERM),
        "The reserve is small. If nearly all of the load is long-term, check that part too, with gamma_b1 = 0.9.",
    )


def declare_R_s(model: Model, default: str = "A500") -> Input:
    """The input `steel`, and the strength that follows it."""
    steel = model.classes("steel", "Steel class", SP63_STEEL, default)
    return model.input("R_s", "Design tensile strength of steel", steel["R_s"], "MPa", slider=(210, 520, 5), rare=True)


def is_wire(model: Model) -> Expr:
    steel = model.inputs["steel"]
    assert isinstance(steel, Choice)
    return steel.is_(WIRE)


def declare_R_sc(model: Model, R_s: Input) -> Input:
    """For short-term loads, under which the concrete crushes before the bars pass 400 MPa."""
    wire = minimum(R_s, Constant(STEEL[WIRE].R_sc, "MPa"))
    formula = cases((is_wire(model), wire, "wire"), otherwise=(minimum(R_s, Constant(400, "MPa")), ""))
    meaning = "Design compressive strength of steel"
    return model.input("R_sc", meaning, formula, "MPa", slider=(210, 500, 5), rare=True, eq=clause("table 6.14"))


def declare_R_sw(model: Model, default: str = "A240") -> Input:
    """The input `steel`, here the class of the stirrups, and the strength that follows it."""
    steel = model.classes("steel", "Steel class of the stirrups", SP63_STEEL, default)
    return model.input("R_sw", "Design strength of stirrups", steel["R_sw"], "MPa", slider=(170, 300, 5), rare=True)


def refuse_wire_and_plain_bars(model: Model) -> None:
    """For a member whose bars are chosen from the hot-rolled ribbed ones."""
    ribbed = ~is_wire(model) & (model.variable("R_s") > Constant(240, "MPa"))
    model.require(ribbed, "Wire and plain bars are not covered here. Choose A400 or A500.", model.variable("steel"))
