"""Mesh-confined concrete by Manaenkov and Tamrazyan, and a beam whose compression zone is made of it."""

from rcwidgets.declare import Calculator, Constant, Expr, Solver, cases, exp, ln, minimum, sqrt
from rcwidgets.topics.confined_concrete import sections, topic
from rcwidgets.topics.confined_concrete.curves import END_STRESS, quartic

PSI_B = {"rectangular": 0.375, "circular": 0.95}


def declare_materials(model: Calculator, mesh_strength: str, least_mesh: float, rare: bool) -> None:
    """The beam keeps the name R_s for its main bars, and has no use for a mesh ratio of zero."""
    model.input("R_b", "Prism strength of concrete", 28.4, "MPa", slider=(10, 50, 0.1), tested=(13, 30.9))
    model.input("E_b", "Initial modulus of concrete", 30900, "MPa", slider=(20000, 40000, 100), rare=rare)
    slider, least = (least_mesh, 0.07, 0.001), None if least_mesh else 0
    model.input(
        "mu_xy", "Mesh steel ratio by volume", 0.025, tested=(0.02, 0.06), slider=slider, at_least=least, at_most=0.5
    )
    R_s = model.input(mesh_strength, "Strength of the mesh wire", 492, "MPa", slider=(200, 600, 1), rare=rare)
    eps_b0 = model.input("eps_b0", "Peak strain without meshes", 0.002, slider=(0.0015, 0.003, 0.0001), rare=True)
    eps_bu = model.input(
        "eps_bu", "Crushing strain without meshes", 0.0035, slider=(0.003, 0.006, 0.0001), at_most=0.02, rare=True
    )
    model.require(eps_bu > eps_b0, "The crushing strain eps_bu = {eps_bu} must exceed eps_b0 = {eps_b0}.", eps_bu)
    model.warn(R_s > Constant(575, "MPa"), "The source gives (9) for mesh wire of up to 575 MPa.")


def declare_strength(model: Calculator, psi_b: Expr, R_s: Expr, key: bool) -> tuple[Expr, Expr]:
    """Returns the pressure ratio m that makes (4) give the strength (1), and the condition that there is one."""
    R_b, mu_xy = model.variables("R_b mu_xy")
    rho = model.step("rho_xy", "Confinement index", psi_b * mu_xy * (R_s / R_b), eq="1")
    gain = (1 - rho) / 2 + sqrt(((1 - rho) / 2) ** 2 + 9 * rho)
    R_b3 = model.step("R_b3", "Confined strength", gain * R_b, "MPa", eq="1", key=key)
    dK = model.step("Delta_K", "Correction of K for strength", 2.9 - ln(R_b.number_in("MPa")), eq="4", symbol="ΔK")
    g = model.step("g", "Share of R_b3 due to the meshes", 1 - R_b / R_b3)
    B = model.step("B", "Middle term of the quadratic for m", 1 + 0.1 * dK - 0.9 * g)
    discriminant = B**2 + 0.36 * dK * g
    return 0.2 * g / (B + sqrt(discriminant)), (discriminant >= 0) & ((B > 0) | (dK > 0))


def declare_curve(model: Calculator, m: Expr, key: bool) -> None:
    R_b, E_b, mu_xy, eps_b0, eps_bu, R_b3 = model.variables("R_b E_b mu_xy eps_b0 eps_bu R_b3")
    strength = R_b.number_in("MPa")
    m = model.step("m", "Pressure over confined strength", m, eq="4")
    sigma_xy = model.step("sigma_xy", "Lateral pressure", m * R_b3, "MPa", eq="4", key=key)
    model.require(0.00408 * strength < 2.9224, "R_b = {R_b} is far beyond any concrete that (3) describes.", R_b)
    exponent = (2.9224 - 0.00408 * strength) * (0.9 * (sigma_xy / R_b)) ** (0.3124 + 0.0022 * strength)
    n = model.step("n", "Exponent of the strain gain", exponent, eq="3")
    eps_b03 = model.step("eps_b03", "Strain at the end of the plateau", exp(n) * eps_b0, eq="3", key=key)
    model.step("eps_bu3", "Ultimate strain", eps_bu * exp(n), eq="5", key=key)
    model.step("sigma_bu3", "Stress at the ultimate strain", END_STRESS * R_b3, "MPa", eq="6")
    share = minimum((-0.38 * strength + 3.31) * mu_xy + exp(0.039 * strength - 1), 1)
    eps_b33 = model.step("eps_b33", "Strain at the start of the plateau", eps_b03 * share, eq="9")
    eps_b13 = model.step("eps_b13", "Strain at which the slope is E_b", 0.001 * eps_b03, eq="8")
    eps_b23 = model.step("eps_b23", "Strain at 0.62 of the strength", 0.23 * eps_b03, eq="8")
    model.require(eps_b33 > eps_b23, "mu_xy = {mu_xy} is so high that (9) leaves no room for a rising branch.", mu_xy)
    solved = Solver(quartic, E_b, R_b3, eps_b13, eps_b23, eps_b33, equation="the four conditions (10) on the quartic")
    for index in "1234":
        model.step(f"p_{index}", f"Coefficient {index} of the quartic (7)", solved[f"p_{index}"], "MPa", eq="10")
    fall = model.step("fall", "Largest dip of the quartic over R_b3", solved["fall"], "%", symbol="δ")
    model.warn(
        fall > 0.005,
        "The quartic (7) overshoots: it falls back by {fall} of R_b3 before the plateau. Do not trust its shape.",
    )


NO_PRESSURE = (
    "No lateral pressure makes (4) give R_b3 = {R_b3} from R_b = {R_b}: mu_xy = {mu_xy}, or the strength of its "
    "wire, is too high for the method."
)


def declare_concrete(model: Calculator) -> None:
    declare_materials(model, "R_s", 0, rare=False)
    R_b, mu_xy, R_s = model.variables("R_b mu_xy R_s")
    shape = model.choice("shape", "Shape of the core", PSI_B)
    reading = model.choice("reading", "Reading of (4)", ["solved", "literal"], rare=True)
    literal = reading.is_("literal")
    psi_b = model.step("psi_b", "Evenness of the pressure", shape.pick(PSI_B), eq="1")
    m, exists = declare_strength(model, psi_b, R_s, key=True)
    efficiency = (model.variable("R_b3") - R_b) / (mu_xy * R_s)
    K = model.step("K", "Efficiency of the meshes", efficiency, eq="2", when=(mu_xy > 0, "no meshes"))
    most = model.step("sigma_max", "Pressure when every wire yields", mu_xy * R_s / 2, "MPa")
    model.require(literal | exists, NO_PRESSURE, mu_xy)
    meshed = (mu_xy > 0) | reading.is_("solved")
    model.require(meshed, "The literal reading needs K of (2), which has no value without meshes.", mu_xy)
    declare_curve(model, cases((literal, (1 / K - 0.1) / 0.9, "literal"), otherwise=(m, "solved")), key=True)
    model.warn(
        # The source's factor for a circular core already implies more than this.
        (model.variable("sigma_xy") > most) & (literal | shape.is_("rectangular")),
        "sigma_xy = {sigma_xy} is more than the {sigma_max} that the meshes supply when every wire yields.",
    )
    model.preset("Series I, light meshes")
    model.preset("Series I, heavy meshes", mu_xy=0.05)
    model.preset("Series II, heavy meshes", R_b=30.1, E_b=31400, mu_xy=0.05)
    model.preset("Weak concrete (illustrative)", R_b=15, E_b=24000, mu_xy=0.04)


def declare_beam(model: Calculator) -> None:
    declare_materials(model, "R_sxy", 0.01, rare=True)
    b = model.input("b", "Width", 150, "mm", slider=(100, 400, 5))
    h = model.input("h", "Height", 200, "mm", slider=(150, 600, 1))
    h_0 = model.input("h_0", "Depth of the tension bars", 158, "mm", slider=(100, 560, 1))
    A_s = model.input("A_s", "Area of the tension bars", 1240, "mm²", slider=(200, 4000, 1))
    R_s = model.input("R_s", "Yield strength of the bars", 411, "MPa", slider=(240, 600, 1))
    c_top = model.input("c_top", "Cover above the meshes", 17, "mm", slider=(5, 50, 1))
    c_sides = model.input("c_sides", "Both side covers together", 30, "mm", slider=(10, 90, 1))
    E_s = model.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
    eps_su = model.input("eps_su", "Limit strain of the bars", 0.025, slider=(0.01, 0.1, 0.005), at_most=0.3, rare=True)
    level = model.input(
        "level", "Compare stiffness at M over M_0", 0.9, slider=(0.3, 0.98, 0.01), at_most=0.99, rare=True
    )
    model.require(h_0 < h, "The bars at h_0 = {h_0} lie outside the height h = {h}.", h_0)
    model.require(c_top < h_0, "The cover c_top = {c_top} leaves no core above the bars at h_0 = {h_0}.", c_top)
    model.require(c_sides < b, "The side covers c_sides = {c_sides} leave no core in the width b = {b}.", c_sides)
    model.require(A_s < 0.2 * b * h, "A_s = {A_s} is over a fifth of the section, and cannot fit in one layer.", A_s)
    model.require(
        eps_su > R_s / E_s, "Bars of R_s = {R_s} and E_s = {E_s} do not yield before eps_su = {eps_su}.", eps_su
    )
    R_b, E_b, eps_b0 = model.variables("R_b E_b eps_b0")
    model.require(E_b * eps_b0 >= R_b, "E_b = {E_b} is too low to reach R_b = {R_b} by eps_b0 = {eps_b0}.", E_b)
    model.warn(A_s < 0.001 * b * h_0, "A_s = {A_s} is under 0.1 % of b·h_0: the beam would fail as it cracks.")
    model.warn(h_0 < h / 2, "h_0 = {h_0} puts the bars in the upper half. It is measured from the compressed face.")
    model.warn(E_s > Constant(250000, "MPa"), "E_s = {E_s} is stiffer than any steel.")

    psi_b = Constant(PSI_B["rectangular"], symbol="psi_b")
    m, exists = declare_strength(model, psi_b, model.variable("R_sxy"), key=False)
    model.require(exists, NO_PRESSURE, model.variable("mu_xy"))
    declare_curve(model, m, key=False)

    plain, meshed = model.variables(sections.PLAIN), model.variables(sections.MESHED)
    fails = "The section finds no equilibrium in bending with A_s = {A_s} and mu_xy = {mu_xy}."
    top = "the greatest moment with N = 0 until the top face crushes"
    end = "N = 0 with the {} or the bars at their limit strain"
    solved = Solver(sections.plain_peak, *plain, equation=top, fails=fails)
    M_0 = model.step("M_0", "Capacity without meshes", solved["M"], "kN·m", key=True)
    solved = Solver(sections.meshed_peak, *meshed, equation=top, fails=fails)
    M_sp = model.step("M_sp", "Capacity before the cover spalls", solved["M"], "kN·m", key=True)
    model.step("gain", "Gain in moment", M_sp / M_0 - 1, "%", key=True, symbol="ΔM")
    eps_bu = model.variable("eps_bu")
    solved = Solver(
        sections.spalling_peak, M_sp, eps_bu, *meshed, equation="the greatest moment with N = 0", fails=fails
    )
    model.step("M_max", "Greatest moment, spalling included", solved["M"], "kN·m", key=True)
    solved = Solver(sections.plain_end, *plain, equation=end.format("concrete"), fails=fails)
    kappa_u0 = model.step("kappa_u0", "Last curvature without meshes", solved["kappa"], "1/m", eq="11")
    solved = Solver(sections.meshed_end, *meshed, equation=end.format("core"), fails=fails)
    kappa_u = model.step("kappa_u", "Last curvature with meshes", solved["kappa"], "1/m", eq="11")
    model.step("M_end", "Moment at the last curvature", solved["M"], "kN·m")
    model.step("ductility", "Last curvature, with over without", kappa_u / kappa_u0, key=True, symbol="k_κ")
    M = model.step("M", "Moment for comparing stiffness", level * minimum(M_0, M_sp), "kN·m")
    solved = Solver(sections.plain_loaded, M, *plain, equation="equilibrium under M", fails=fails)
    kappa_0 = model.step("kappa_0", "Curvature under M without meshes", solved["kappa"], "1/m", eq="11")
    solved = Solver(sections.meshed_loaded, M, *meshed, equation="equilibrium under M", fails=fails)
    kappa = model.step("kappa", "Curvature under M with meshes", solved["kappa"], "1/m", eq="11")
    model.step("stiffening", "Fall in curvature under M", 1 - kappa / kappa_0, "%", key=True, symbol="Δκ")

    first, second = {"A_s": 733, "R_s": 439}, {"R_b": 30.1, "E_b": 31400, "A_s": 943, "R_s": 437}
    model.preset("Beam I-1", **first, h=198, h_0=165, c_top=14)
    model.preset("Beam I-2", **first, h=199, h_0=166, c_top=15, mu_xy=0.05)
    model.preset("Beam II-1", **second, h=198, h_0=160, c_top=14)
    model.preset("Beam II-2", **second, h_0=162, c_top=16, mu_xy=0.05)
    model.preset("Beam III-1", R_b=28.6)
    model.preset("Beam III-2", R_b=28.6, h=201, h_0=159, c_top=18, mu_xy=0.05)


concrete = topic.calculator("confined-concrete", "Concrete confined by meshes")
beam = topic.calculator("confined-beam", "A beam with meshes in its compression zone", slow=True)
declare_concrete(concrete)
declare_beam(beam)
