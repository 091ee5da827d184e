"""The mean properties of the concrete, which both calculators take."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Expr, Input, cases, ln, ratio

TABLE = "EN 1992-1-1, table 3.1"


class Properties(NamedTuple):
    R_b: Input
    R_bt: Input
    E_b: Input
    G_f: Input


def fracture_energy(R_b: Input) -> Expr:
    return Constant(0.073, "N/mm") * R_b.number_in("MPa") ** 0.18


def declare_concrete(owner: Calculator, folded: bool) -> Properties:
    R_b = owner.input(
        "R_b", "Mean strength of concrete", 30, "MPa", slider=(16, 90, 0.1), tested=(16, 98), role="material"
    )
    f_cm = R_b.number_in("MPa")
    # The code's f_cm − 8 would leave very weak concrete with no tensile strength at all.
    tensile = cases(
        ((f_cm >= 16) & (f_cm <= 58), Constant(0.3, "MPa") * (f_cm - 8) ** ratio(2, 3), "ordinary concrete"),
        (f_cm > 58, Constant(2.12, "MPa") * ln(1 + f_cm / 10), "high-strength concrete"),
        otherwise=(Constant(0.3, "MPa") * (f_cm / 2) ** ratio(2, 3), "our own extension to weak concrete"),
    )
    R_bt = owner.input(
        "R_bt",
        "Tensile strength of concrete",
        tensile,
        "MPa",
        slider=(0.5, 5, 0.01),
        rare=folded,
        eq=TABLE,
        role="material",
    )
    modulus = Constant(22000, "MPa") * (f_cm / 10) ** 0.3
    E_b = owner.input("E_b", "Modulus of concrete", modulus, "MPa", slider=(15000, 45000, 100), rare=folded, eq=TABLE)
    energy = fracture_energy(R_b)
    G_f = owner.input(
        "G_f",
        "Fracture energy",
        energy,
        "N/mm",
        slider=(0.03, 0.25, 0.001),
        rare=folded,
        eq="fib Model Code 2010",
        role="material",
    )
    owner.require(3 * R_bt < R_b, "The tensile strength R_bt = {R_bt} must be below a third of R_b = {R_b}.", R_bt)
    return Properties(R_b, R_bt, E_b, G_f)
