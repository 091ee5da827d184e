"""Sulfate attack by Ovchinnikov, Inamov and Garibov (2006). They print no coefficient; ours are illustrative."""

from rcwidgets.declare import (
    Expr,
    cases,
    exp,
    ln,
)
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.shared import declare_attack

front = topic.calculator("sulfate-front", "Sulfate in the cover, and rust on the bars")
attack = declare_attack(front, brief=False)
x = front.input("x", "Depth of the point", 20, "mm", slider=(1, 150, 1))
C_0, alpha, beta, L = attack.C_0, attack.alpha, attack.beta, attack.L
behind = x < L
xi = front.step(
    "xi",
    "Depth of the point over that of the front",
    cases((behind, x / L, "reached"), otherwise=(1, "not reached")),
)


def once_reached(formula: Expr) -> Expr:
    return cases((behind, formula, "reached"), otherwise=(0, "not reached"))


front.step("C", "Sulfate at the point", once_reached(C_0 * (1 - alpha * xi + beta * xi**2)), "g/L", eq="1", key=True)
mean = C_0 * (1 - xi**2 - 2 * alpha * xi * (1 - xi) - 2 * beta * xi**2 * ln(xi))
C_m = front.step("C_m", "Mean sulfate at the point since the start", once_reached(mean), "g/L")
mu = front.step("mu", "Share of the cement that has reacted", 1 - exp(-(attack.g * C_m * attack.t)), eq="2", key=True)
front.step("psi", "Share of strength left", 1 - attack.omega * mu, eq="4", key=True)
front.answer("After {t} the front is {L} deep, and the concrete at {x} keeps {psi:%} of its strength.")

front.preset("At the paper's 163 months (illustrative)", t=163 / 12)
front.preset("Dense concrete (illustrative)", L_1=6)
front.preset("Too little sulfate for rust (illustrative)", C_0=0.4)
