"""A tie with one central bar, by Tur and Dragan (2008), SNB 5.03.01 and EN 1992-1-1:2004."""

from dataclasses import dataclass

from rcwidgets.declare import Calculator, Choice, Constant, Expr, Input, Step, cases, cbrt, maximum, ratio, sqrt
from rcwidgets.parts.tie import Tie, declare_tie, declare_transfer, warn_of_splitting
from rcwidgets.topics.crack_width import topic

alpha = Constant(0.4, symbol="alpha")
EC2 = "EN 1992-1-1:2004"


@dataclass(frozen=True, eq=False)
class Exposure:
    """What the design codes ask for and the paper's method does not."""

    cover: Input
    duration: Choice


def declare_exposure(model: Calculator, tie: Tie) -> Exposure:
    cover = model.input("cover", "Concrete cover", 87.5, "mm", slider=(15, 100, 0.5), symbol="c")
    duration = model.choice("duration", "Duration of the load", ["short", "long"])
    model.verdict(tie.N_cr > tie.N, "N = {N} is below the cracking force {N_cr}: the tie has no cracks.", "")
    model.preset("Specimen Ø25 at its second crack", N=98.4)
    model.preset("Specimen Ø20 just after cracking", d=20, rho=0.01, cover=90, f_ctm=2.7, E_cm=35000, N=105)
    model.preset("Tank wall (illustrative)", d=16, rho=0.02, cover=35, f_ctm=2.6, steel="S500", N=55)
    return Exposure(cover, duration)


def warn_of_code_limits(model: Calculator, tie: Tie, cover: Input) -> None:
    model.warn(
        (cover < Constant(5, "mm")) | (cover > Constant(200, "mm")),
        "A cover of {cover} is far from any that the formulas were made for. Check its unit.",
        about=[cover],
    )
    largest_cover = tie.d / 2 * (sqrt(1 + 1 / tie.rho) - 1)  # that of a round section
    model.warn(
        cover > 1.25 * largest_cover,
        "A cover of {cover} does not fit in the {A_ct} of concrete around this bar, so the widths that use the cover "
        "are too large. The cover does not follow the other inputs by itself, so set it too.",
        redraws=False,
        about=[cover],
    )
    model.warn(
        sqrt(tie.A_ct) > 5 * (cover + tie.d / 2),
        "With a cover of {cover}, part of the {A_ct} of concrete is too far from the bar to count as effective in "
        "Eurocode 2. These widths count all of it, so they are not the code's.",
        redraws=False,
        about=[cover],
    )
    # 0.7 f_ctm is the 5 % fractile of EN 1992-1-1:2004, table 3.1.
    model.warn(
        (0.7 * tie.N_cr <= tie.N) & (tie.N_cr > tie.N),
        "The widths are zero for the mean tensile strength only. Concrete can be 30 % weaker than its mean, "
        "so this tie may still crack under N = {N}.",
        redraws=False,
    )


def declare_code_strains(model: Calculator, tie: Tie, duration: Choice) -> tuple[Step, Step]:
    """How the two codes average the strain between cracks: psi_s and eps_diff."""
    N, N_cr, rho, sigma_s, E_s = tie.N, tie.N_cr, tie.rho, tie.sigma_s, tie.E_s
    cracked = (N_cr <= N, "no cracks")
    beta_1 = model.step("beta_1", "SNB factor for bond", tie.surface.pick({"ribbed": 1.0, "plain": 0.5}))
    beta_2 = model.step("beta_2", "SNB factor for duration", duration.pick({"short": 1.0, "long": 0.5}))
    stiffening = cases(
        (N_cr < N, 1 - beta_1 * beta_2 * (N_cr / N) ** 2, "cracked"), otherwise=(1 - beta_1 * beta_2, "first crack")
    )
    psi_s = model.step("psi_s", "Mean over peak steel strain, by SNB", stiffening, eq="2", when=cracked)
    k_t = model.step("k_t_ec2", "Eurocode factor for duration", duration.pick({"short": 0.6, "long": 0.4}), eq=EC2)
    mean = (sigma_s - k_t * (tie.f_ctm / rho) * (1 + tie.alpha_E * rho)) / E_s
    difference = maximum(mean, 0.6 * (sigma_s / E_s))
    return psi_s, model.step("eps_diff", "Mean steel less concrete strain, Eurocode", difference, eq="3", when=cracked)


def width(
    model: Calculator, tie: Tie, name: str, meaning: str, formula: Expr, eq: str, symbol: str = "", note: str = ""
) -> Step:
    """A crack width, which is zero until the tie has cracked."""
    opened = cases((tie.N_cr <= tie.N, formula, "cracked"), otherwise=(0, "uncracked"))
    return model.step(name, meaning, opened, "mm", eq=eq, key=True, note=note, symbol=symbol, keep_unit=True)


def declare_mean_widths(model: Calculator, tie: Tie, duration: Choice) -> Step:
    d, N, N_cr, rho, f_ctm, eps_sII = tie.d, tie.N, tie.N_cr, tie.rho, tie.f_ctm, tie.eps_sII
    bond = declare_transfer(model, tie)
    k_t = Constant(0.6, symbol="k_t")
    opening = eps_sII * bond.l_t * k_t * (1 - (1 - bond.L_m / (2 * bond.l_t)) ** (2 / (1 - alpha)))
    note = "k_t and α are the method's fixed factors; α shapes the bond law"
    w_m = width(model, tie, "w_m", "Mean crack width", opening, "15", note=note)
    level = sqrt(N_cr / N)
    load_factor = sqrt(tie.f_yk / f_ctm * rho) * (1 - ratio(1, 2) * level * (1 - ratio(1, 6) * level))
    psi = model.step("psi", "Factor for the load level", load_factor, eq="20", when=(N_cr <= N, "no cracks"))
    formula = bond.k_p * k_t * eps_sII * (f_ctm / (1 + rho * tie.alpha_E)) * psi * 0.375 * (d / rho)
    simplified = width(model, tie, "w_m_simplified", "Simplified mean width", formula, "19", "w_m,simpl")
    # Illston and Stevens (1972), as the paper quotes them.
    k_face = model.step("k_face", "Width at the face over width at the bar", duration.pick({"short": 2.5, "long": 1.2}))
    short = (duration.is_("short"), "the method gives no width at the bar under a long-term load")
    model.step("w_face", "Mean width at the concrete's face", k_face * w_m, "mm", when=short, keep_unit=True)

    model.warn(
        duration.is_("long"),
        "The paper's method is for short-term load only. Both mean widths are short-term values; "
        "under a long-term load the cracks are wider.",
    )
    model.warn(
        simplified < 0.85 * w_m,
        "The simplified width, {w_m_simplified}, is more than 15 % too small here. Use the full formula, {w_m}.",
        redraws=False,
        about=[simplified],
    )
    warn_of_splitting(model, tie)
    return w_m


def declare_widths(model: Calculator) -> Tie:
    tie = declare_tie(model)
    exposure = declare_exposure(model, tie)
    w_m = declare_mean_widths(model, tie, exposure.duration)
    warn_of_code_limits(model, tie, exposure.cover)
    psi_s, eps_diff = declare_code_strains(model, tie, exposure.duration)
    k_1 = model.step("k_1", "Spacing factor for bond", tie.surface.pick({"ribbed": 0.8, "plain": 1.6}), eq=EC2)
    k_2 = Constant(1.0, symbol="k_2")
    tension = "k_2 = 1 is for pure tension"
    bending = "k_2 = 0.5, which is for bending, was used"
    mean_spacing = Constant(50, "mm") + 0.25 * k_1 * k_2 * (tie.d / tie.rho)
    slips = {bending: Constant(50, "mm") + 0.25 * k_1 * 0.5 * (tie.d / tie.rho)}
    s_rm = model.step("s_rm", "SNB mean crack spacing", mean_spacing, "mm", eq="4", note=tension, mistakes=slips)
    formula = Constant(1.7, symbol="beta") * tie.eps_sII * psi_s * s_rm
    note = "β turns the mean width into the characteristic one"
    snb = width(model, tie, "w_k_snb", "SNB characteristic width", formula, "1", "w_k,SNB", note)
    largest = 3.4 * exposure.cover + 0.425 * k_1 * k_2 * (tie.d / tie.rho)
    slips = {bending: 3.4 * exposure.cover + 0.425 * k_1 * 0.5 * (tie.d / tie.rho)}
    meaning = "Eurocode largest spacing"
    s_r_max = model.step("s_r_max", meaning, largest, "mm", eq=f"{EC2} (7.11)", note=tension, mistakes=slips)
    width(model, tie, "w_k_ec2", "Eurocode characteristic width", s_r_max * eps_diff, f"{EC2} (7.8)", "w_k,EC2")
    model.warn(
        (psi_s < 0.5) & (snb < w_m),
        "Just after cracking SNB gives too small a width: its {w_k_snb} is below even the mean width, {w_m}.",
        redraws=False,
        about=[snb],
    )
    return tie


def declare_strains(model: Calculator) -> None:
    tie = declare_tie(model)
    declare_exposure(model, tie)
    l_t = declare_transfer(model, tie).l_t
    s = model.input("s", "Distance from the crack", 100, "mm", slider=(0, 600, 5), at_least=0)
    a = model.step("a", "Concrete's share of stiffness", 1 / (1 + tie.rho * tie.alpha_E), eq="14")
    b = model.step("b", "Steel's share of stiffness", 1 / (1 + 1 / (tie.rho * tie.alpha_E)), eq="14")
    within = cases(
        (s < l_t, (l_t - s) / l_t, "within the transfer length"), otherwise=(0, "beyond the transfer length")
    )
    xi = model.step("xi", "Share of the transfer length that is left", within)
    share = a * xi ** ((1 + alpha) / (1 - alpha)) + b
    model.step("eps_s", "Steel strain", tie.eps_sII * share, eq="12", key=True, note="α shapes the bond law")
    in_concrete = tie.eps_sII * (1 - share) * tie.rho * tie.alpha_E
    eps_ct = model.step("eps_ct", "Concrete strain", in_concrete, eq="13", key=True)
    model.warn(
        eps_ct * tie.E_cm > tie.f_ctm,
        "The concrete cannot reach this strain, {eps_ct}: another crack forms less than {s} from the first one.",
        redraws=False,
    )
    warn_of_splitting(model, tie)


def declare_other_formulas(model: Calculator) -> None:
    """Those formulas of the paper's table 1 that are dimensionally sound and lack no coefficient."""
    tie = declare_tie(model)
    exposure = declare_exposure(model, tie)
    warn_of_code_limits(model, tie, exposure.cover)
    psi_s, eps_diff = declare_code_strains(model, tie, exposure.duration)
    s = model.input("s", "Bar spacing", 200, "mm", slider=(50, 300, 5))
    bond = model.input("bond", "Mean bond stress over f_ctm", 1.8, slider=(1, 3, 0.1), rare=True, symbol="k_b")
    d, rho, sigma_s, E_s = tie.d, tie.rho, tie.sigma_s, tie.E_s
    model.require(s >= d, "Bars of {d} cannot lie {s} apart.", s)
    model.warn(s > Constant(500, "mm"), "Bars {s} apart no longer control the cracks between them.")
    model.warn((bond < 0.5) | (bond > 5), "A mean bond stress of {bond} times f_ctm is far from the usual 1 to 3.")
    saliger = 2 * (0.157 * (d / (4 * rho)) * (1 / bond)) * ((sigma_s - tie.f_ctm * (0.05 / rho + 2)) / E_s)
    formulas = {
        "JK": ("Janovic and Kupfer", 1.7 * (Constant(50, "mm") + 0.75 * s) * 0.8 * (sigma_s / E_s)),
        "B": ("Broms", 4 * (exposure.cover + d / 2) * psi_s * tie.eps_sII),
        "S": ("Saliger", maximum(saliger, 0)),
        "MC90": ("Model Code 1990", d / (3.6 * rho) * eps_diff),
        "OK": ("Oh and Kang", d * maximum(tie.eps_sII - 0.0002, 0) * 2.83 * cbrt(1 / rho)),
    }
    for initials, (authors, formula) in formulas.items():
        width(model, tie, f"w_{initials}", f"Width by {authors}", formula, "table 1")
    model.warn(
        psi_s < 0.3,
        "Just after cracking Broms's width is too small, because the mean strain in it starts from zero.",
        redraws=False,
        about=[model.steps["w_B"]],
    )
    model.warn(
        (tie.N_cr <= tie.N) & (tie.eps_sII < 0.0004),
        "At a steel strain of only {eps_sII}, the width by Oh and Kang is too small: it is zero up to 0.0002.",
        redraws=False,
        about=[model.steps["w_OK"]],
    )


tie = topic.calculator("crack-width", "Crack width in a tie")
strains = topic.calculator("tie-strains", "Strains beside a crack in a tie")
others = topic.calculator("crack-width-formulas", "Other crack-width formulas for a tie")
shared = declare_widths(tie)
declare_strains(strains)
declare_other_formulas(others)
