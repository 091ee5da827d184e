"""The deflection of a beam or slab by EN 1992-1-1:2004: from its curvature, or from its span over its depth."""

from rcwidgets.declare import Constant, cases, minimum, sqrt
from rcwidgets.parts.eurocode import EC2, clause, declare_f_ck
from rcwidgets.topics.cracks_and_deflection import topic
from rcwidgets.topics.cracks_and_deflection.ec2_section import declare_cracked, declare_section
from rcwidgets.topics.cracks_and_deflection.spans import LIMIT_DEPENDS, declare_span

SYSTEMS = {"simple span": 1.0, "end span": 1.3, "inner span": 1.5, "flat slab": 1.2, "cantilever": 0.4}
DEEPEN = "Deepen the section: that helps most."

deflection = topic.calculator("ec2-deflection", "Deflection, by Eurocode 2", EC2)
section = declare_section(deflection)
M, duration, M_max, b, h, d, A_s, A_sc, d_2, f_ck, f_ctm, E_cm, f_yk, E_s = section
L, S, is_cantilever = declare_span(deflection, h)
creep = deflection.input(
    "creep",
    "Creep coefficient, under long-term load",
    2,
    slider=(0, 5, 0.1),
    at_least=0,
    symbol="phi_t",
    role="material",
)
eps_cs = deflection.input(
    "eps_cs",
    "Free shrinkage, under long-term load",
    0.0004,
    slider=(0, 0.0008, 0.00005),
    at_least=0,
    at_most=0.002,
    rare=True,
    role="material",
)
n_lim = deflection.input(
    "n_lim", "Span over the deflection allowed", 250, slider=(120, 500, 10), rare=True, role="other"
)

E_c_eff = deflection.step(
    "E_c_eff",
    "Effective modulus of concrete",
    duration.pick({"short": E_cm, "long": E_cm / (1 + creep)}),
    "MPa",
    eq=clause("(7.20)"),
    symbol="E_c,eff",
    mistakes={"creep was left out": E_cm, "the 1 was left out of 1 + φ": E_cm / creep},
    note="the default creep and shrinkage are only illustrative; give those of your concrete",
)
short_term = {"the short-term modulus was used": E_s / E_cm}
alpha = deflection.step("alpha_e", "Modular ratio", E_s / E_c_eff, mistakes=short_term)
centroid = (b * h**2 / 2 + alpha * (A_s * d + A_sc * d_2)) / (b * h + alpha * (A_s + A_sc))
x_I = deflection.step("x_I", "Compressed depth, uncracked", centroid, "mm")
whole = b * h**3 / 12 + b * h * (h / 2 - x_I) ** 2 + alpha * (A_s * (d - x_I) ** 2 + A_sc * (x_I - d_2) ** 2)
I_I = deflection.step("I_I", "Second moment of area, uncracked", whole, "mm⁴")
# A member cracks when it is first loaded, so the bars' share, which grows with creep, is left out of this moment.
plain = f_ctm * b * h**2 / 6
M_cr = deflection.input(
    "M_cr",
    "Cracking moment of the concrete alone",
    plain,
    "kN·m",
    slider=(1, 200, 0.5),
    rare=True,
    eq=clause("7.1"),
    role="other",
)
x, I_II, _ = declare_cracked(deflection, section, alpha, M_cr)
beta = deflection.step(
    "beta", "Factor for the load's duration", duration.pick({"short": 1, "long": 0.5}), eq=clause("7.4.3")
)
cracked = M_max > M_cr
zeta = deflection.step(
    "zeta",
    "Share of the member that acts as cracked",
    cases((cracked, 1 - beta * (M_cr / M_max) ** 2, "cracked"), otherwise=(0, "uncracked")),
    eq=clause("(7.19)"),
    key=True,
    mistakes={"the ratio of the moments was not squared": 1 - beta * M_cr / M_max},
)
kappa_M = deflection.step(
    "kappa_M",
    "Curvature from the load",
    M / E_c_eff * (zeta / I_II + (1 - zeta) / I_I),
    "1/m",
    eq=clause("(7.18)"),
    key=True,
    mistakes={
        "the stiffnesses were averaged, not the curvatures": M / E_c_eff / (zeta * I_II + (1 - zeta) * I_I),
        "ζ was given to the uncracked section": M / E_c_eff * (zeta / I_I + (1 - zeta) / I_II),
    },
)
lasting = (duration.is_("long"), "shrinkage takes time")
S_I = deflection.step(
    "S_I", "First moment of the bars, uncracked", A_s * (d - x_I) - A_sc * (x_I - d_2), "mm³", when=lasting
)
S_II = deflection.step(
    "S_II", "First moment of the bars, cracked", A_s * (d - x) - A_sc * (x - d_2), "mm³", when=lasting
)
shrinking = eps_cs * alpha * (zeta * S_II / I_II + (1 - zeta) * S_I / I_I)
kappa_cs = deflection.step("kappa_cs", "Curvature from shrinkage", shrinking, "1/m", eq=clause("(7.21)"), when=lasting)
f = deflection.step(
    "f",
    "Deflection",
    cases(
        (duration.is_("short"), S * L**2 * kappa_M, "short-term"),
        (is_cantilever, L**2 * (S * kappa_M + kappa_cs / 2), "long-term, cantilever"),
        otherwise=(L**2 * (S * kappa_M + kappa_cs / 8), "long-term, span"),
    ),
    "mm",
    eq=clause("7.4.3"),
    key=True,
    keep_unit=True,
    mistakes={"shrinkage was left out": S * L**2 * kappa_M},
)
f_max = deflection.step(
    "f_max", "Deflection allowed", L / n_lim, "mm", eq=clause("7.4.1"), keep_unit=True, note=LIMIT_DEPENDS
)
deflection.verify("utilisation", "Deflection", abs(f) <= f_max, key=True, advice=DEEPEN)
deflection.warn(
    duration.is_("long") & (M * x / I_II > 0.45 * f_ck) & cracked,
    "The concrete's lasting stress, {sigma_c}, is above 0.45 f_ck. It creeps more than a usual coefficient says.",
)
deflection.answer("The deflection is {f}, and {f_max} is allowed.")
deflection.preset("Slab strip (illustrative)", M=28, b=1000, h=200, d=169, A_s="Ø12@150", L=5000)

slender = topic.calculator("ec2-span-depth", "Span over depth, by Eurocode 2", EC2)
span = slender.input("L", "Span, or length of the cantilever", 6000, "mm", slider=(1000, 12000, 100))
depth = slender.input("d", "Effective depth", 450, "mm", slider=(90, 1000, 5), role="effective depth")
system = slender.choice("system", "Structural system", SYSTEMS, role="size")
rho = slender.input(
    "rho",
    "Tension steel that strength needs, over b d",
    0.009,
    slider=(0.002, 0.025, 0.0001),
    at_most=0.08,
    role="bars",
)
rho_c = slender.input(
    "rho_c", "Compression steel needed, over b d", 0, slider=(0, 0.01, 0.0001), at_least=0, symbol="rho'", role="bars"
)
f_ck = declare_f_ck(slender, "C30/37")
sigma_s = slender.input(
    "sigma_s", "Steel stress in service", 310, "MPa", slider=(150, 400, 1), role=("load", "service")
)
flange = slender.choice("flange", "Flange over three times as wide as the web", ["no", "yes"], role="size")
partitions = slender.choice("partitions", "Carries brittle partitions", ["no", "yes"])
K = slender.input(
    "K", "Factor for the system", system.pick(SYSTEMS), slider=(0.4, 1.5, 0.1), rare=True, eq=clause("table 7.4N")
)
slender.require(rho_c < rho, "The compression steel, {rho_c}, must be less than the tension steel, {rho}.", rho_c)

root = sqrt(f_ck.number_in("MPa"))
rho_0 = slender.step("rho_0", "Reference steel ratio", 0.001 * root, eq=clause("7.4.2"))
lambda_0 = slender.step(
    "lambda_0",
    "Basic limit of span over depth",
    cases(
        (rho <= rho_0, K * (11 + 1.5 * root * rho_0 / rho + 3.2 * root * (rho_0 / rho - 1) ** 1.5), "little steel"),
        otherwise=(K * (11 + 1.5 * root * rho_0 / (rho - rho_c) + root * sqrt(rho_c / rho_0) / 12), "much steel"),
    ),
    eq=clause("(7.16)"),
    key=True,
)
k_s = slender.step(
    "k_s",
    "Factor for the steel stress",
    Constant(310, "MPa") / sigma_s,
    eq=clause("(7.17)"),
    mistakes={"the ratio was turned upside down": sigma_s / Constant(310, "MPa")},
)
k_f = slender.step("k_f", "Factor for a wide flange", flange.pick({"no": 1, "yes": 0.8}), eq=clause("7.4.2"))
long_span = cases(
    (partitions.is_("no"), 1, "no partitions"),
    (system.is_("flat slab"), minimum(Constant(8500, "mm") / span, 1), "flat slab"),
    otherwise=(minimum(Constant(7000, "mm") / span, 1), "beam or slab"),
)
k_L = slender.step("k_L", "Factor for a long span under partitions", long_span, eq=clause("7.4.2"))
lambda_max = slender.step("lambda_max", "Limit of span over depth", lambda_0 * k_s * k_f * k_L, key=True)
slender.step("d_min", "Least effective depth, at this steel ratio", span / lambda_max, "mm", key=True)
slender.verify(
    "utilisation",
    "Span over depth",
    span / depth <= lambda_max,
    key=True,
    advice="Deepen the section, or calculate the deflection.",
)
slender.warn(
    (lambda_max > 40 * K) | (k_s > 1.5),
    "A limit of {lambda_max} is doubtful: the formula grows without bound as the steel or its stress gets less. "
    "Calculate the deflection.",
)
slender.warn(rho_c > rho / 2, "With so much compression steel, {rho_c}, the formula overrates the limit.")
slender.answer("The member is deep enough: from d = {d_min} on, its deflection needs no calculation.")
slender.preset("JRC's slab", system="end span", concrete="C25/30", rho=0.0044, sigma_s=241, L=6000, d=180)
