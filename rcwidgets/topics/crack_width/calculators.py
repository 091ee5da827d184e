"""A tie with one central bar, by Tur and Dragan (2008), SNB 5.03.01 and EN 1992-1-1:2004."""

from rcwidgets.declare import Constant, ratio, sqrt
from rcwidgets.parts.tie import declare_tie, declare_transfer, warn_of_splitting
from rcwidgets.topics.crack_width import topic
from rcwidgets.topics.crack_width.shared import (
    EC2,
    alpha,
    declare_code_strains,
    declare_exposure,
    warn_of_code_limits,
    width,
)

tie = topic.calculator("crack-width", "Crack width in a tie")
given = declare_tie(tie)
exposure = declare_exposure(tie, given)
duration = exposure.duration

# Mean widths, by Tur and Dragan
d, N, N_cr, rho, f_ctm, eps_sII = given.d, given.N, given.N_cr, given.rho, given.f_ctm, given.eps_sII
bond = declare_transfer(tie, given)
k_t = Constant(0.6, symbol="k_t")
opening = eps_sII * bond.l_t * k_t * (1 - (1 - bond.L_m / (2 * bond.l_t)) ** (2 / (1 - alpha)))
note = "k_t and α are the method's fixed factors; α shapes the bond law"
w_m = width(tie, given, "w_m", "Mean crack width", opening, "15", note=note)
level = sqrt(N_cr / N)
load_factor = sqrt(given.f_yk / f_ctm * rho) * (1 - ratio(1, 2) * level * (1 - ratio(1, 6) * level))
psi = tie.step("psi", "Factor for the load level", load_factor, eq="20", when=(N_cr <= N, "no cracks"))
formula = bond.k_p * k_t * eps_sII * (f_ctm / (1 + rho * given.alpha_E)) * psi * 0.375 * (d / rho)
simplified = width(tie, given, "w_m_simplified", "Simplified mean width", formula, "19", "w_m,simpl")
# Illston and Stevens (1972), as the paper quotes them.
k_face = tie.step("k_face", "Width at the face over width at the bar", duration.pick({"short": 2.5, "long": 1.2}))
short = (duration.is_("short"), "the method gives no width at the bar under a long-term load")
tie.step("w_face", "Mean width at the concrete's face", k_face * w_m, "mm", when=short, keep_unit=True)

tie.warn(
    duration.is_("long"),
    "The paper's method is for short-term load only. Both mean widths are short-term values; "
    "under a long-term load the cracks are wider.",
)
tie.warn(
    simplified < 0.85 * w_m,
    "The simplified width, {w_m_simplified}, is more than 15 % too small here. Use the full formula, {w_m}.",
    redraws=False,
    about=[simplified],
)
warn_of_splitting(tie, given)

# Characteristic widths, by the codes
warn_of_code_limits(tie, given, exposure.cover)
psi_s, eps_diff = declare_code_strains(tie, given, exposure.duration)
k_1 = tie.step("k_1", "Spacing factor for bond", given.surface.pick({"ribbed": 0.8, "plain": 1.6}), eq=EC2)
k_2 = Constant(1.0, symbol="k_2")
tension = "k_2 = 1 is for pure tension"
bending = "k_2 = 0.5, which is for bending, was used"
mean_spacing = Constant(50, "mm") + 0.25 * k_1 * k_2 * (given.d / given.rho)
slips = {bending: Constant(50, "mm") + 0.25 * k_1 * 0.5 * (given.d / given.rho)}
s_rm = tie.step("s_rm", "SNB mean crack spacing", mean_spacing, "mm", eq="4", note=tension, mistakes=slips)
formula = Constant(1.7, symbol="beta") * given.eps_sII * psi_s * s_rm
note = "β turns the mean width into the characteristic one"
snb = width(tie, given, "w_k_snb", "SNB characteristic width", formula, "1", "w_k,SNB", note)
largest = 3.4 * exposure.cover + 0.425 * k_1 * k_2 * (given.d / given.rho)
slips = {bending: 3.4 * exposure.cover + 0.425 * k_1 * 0.5 * (given.d / given.rho)}
meaning = "Eurocode largest spacing"
s_r_max = tie.step("s_r_max", meaning, largest, "mm", eq=f"{EC2} (7.11)", note=tension, mistakes=slips)
width(tie, given, "w_k_ec2", "Eurocode characteristic width", s_r_max * eps_diff, f"{EC2} (7.8)", "w_k,EC2")
tie.warn(
    (psi_s < 0.5) & (snb < w_m),
    "Just after cracking SNB gives too small a width: its {w_k_snb} is below even the mean width, {w_m}.",
    redraws=False,
    about=[snb],
)
tie.answer("The cracks are {w_m} wide on average; Eurocode 2 expects the widest at {w_k_ec2}.", when=N_cr <= N)
tie.answer("The tie has no cracks: it first cracks at {N_cr}.")
