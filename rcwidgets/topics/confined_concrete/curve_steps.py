"""The steps from the materials to Manaenkov and Tamrazyan's curve, which both calculators share."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Expr, Input, Solver, Step, exp, ln, minimum, sqrt
from rcwidgets.topics.confined_concrete.curves import END_STRESS, quartic

PSI_B = {"rectangular": 0.375, "circular": 0.95}
NO_PRESSURE = (
    "No lateral pressure gives the strength R_b3 = {R_b3} from R_b = {R_b}: mu_xy = {mu_xy}, or the strength of its "
    "wire, is too high for the method."
)


class Materials(NamedTuple):
    R_b: Input
    E_b: Input
    mu_xy: Input
    R_wire: Input
    eps_b0: Input
    eps_bu: Input


class Strength(NamedTuple):
    R_b3: Step
    m: Expr  # the pressure ratio that makes (4) give the strength (1)
    exists: Expr  # whether there is such a ratio


class Curve(NamedTuple):
    sigma_xy: Step
    fall: Step
    law: tuple[Step, ...]  # the arguments of `confined_law`


def declare_materials(model: Calculator, mesh_strength: str, least_mesh: float, rare: bool) -> Materials:
    """The beam keeps the name R_s for its main bars, and has no use for a mesh ratio of zero."""
    R_b = model.input("R_b", "Prism strength of concrete", 28.4, "MPa", slider=(10, 50, 0.1), tested=(13, 30.9))
    E_b = model.input("E_b", "Initial modulus of concrete", 30900, "MPa", slider=(20000, 40000, 100), rare=rare)
    mu_xy = model.input(
        "mu_xy",
        "Mesh steel ratio by volume",
        0.025,
        tested=(0.02, 0.06),
        slider=(least_mesh, 0.07, 0.001),
        at_least=None if least_mesh else 0,
        at_most=0.5,
        role="bars",
    )
    R_wire = model.input(mesh_strength, "Strength of the mesh wire", 492, "MPa", slider=(200, 600, 1), rare=rare)
    eps_b0 = model.input(
        "eps_b0", "Peak strain without meshes", 0.002, slider=(0.0015, 0.003, 0.0001), rare=True, role="material"
    )
    eps_bu = model.input(
        "eps_bu",
        "Crushing strain without meshes",
        0.0035,
        slider=(0.003, 0.006, 0.0001),
        at_most=0.02,
        rare=True,
        role="material",
    )
    model.require(eps_bu > eps_b0, "The crushing strain eps_bu = {eps_bu} must exceed eps_b0 = {eps_b0}.", eps_bu)
    model.warn(R_wire > Constant(575, "MPa"), "The source gives its curve for mesh wire of up to 575 MPa.")
    usual = Constant(22000, "MPa") * (R_b.number_in("MPa") / 10) ** 0.3  # EN 1992-1-1, table 3.1
    model.warn(
        (E_b > 1.2 * usual) | (E_b < 0.85 * usual),
        "E_b = {E_b} is unusual for concrete of R_b = {R_b}, and it shapes the rising curve. It does not change with "
        "R_b: give E_b too.",
        redraws=False,
    )
    return Materials(R_b, E_b, mu_xy, R_wire, eps_b0, eps_bu)


def declare_strength(model: Calculator, materials: Materials, psi_b: Expr, key: bool) -> Strength:
    R_b = materials.R_b
    rho = model.step("rho_xy", "Confinement index", psi_b * materials.mu_xy * (materials.R_wire / R_b), eq="1")
    gain = (1 - rho) / 2 + sqrt(((1 - rho) / 2) ** 2 + 9 * rho)
    R_b3 = model.step("R_b3", "Confined strength", gain * R_b, "MPa", eq="1", key=key)
    dK = model.step("Delta_K", "Correction of K for strength", 2.9 - ln(R_b.number_in("MPa")), eq="4", symbol="ΔK")
    g = model.step("g", "Share of R_b3 due to the meshes", 1 - R_b / R_b3)
    B = model.step("B", "Middle term of the quadratic for m", 1 + 0.1 * dK - 0.9 * g)
    discriminant = B**2 + 0.36 * dK * g
    return Strength(R_b3, 0.2 * g / (B + sqrt(discriminant)), (discriminant >= 0) & ((B > 0) | (dK > 0)))


def declare_curve(model: Calculator, materials: Materials, R_b3: Step, pressure_ratio: Expr, key: bool) -> Curve:
    R_b, E_b, mu_xy, _, eps_b0, eps_bu = materials
    strength = R_b.number_in("MPa")
    m = model.step("m", "Pressure over confined strength", pressure_ratio, eq="4")
    sigma_xy = model.step("sigma_xy", "Lateral pressure", m * R_b3, "MPa", eq="4", key=key)
    model.require(0.00408 * strength < 2.9224, "R_b = {R_b} is far beyond any concrete. Check its unit.", R_b)
    exponent = (2.9224 - 0.00408 * strength) * (0.9 * (sigma_xy / R_b)) ** (0.3124 + 0.0022 * strength)
    n = model.step("n", "Exponent of the strain gain", exponent, eq="3")
    eps_b03 = model.step("eps_b03", "Strain at the end of the plateau", exp(n) * eps_b0, eq="3", key=key)
    eps_bu3 = model.step("eps_bu3", "Ultimate strain", eps_bu * exp(n), eq="5", key=key)
    model.step("sigma_bu3", "Stress at the ultimate strain", END_STRESS * R_b3, "MPa", eq="6")
    share = minimum((-0.38 * strength + 3.31) * mu_xy + exp(0.039 * strength - 1), 1)
    eps_b33 = model.step("eps_b33", "Strain at the start of the plateau", eps_b03 * share, eq="9")
    eps_b13 = model.step("eps_b13", "Strain at which the slope is E_b", 0.001 * eps_b03, eq="8")
    eps_b23 = model.step("eps_b23", "Strain at 0.62 of the strength", 0.23 * eps_b03, eq="8")
    model.require(
        eps_b33 > eps_b23, "mu_xy = {mu_xy} is so high that the plateau leaves no room for a rising branch.", mu_xy
    )
    solved = Solver(quartic, E_b, R_b3, eps_b13, eps_b23, eps_b33, equation="the four conditions on the rising curve")
    coefficients = [
        model.step(f"p_{index}", f"Coefficient {index} of the rising curve", solved[f"p_{index}"], "MPa", eq="10")
        for index in "1234"
    ]
    fall = model.step("fall", "Largest dip of the rising curve, over R_b3", solved["fall"], "%", symbol="δ")
    model.warn(
        fall > 0.005,
        "The rising curve overshoots: it falls back by {fall} of R_b3 before the plateau. Do not trust its shape.",
    )
    return Curve(sigma_xy, fall, (*coefficients, eps_b33, eps_b03, eps_bu3))
