"""What the calculators of a tie share beyond `parts.tie`: the exposure, and the strains of the codes."""

from dataclasses import dataclass

from rcwidgets.declare import Calculator, Choice, Constant, Expr, Input, Meant, Step, cases, maximum, sqrt
from rcwidgets.parts.tie import Tie

alpha = Constant(0.4, symbol="alpha")
EC2 = "EN 1992-1-1:2004"


@dataclass(frozen=True, eq=False)
class Exposure:
    """What the design codes ask for and the paper's method does not."""

    cover: Input
    duration: Choice


def declare_exposure(model: Calculator, tie: Tie) -> Exposure:
    cover = model.input("cover", "Concrete cover", 87.5, "mm", slider=(15, 100, 0.5), symbol="c")
    durations = {"short": Meant("duration", "short"), "long": Meant("duration", "long")}
    duration = model.choice("duration", "Duration of the load", durations, role="load")
    model.remark(tie.N_cr > tie.N, "N = {N} is below the cracking force {N_cr}: the tie has no cracks.")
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
    opened = cases((tie.N_cr <= tie.N, formula, "cracked", "cracked"), otherwise=(0, "uncracked", "uncracked"))
    return model.step(name, meaning, opened, "mm", eq=eq, key=True, note=note, symbol=symbol, keep_unit=True)
