"""The strains beside a crack in a tie, by Tur and Dragan (2008)."""

from rcwidgets.declare import cases
from rcwidgets.parts.tie import declare_tie, declare_transfer, warn_of_splitting
from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.shared import (
    alpha,
    declare_exposure,
)

strains = topic.calculator("tie-strains", "Strains beside a crack in a tie")
tie = declare_tie(strains)
declare_exposure(strains, tie)
l_t = declare_transfer(strains, tie).l_t
s = strains.input("s", "Distance from the crack", 100, "mm", slider=(0, 600, 5), at_least=0, role="size")
a = strains.step("a", "Concrete's share of stiffness", 1 / (1 + tie.rho * tie.alpha_E), eq="14")
b = strains.step("b", "Steel's share of stiffness", 1 / (1 + 1 / (tie.rho * tie.alpha_E)), eq="14")
within = cases((s < l_t, (l_t - s) / l_t, "within the transfer length"), otherwise=(0, "beyond the transfer length"))
xi = strains.step("xi", "Share of the transfer length that is left", within, role="share")
share = a * xi ** ((1 + alpha) / (1 - alpha)) + b
strains.step("eps_s", "Steel strain", tie.eps_sII * share, eq="12", key=True, note="α shapes the bond law")
in_concrete = tie.eps_sII * (1 - share) * tie.rho * tie.alpha_E
eps_ct = strains.step("eps_ct", "Concrete strain", in_concrete, eq="13", key=True)
strains.warn(
    eps_ct * tie.E_cm > tie.f_ctm,
    "The concrete cannot reach this strain, {eps_ct}: another crack forms less than {s} from the first one.",
    redraws=False,
)
warn_of_splitting(strains, tie)
strains.answer("At {s} from the crack, the steel has a strain of {eps_s} and the concrete {eps_ct}.")
