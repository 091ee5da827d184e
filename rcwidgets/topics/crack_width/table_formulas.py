"""Those formulas of Tur and Dragan's table 1 that are dimensionally sound and lack no coefficient."""

from rcwidgets.declare import Constant, Message, cbrt, maximum
from rcwidgets.parts.tie import declare_tie
from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.shared import (
    declare_code_strains,
    declare_exposure,
    warn_of_code_limits,
    width,
)

others = topic.calculator("crack-width-formulas", "Other crack-width formulas for a tie")
tie = declare_tie(others)
exposure = declare_exposure(others, tie)
warn_of_code_limits(others, tie, exposure.cover)
psi_s, eps_diff = declare_code_strains(others, tie, exposure.duration)
s = others.input("s", "Bar spacing", 200, "mm", slider=(50, 300, 5))
bond = others.input("bond", "Mean bond stress over f_ctm", 1.8, slider=(1, 3, 0.1), rare=True, symbol="k_b")
d, rho, sigma_s, E_s = tie.d, tie.rho, tie.sigma_s, tie.E_s
others.require(s >= d, "Bars of {d} cannot lie {s} apart.", s)
others.warn(s > Constant(500, "mm"), "Bars {s} apart no longer control the cracks between them.")
others.warn((bond < 0.5) | (bond > 5), "A mean bond stress of {bond} times f_ctm is far from the usual 1 to 3.")
saliger = 2 * (0.157 * (d / (4 * rho)) * (1 / bond)) * ((sigma_s - tie.f_ctm * (0.05 / rho + 2)) / E_s)
formulas = {
    "JK": (Message("Janovic and Kupfer"), 1.7 * (Constant(50, "mm") + 0.75 * s) * 0.8 * (sigma_s / E_s)),
    "B": (Message("Broms"), 4 * (exposure.cover + d / 2) * psi_s * tie.eps_sII),
    "S": (Message("Saliger"), maximum(saliger, 0)),
    "MC90": (Message("Model Code 1990"), d / (3.6 * rho) * eps_diff),
    "OK": (Message("Oh and Kang"), d * maximum(tie.eps_sII - 0.0002, 0) * 2.83 * cbrt(1 / rho)),
}
for initials, (authors, formula) in formulas.items():
    width(others, tie, f"w_{initials}", f"Width by {authors}", formula, "table 1")
others.warn(
    psi_s < 0.3,
    "Just after cracking Broms's width is too small, because the mean strain in it starts from zero.",
    redraws=False,
    about=[others.steps["w_B"]],
)
others.warn(
    (tie.N_cr <= tie.N) & (tie.eps_sII < 0.0004),
    "At a steel strain of only {eps_sII}, the width by Oh and Kang is too small: it is zero up to 0.0002.",
    redraws=False,
    about=[others.steps["w_OK"]],
)
others.answer("For this tie Model Code 1990 gives {w_MC90}, Broms {w_B} and Saliger {w_S}.", when=tie.N_cr <= tie.N)
others.answer("The tie has no cracks: it first cracks at {N_cr}.")
