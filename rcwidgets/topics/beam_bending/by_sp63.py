"""Bending by the limit forces of SP 63.13330: first the steel that is needed, then the strength of the section."""

from rcwidgets.declare import Constant, cases, maximum, minimum, sqrt
from rcwidgets.parts import sp63
from rcwidgets.parts.bars import declare_bars
from rcwidgets.parts.sp63 import clause
from rcwidgets.topics.beam_bending import layouts, topic
from rcwidgets.topics.beam_bending.layouts import Force, Section

beam = topic.calculator("sp63-bending", "A beam in bending, by SP 63", sp63.SP63)
M = layouts.declare_moment(beam)
R_b = sp63.declare_R_b(beam)
gamma_b1 = sp63.declare_gamma_b1(beam)
R_s = sp63.declare_R_s(beam)
R_sc = sp63.declare_R_sc(beam, R_s)
E_s = layouts.declare_E_s(beam)
eps_b2 = beam.input("eps_b2", "Strain at which concrete crushes", 0.0035, slider=(0.0028, 0.0035, 0.0001), rare=True)
b = layouts.declare_width(beam)
h = beam.input("h", "Overall height", 600, "mm", slider=(100, 1200, 10))
a = beam.input("a", "Distance from the tension face to the bars' centre", 50, "mm", slider=(15, 120, 5))
beam.require(a < h, "The bars lie outside the section: a = {a} must be less than h = {h}.", a)
h_0 = beam.step("h_0", "Effective depth", h - a, "mm", eq=clause("8.1.9"), mistakes={"the full height was used": h})
flange = layouts.declare_flange(beam, b, h_0)
h_f, b_f = flange
A_sc = layouts.declare_compression_bars(beam)
a_c = beam.input("a_c", "Depth of the compression bars", minimum(a, h_0 / 3), "mm", slider=(0, 120, 5), rare=True)
beam.require(a_c < h_0, "The compression bars, at a_c = {a_c}, must lie above the tension bars, at {h_0}.", a_c)
beam.require((A_sc <= 0) | (a_c > 0), "The compression bars need a cover: a_c must be above zero.", a_c)

strength = gamma_b1 * R_b
section = Section(b, flange, h_0, strength)
no_bars = A_sc <= 0
bars = (no_bars, Force(R_sc * A_sc, h_0 - a_c))
has_flange = (h_f > 0, "there is no flange")

eps_s_el = beam.step("eps_s_el", "Strain at which the bars yield", R_s / E_s, eq=clause("(8.2)"), symbol="eps_s,el")
xi_R = beam.step(
    "xi_R",
    "Largest relative depth of the block",
    0.8 / (1 + eps_s_el / eps_b2),
    eq=clause("(8.1)"),
    mistakes={"the factor 0.8 was left out": 1 / (1 + eps_s_el / eps_b2)},
)
alpha_R = beam.step("alpha_R", "Largest relative moment", xi_R * (1 - xi_R / 2), eq=clause("8.1.9"))

# The steel that is needed

flange_moment = strength * b_f * h_f * (h_0 - h_f / 2)
M_f = beam.step(
    "M_f",
    "Moment with the whole flange compressed",
    cases(
        (no_bars, flange_moment, "no compression bars"),
        otherwise=(flange_moment + R_sc * A_sc * (h_0 - a_c), "with compression bars"),
    ),
    "kN·m",
    eq=clause("8.1.10"),
    when=has_flange,
)
flange_suffices = (M <= M_f) | (xi_R * h_0 <= h_f)
alpha_m = beam.step(
    "alpha_m",
    "Relative moment",
    section.by_layout(lambda case: case.less_moments(M) / (strength * case.width * h_0**2), flange_suffices, bars),
    eq=clause("8.1.9"),
    mistakes={
        "the height h was used in place of h_0": M / (strength * b * h**2),
        "the flange or the compression bars were left out": M / (strength * b * h_0**2),
    },
)
too_large = alpha_m > alpha_R
xi_req = beam.step(
    "xi_req",
    "Relative depth of the block under the moment",
    cases(
        (too_large, xi_R, "held at its limit"),
        (alpha_m < 0, 0, "the compression bars alone suffice"),
        otherwise=(1 - sqrt(1 - 2 * alpha_m), "within the limit"),
    ),
    eq=clause("8.1.9"),
    mistakes={"the 2 under the root was left out": 1 - sqrt(1 - alpha_m)},
)
A_sc_req = beam.step(
    "A_sc_req",
    "Compression steel to provide",
    section.by_layout(
        lambda case: case.less_moments(M - alpha_R * strength * case.width * h_0**2) / (R_sc * (h_0 - a_c)),
        flange_suffices,
        special=((~too_large, A_sc, "no extra bars are needed"),),
    ),
    "mm²",
    eq=clause("8.1.9"),
    symbol="A_sc,req",
    key=True,
)
A_s_req = beam.step(
    "A_s_req",
    "Tension steel needed",
    section.by_layout(
        lambda case: case.plus_forces(strength * case.width * xi_req * h_0) / R_s,
        flange_suffices,
        (A_sc_req <= 0, Force(R_sc * A_sc_req, h_0 - a_c)),
        special=((alpha_m < 0, M / (R_s * (h_0 - a_c)), "the compression bars alone suffice"),),
    ),
    "mm²",
    eq=clause("8.1.9"),
    symbol="A_s,req",
    key=True,
    mistakes={
        "the whole of h_0 was taken as the lever arm": M / (R_s * h_0),
        "the lever arm was taken as h_0 − x, not h_0 − x/2": M / (R_s * h_0 * (1 - xi_req)),
    },
)
beam.verdict(
    ~too_large,
    "",
    "This moment needs compression bars of {A_sc_req}, a larger section or a stronger concrete. "
    "The check counts only the compression bars that you give as A_sc.",
)
A_s_min = beam.step("A_s_min", "Least tension steel", 0.001 * b * h_0, "mm²", eq=clause("10.3.6"), symbol="A_s,min")
widest = minimum(maximum(1.5 * h, Constant(200, "mm")), Constant(400, "mm"))
A_s = declare_bars(beam, maximum(A_s_req, A_s_min), b, a, widest, clause("10.3.5")).A_s

# The strength of the section

flange_force = strength * b_f * h_f
N_f = beam.step(
    "N_f",
    "Force with the whole flange compressed",
    cases(
        (no_bars, flange_force, "no compression bars"),
        otherwise=(flange_force + R_sc * A_sc, "with compression bars"),
    ),
    "kN",
    eq=clause("(8.6)"),
    when=has_flange,
)
x = beam.step(
    "x",
    "Depth of the block that balances the bars",
    section.by_layout(lambda case: case.less_forces(R_s * A_s) / (strength * case.width), R_s * A_s <= N_f, bars),
    "mm",
    eq=clause("(8.5), (8.8)"),
    key=True,
    mistakes={
        "the flange or the compression bars were left out": R_s * A_s / (strength * b),
        "the block was taken to stay within the flange": (R_s * A_s - R_sc * A_sc) / (strength * b_f),
        "the factor gamma_b1 was left out": (R_s * A_s - R_sc * A_sc) / (R_b * b),
    },
)
xi = beam.step("xi", "Relative depth of the block", x / h_0, eq=clause("8.1.8"), mistakes={"x was divided by h": x / h})
x_u = beam.step(
    "x_u",
    "Depth of the block that may be counted",
    cases((xi <= xi_R, x, "the bars yield"), otherwise=(xi_R * h_0, "the concrete crushes first")),
    "mm",
    eq=clause("8.1.12"),
    mistakes={"the limit on the depth of the block was forgotten": x},
)
x_0 = beam.step(
    "x_0",
    "Depth of the block without the compression bars",
    cases((h_f <= 0, R_s * A_s / (strength * b), "rectangle"), otherwise=(R_s * A_s / (strength * b_f), "T-beam")),
    "mm",
    eq=clause("8.1.13"),
    when=((A_sc > 0) & (x < a_c), "there are no compression bars below the block"),
)
# Below this depth the compression bars shorten the lever arm, and the section is stronger without them.
bars_hinder = (x_0 + maximum(x, 0) < 2 * a_c) & (x_0 <= xi_R * h_0) & ((h_f <= 0) | (x_0 <= h_f))
M_u = beam.step(
    "M_u",
    "Moment of resistance",
    section.by_layout(
        lambda case: case.plus_moments(strength * case.width * x_u * (h_0 - x_u / 2)),
        x_u <= h_f,
        bars,
        special=(
            (bars_hinder, R_s * A_s * (h_0 - x_0 / 2), "the compression bars lie too deep to help"),
            (x < 0, R_s * A_s * (h_0 - a_c), "the compression bars alone balance the tension bars"),
        ),
    ),
    "kN·m",
    eq=clause("(8.4), (8.7)"),
    key=True,
    mistakes={
        "the lever arm was taken as h_0 − x, not h_0 − x/2": R_s * A_s * (h_0 - x_u),
        "the height h was used in place of h_0": R_s * A_s * (h - x_u / 2),
        "the limit on the depth of the block was forgotten": strength * b * x * (h_0 - x / 2)
        + R_sc * A_sc * (h_0 - a_c),
        "the moment of the compression bars or of the flange was left out": strength * b * x_u * (h_0 - x_u / 2),
    },
)
beam.verify(
    "utilisation", "Bending", M <= M_u, eq=clause("(8.3)"), key=True, advice="Add bars, or make the beam deeper."
)
beam.verify(
    "u_xi",
    "The bars yield before the concrete crushes",
    xi <= xi_R,
    eq=clause("8.1.12"),
    when=(x > 0, "the concrete needs no block"),
    advice="The extra tension steel adds nothing. Add compression bars, or make the beam deeper.",
)
beam.verify("u_min", "Least steel", A_s_min <= A_s, eq=clause("10.3.6"), advice="Use at least {A_s_min}.")
beam.warn(A_s + A_sc > 0.1 * b * h, "The bars take up more than a tenth of b·h. Such a beam cannot be cast.")

beam.preset("A floor beam", concrete="B25", steel="A500", b=300, h=600, a=50, M=200)
beam.preset("A T-beam", concrete="B15", steel="A400", b=200, h=600, a=60, b_f=400, h_f=100, M=240)
beam.preset("Compression bars", concrete="B20", b=300, h=700, a=70, a_c=35, A_s="6Ø25", A_sc="3Ø16", M=580)
beam.preset("One metre of a slab", b=1000, h=180, a=30, M=25)
