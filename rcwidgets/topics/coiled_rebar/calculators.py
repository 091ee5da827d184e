"""Replacing a bar at equal yield force, and a batch's characteristic strength, after Tikhonov et al. (2006)."""

from rcwidgets.declare import Calculator, Constant, Floats, Input, Phi_inv, Solver, pi, sqrt
from rcwidgets.mechanics.statistics import tolerance_factor
from rcwidgets.topics.coiled_rebar import topic

LEAST_HARDENING = 1.08
MOST_SPECIMENS = 1_000_000
# Every reinforcing steel lies between these, in MPa, and none does once it is given in kgf/cm² or kgf/mm².
WEAKEST, STRONGEST = 150, 2200
ALMOST_ONE = 1 - 1e-9  # Forces that are equal but for rounding are equal.
WIDEST_SPACING = Constant(400, "mm")  # of the main bars of a slab, in SP 63.13330 and in EN 1992-1-1
NARROWEST_GAP = Constant(20, "mm")

swap = topic.calculator("rebar-replacement", "Replacing a bar at equal yield force")
batch = topic.calculator("rebar-characteristic-strength", "Characteristic strength of a batch of bars")


def doubt_strengths(steel: Calculator, *strengths: Input) -> None:
    for strength in strengths:
        steel.warn(
            (strength < Constant(WEAKEST, "MPa")) | (strength > Constant(STRONGEST, "MPa")),
            f"{strength.name} = {{{strength.name}}} is not the strength of a reinforcing steel. Check its unit.",
        )


d_1 = swap.input("d_1", "Diameter on the drawing", 10, "mm", slider=(5, 16, 0.5), tested=(6, 12), keep_unit=True)
R_e1 = swap.input("R_e1", "Yield strength on the drawing", 400, "MPa", slider=(240, 500, 5))
s_1 = swap.input("s_1", "Spacing on the drawing", 200, "mm", slider=(50, 400, 5), role="bars")
d_2 = swap.input("d_2", "Diameter offered", 9, "mm", slider=(4, 16, 0.5), tested=(5.5, 12), keep_unit=True)
R_e2 = swap.input("R_e2", "Yield strength offered", 500, "MPa", slider=(300, 600, 5))
excess = swap.input(
    "excess",
    "Extra area above the nominal",
    0,
    "%",
    slider=(-5, 10, 0.1),
    tested=(-5, 10),
    at_least=-50,
    symbol="delta",
    role="bars",
)
R_m1 = swap.input("R_m1", "Tensile strength on the drawing", 500, "MPa", slider=(370, 700, 5), rare=True)
R_m2 = swap.input("R_m2", "Tensile strength offered", 600, "MPa", slider=(400, 800, 5), rare=True)
doubt_strengths(swap, R_e1, R_m1, R_e2, R_m2)
swap.require(s_1 > d_1, "Bars of {d_1} cannot lie {s_1} apart.", s_1)
swap.require(R_m1 >= R_e1, "The tensile strength R_m1 = {R_m1} cannot be below the yield strength {R_e1}.", R_m1)
swap.require(R_m2 >= R_e2, "The tensile strength R_m2 = {R_m2} cannot be below the yield strength {R_e2}.", R_m2)
A_1 = swap.step("A_1", "Area of the bar on the drawing", pi * d_1**2 / 4, "mm²")
P_e1 = swap.step("P_e1", "Yield force of the bar on the drawing", R_e1 * A_1, "kN", key=True)
swap.step("P_m1", "Breaking force on the drawing", R_m1 * A_1, "kN")
A_req = swap.step("A_req", "Area for equal force", P_e1 / R_e2, "mm²")
swap.step("d_req", "Diameter for equal force", sqrt(4 * A_req / pi), "mm", key=True, keep_unit=True)
A_2 = swap.step("A_2", "Area of the bar offered", (1 + excess) * pi * d_2**2 / 4, "mm²")
P_e2 = swap.step("P_e2", "Yield force of the bar offered", R_e2 * A_2, "kN", key=True)
swap.step("P_m2", "Breaking force offered", R_m2 * A_2, "kN")
swap.step("saving", "Steel saved at the same spacing", (A_1 - A_2) / A_1, "%", key=True, symbol="Delta")
s_2 = swap.step("s_2", "Spacing for equal force", s_1 * P_e2 / P_e1, "mm", key=True, role="bars")
swap.warn(s_2 <= d_2, "Bars of {d_2} cannot lie {s_2} apart: no spacing makes up for so weak a bar.")
swap.warn(
    (s_2 > d_2) & (s_2 - d_2 < NARROWEST_GAP),
    "Bars of {d_2} at {s_2} leave a gap of less than 20 mm, too narrow to place the concrete.",
    redraws=False,
)
swap.warn(
    s_2 > WIDEST_SPACING / ALMOST_ONE,
    "The spacing for equal force is {s_2}, but the main bars of a slab may lie at most 400 mm apart.",
    redraws=False,
)
swap.warn(
    ALMOST_ONE * R_e2 > 1.25 * R_e1,
    "{R_e2} in place of {R_e1} is a larger step than the paper's, from 400 to 500 MPa. At equal yield force the "
    "stress in service rises in the same ratio, so crack width or deflection may govern.",
    redraws=False,
)
swap.verdict(
    P_e2 >= ALMOST_ONE * P_e1,
    "The bar offered yields at {P_e2}, no less than {P_e1}: in tension it is strong enough at the same spacing. "
    "Cracks, deflection, anchorage and bars in compression need their own checks.",
    "The bar offered yields at {P_e2}, below {P_e1}: it is too weak at the same spacing.",
)
swap.verdict(
    R_m2 >= ALMOST_ONE * LEAST_HARDENING * R_e2,
    "",
    "The tensile strength {R_m2} is less than 1.08 times the yield strength: too small a reserve.",
)
swap.remark(excess < 0, "These bars are rolled too thin, so their nominal diameter must be more than d_req = {d_req}.")
swap.answer("Bars of {d_2} can replace those of {d_1}, and save {saving} of the steel.", when=A_2 < A_1)
swap.answer("Bars of {d_2} can replace those of {d_1}, but they save no steel.")
swap.preset("Ø6 by Ø5.5", d_1=6, d_2=5.5)
swap.preset("Ø8 by Ø7, nominal", d_1=8, d_2=7)
swap.preset("Ø8 by Ø7, rolled 4.5 % oversize", d_1=8, d_2=7, excess=4.5)
swap.preset("Ø10 by Ø9", d_1=10, d_2=9)
swap.preset("Ø12 by Ø11", d_1=12, d_2=11)


def _factor(n: Floats, p: Floats, confidence: Floats) -> dict[str, Floats]:
    return {"k": tolerance_factor(n, p, confidence)}


X = batch.input("X", "Mean strength", 520, "MPa", slider=(400, 750, 1))
S = batch.input("S", "Standard deviation", 11.6, "MPa", slider=(2, 40, 0.1))
n = batch.input(
    "n", "Specimens tested", 59, slider=(3, 200), integer=True, at_least=2, at_most=MOST_SPECIMENS, role="other"
)
required = batch.input("required", "Strength required", 500, "MPa", slider=(380, 700, 5), symbol="X_req")
p = batch.input(
    "p", "Share that must be stronger", 95, "%", slider=(50, 99, 1), at_least=50, at_most=99.99, role="factor"
)
confidence = batch.input(
    "confidence", "Confidence", 90, "%", symbol="gamma", slider=(50, 99, 1), at_least=50, at_most=99.99, role="factor"
)
doubt_strengths(batch, X, required)
V = batch.step("V", "Coefficient of variation", S / X, "%", key=True)
batch.step("z", "Factor for a very large sample", Phi_inv(p))
mixed = "It assumes independent specimens, so take them from different coils."
quantile = "k·√n = the γ-quantile of the non-central t, with n − 1 degrees of freedom and shift z·√n"
k = batch.step("k", "Tolerance factor", Solver(_factor, n, p, confidence, equation=quantile)["k"], key=True, note=mixed)
X_k = batch.step("X_k", "Characteristic strength", X - k * S, "MPa", key=True)
batch.step("margin", "Margin over the requirement", X_k - required, "MPa", key=True, symbol="Delta")
batch.step("X_min", "Least mean that would pass", required + k * S, "MPa", key=True)
batch.warn(X_k <= 0, "So few results with so much scatter prove no strength at all. Test more specimens.")
batch.warn(
    (p < 0.9 * ALMOST_ONE) | (confidence < 0.75 * ALMOST_ONE),
    "A share of {p} at a confidence of {confidence} does not prove a strength class. The paper uses 95 % and 90 %.",
    redraws=False,
)
batch.warn(
    V > 0.08,
    "The coefficient of variation is {V}; the paper's batches had 2 to 3 %. If the specimens come from different "
    "steels, they do not follow one normal distribution, and the tolerance factor does not hold.",
    redraws=False,
)
batch.verdict(
    X_k >= required,
    "Accept: the characteristic strength {X_k} reaches {required}.",
    "Reject: the characteristic strength {X_k} is below {required}.",
)
batch.answer("The batch is accepted: it proves {X_k}, and {required} is required.")
batch.preset("Ø5.5 batch, yield strength", X=520)
batch.preset("Ø7 batch, yield strength", X=529, S=16.9, n=72)
batch.preset("Ø5.5 batch, tensile strength", X=699, S=12, required=600)
batch.preset("Ø7 batch, tensile strength", X=684, S=15.7, n=72, required=600)
