"""What the columns share: the factor eta and the least steel of SP 63.13330, and the end of the utilisation's scale."""

from functools import partial
from typing import NamedTuple

from rcwidgets.core.expression import Constant, Expr, pi
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.messages import Message, value_of
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Step
from rcwidgets.parts.sp63 import clause

MOST_SLENDER = 120  # l_0/i of a column in a building
LARGEST_ETA = 2.5
PLAIN_CONCRETE = 0.9  # gamma_b2
# A ratio of moments grows without bound as a column buckles or is crushed, and then has no value. So that it never
# falls as the load grows, it is held at this value, and from there on it grows in step with the force.
FAR_TOO_MUCH = 10


class Bending(NamedTuple):
    """One plane of a column. `suffix` ends the names of its steps, and `words` their meanings."""

    l_0: Expr
    depth: Expr
    e_0: Expr
    I_b: Expr
    I_s: Expr
    suffix: str = ""
    words: str = ""


class Magnifier(NamedTuple):
    N_cr: Step
    eta: Step


def accidental(length: Expr, depth: Expr) -> Expr:
    return maximum(length / 600, depth / 30, Constant(10, "mm"))


def declare_eta(
    column: Model,
    plane: Bending,
    N: Input,
    phi_l: Expr | float,
    moduli: tuple[Expr, Expr],
    when: tuple[Expr, str] | None = None,
    warns: bool = True,
) -> Magnifier:
    E_b, E_s = moduli
    end, words = plane.suffix, plane.words
    mark = f"_{end}" if end else ""
    step = partial(column.step, when=when, eq=clause("8.1.15"))
    relative = plane.e_0 / plane.depth
    delta_e = step(
        f"delta_e{end}",
        f"Relative eccentricity{words}",
        minimum(maximum(relative, 0.15), 1.5),
        mistakes={"it was not kept between 0.15 and 1.5": relative},
    )
    k_b = step(f"k_b{end}", f"Share of the concrete's stiffness{words}", 0.15 / (phi_l * (0.3 + delta_e)))
    D = step(
        f"D{mark}",
        f"Bending stiffness{words}",
        k_b * E_b * plane.I_b + 0.7 * E_s * plane.I_s,
        "kN·m²",
        mistakes={"the factor 0.7 on the bars was left out": k_b * E_b * plane.I_b + E_s * plane.I_s},
    )
    N_cr = step(f"N_cr{end}", f"Critical force{words}", pi**2 * D / plane.l_0**2, "kN")
    stands, buckles = N < N_cr, N >= N_cr
    if when:
        stands, buckles = when[0] & stands, when[0] & buckles
    why = "the column buckles, or this does not apply" if when else "the column buckles"
    eta = step(f"eta{mark}", f"Growth of the moment{words}", 1 / (1 - N / N_cr), when=(stands, why), key=not end)
    failure = Message(
        "Not enough capacity: {force} = {value} reaches the critical force {critical}, so the column buckles.",
        force=N.name,
        value=value_of(N.name),
        critical=value_of(N_cr.name),
    )
    column.verdict(~buckles, "", failure)
    if warns:
        no_value = Message("The column buckles, so {eta} has no value. Make it thicker or shorter.", eta=eta.name)
        column.warn(buckles, no_value)
        close = Message(
            "{eta} = {value} is above {most}: the column is close to buckling. Make it thicker.",
            eta=eta.name,
            value=value_of(eta.name),
            most=LARGEST_ETA,
        )
        column.warn(stands & (eta > LARGEST_ETA), close)
    return Magnifier(N_cr, eta)


def declare_least_ratio(column: Model, slenderness: Step, all_round: bool = False) -> Step:
    """By l_0/h. Bars all round the section need twice the ratio of one face, of the whole area."""
    rows: dict[float, float] = {5: 0.2, 25: 0.5} if all_round else {5: 0.1, 25: 0.25}
    return column.lookup("mu_min", "Least steel ratio", slenderness, rows, "%", hold_ends=True, eq=clause("10.3.6"))
