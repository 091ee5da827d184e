"""The limit on span over depth that replaces a calculation of deflection, by EN 1992-1-1:2004."""

from rcwidgets.core.expression import Constant, cases
from rcwidgets.core.functions import minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.parts.eurocode import clause, declare_f_ck

SYSTEMS = {"simple span": 1.0, "end span": 1.3, "inner span": 1.5, "flat slab": 1.2, "cantilever": 0.4}


def declare(slender: Model) -> None:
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
        "rho_c",
        "Compression steel needed, over b d",
        0,
        slider=(0, 0.01, 0.0001),
        at_least=0,
        symbol="rho'",
        role="bars",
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
