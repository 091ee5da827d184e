"""A section whose bars are known: its capacity by three methods, and the stress in its bars in service."""

from rcwidgets.declare import Calculator, Expr, Solver, cases, maximum, minimum, sqrt
from rcwidgets.topics.eccentric_compression import solvers, topic
from rcwidgets.topics.eccentric_compression.calculators import (
    ELASTIC,
    NO_TENSION,
    WHOLE,
    YIELD,
    declare_edge_stress,
    declare_section,
    declare_steel,
    offer_materials,
)

BARS_ALONE = "near bars do not yield"


def declare_capacity(section: Calculator) -> None:
    A_s = section.input("A_s", "Steel at the far face", 1470, "mm²", slider=(0, 6000, 10), at_least=0)
    A_sc = section.input("A_sc", "Steel at the near face", 1470, "mm²", slider=(0, 6000, 10), at_least=0)
    declare_section(section, e_0=200)
    declare_steel(section)
    e_0, e, b, h, a, h_0, z_s, R_b, R_s, omega, c, xi_kR = section.variables(
        "e_0 e b h a h_0 z_s R_b R_s omega c xi_kR"
    )
    section.require(A_s + A_sc <= 0.2 * b * h, "A_s = {A_s} and A_sc = {A_sc} do not fit in {b} by {h}.", A_s)
    section.require(
        (A_s > 0) | (e_0 < h / 2), "Without far bars nothing holds a force outside the section, at e_0 = {e_0}.", e_0
    )
    given = (b, h, a, R_b, R_s, A_s, A_sc, e_0)
    M_1 = section.step("M_1", "Moment at which η is 1", R_b * b * h**2 * c, "kN·m", eq="8")

    def edge_factor(x: Expr) -> Expr:
        """(7) and (8), solved together with (9)."""
        concrete = omega * R_b * b * x * (h_0 - x * c)
        return maximum((1.43 - 0.43 * R_s * A_sc * z_s / M_1) / (1 + 0.43 * concrete / M_1), 1)

    k_00 = section.step("k_00", "Edge factor if x = h_0", edge_factor(h_0), eq="7")
    carried = omega * k_00 * R_b * b * h_0 + R_s * A_sc
    neutral = 0.5 * h - h_0 * c + R_s * A_sc / carried * (h_0 * c - a)
    e_00 = section.step("e_00", "Eccentricity for idle far bars", neutral, "mm", eq="21")
    whole = e_0 < e_00
    cracked, if_whole = (e_0 >= e_00, "the section is wholly compressed"), (whole, "the section is cracked")

    depth = Solver(solvers.cracked_depth, *given, omega, xi_kR, equation="N·e = N_b·z_k + R_s·A_sc·z_s")
    x = section.step(
        "x", "Compressed depth", cases((whole, h, WHOLE), otherwise=(depth["x"], "cracked")), "mm", eq="34"
    )
    k_u = section.step("k_u", "Edge stress over R_b", edge_factor(x), eq="7", when=cracked)
    pressed = Solver(
        solvers.compressed_force,
        *given,
        omega,
        equation="the lesser force of (23) and (24), with (21) and (25)",
        fails="The wholly compressed section has no equilibrium at e_0 = {e_0}.",
    )
    share = section.step("lambda_1", "Nearness to a central load", pressed["share"], eq="25", when=if_whole)
    omega_1 = section.step(
        "omega_1", "Fullness, wholly compressed", omega + share * (1 - omega), eq="25", when=if_whole
    )
    stress = cases((whole, -R_s * share, WHOLE), otherwise=(R_s * minimum((1 - x / h_0) / (1 - xi_kR), 1), "cracked"))
    sigma_s = section.step("sigma_s", "Far bars' stress, tension positive", stress, "MPa", eq="26")
    force = cases((whole, omega_1 * R_b * b * h, WHOLE), otherwise=(omega * k_u * R_b * b * x, "cracked"))
    N_b = section.step("N_b", "Strength of the block", force, "kN", eq="1")
    balance = N_b + R_s * A_sc - sigma_s * A_s
    capacity = cases(
        (whole, pressed["N"], WHOLE),
        (x <= 0, R_s * A_s * z_s / (e - z_s), BARS_ALONE),
        (A_s <= 0, balance, NO_TENSION),
        (x <= xi_kR * h_0, balance, YIELD),
        otherwise=(balance, ELASTIC),
    )
    N_u = section.step("N_u", "Capacity, curved block", capacity, "kN", eq="30", key=True)
    code = Solver(solvers.code_force, *given, equation="N·e = R_b·b·x·(h_0 − x/2) + R_s·A_sc·z_s")
    section.step("N_code", "Capacity, code's rectangle", code["N"], "kN", eq="SP 63.13330", key=True)
    strains = Solver(
        solvers.solver_force,
        *given,
        equation="plane sections with bilinear laws, at the first limit strain",
        fails="No plane of strain carries a force at e_0 = {e_0}.",
    )
    N_solver = section.step("N_solver", "Capacity, section solver", strains["N"], "kN", key=True)
    section.require(N_solver > 0, "No plane of strain carries a force at e_0 = {e_0}.", e_0)
    section.step("ratio", "Curved block over solver", N_u / N_solver, key=True)

    blocked = (e_0 >= e_00) & (x > 0)
    for name, holds in {
        WHOLE: whole,
        BARS_ALONE: x <= 0,
        NO_TENSION: blocked & (A_s <= 0),
        YIELD: blocked & (A_s > 0) & (x <= xi_kR * h_0),
        ELASTIC: blocked & (A_s > 0) & (x > xi_kR * h_0),
    }.items():
        section.verdict(holds, f"Regime: {name}.", "")
    section.warn(N_u > 1.1 * N_solver, "The curved block gives {N_u}, over a tenth more than the solver's {N_solver}.")
    section.preset("Nearly central load", e_0=30)
    section.preset("Large eccentricity", e_0=600)
    section.preset("Near bars only", A_s=0, e_0=170)
    section.preset("Plain concrete", A_s=0, A_sc=0, e_0=150)
    offer_materials(section)


def declare_service(section: Calculator) -> None:
    N = section.input("N", "Service force, compression", 800, "kN", slider=(50, 3000, 10))
    N_p = section.input("N_p", "Design force", 1200, "kN", slider=(100, 3000, 10))
    A_s = section.input("A_s", "Steel at the far face", 1720, "mm²", slider=(200, 6000, 10))
    declare_section(section, e_0=400)
    R_s = section.input("R_s", "Strength of steel", 350, "MPa", slider=(200, 450, 5), rare=True)
    R_bt_ser = section.input("R_bt_ser", "Tensile strength", 1.95, "MPa", slider=(0.8, 3, 0.05), symbol="R_bt,ser")
    section.input("E_b", "Modulus of concrete", 34500, "MPa", slider=(19000, 40000, 500), rare=True)
    e_0, e, b, h, h_0, R_b, omega = section.variables("e_0 e b h h_0 R_b omega")
    section.require(N_p >= N, "The service force N = {N} must not exceed the design force {N_p}.", N)
    section.require(e_0 > h / 6, "At e_0 = {e_0} the force is inside the kern, so the section never cracks.", e_0)
    elastic = R_bt_ser * b * h**2 / 6 / (e_0 - h / 6)
    N_crc = section.step("N_crc", "Cracking force, plain and elastic", elastic, "kN", key=True)
    cracked = (N_crc < N, "no cracks")
    filling = (N - N_crc) / (N_p - N_crc) * (omega - 0.5) + 0.5
    omega_2 = section.step("omega_2", "Fullness in service", filling, when=cracked, key=True)
    declare_edge_stress(section)
    (k_u,) = section.variables("k_u")
    half = (1 + omega_2) / (2 * omega_2)
    used = N * e * (1 + omega_2) / (k_u * R_b * b * h_0**2 * omega_2**2)
    fits = used < 2 * half - 1  # x_k stays within h_0
    section.verdict((N_crc >= N) | fits, "", "Not enough capacity: without near bars the section cannot carry {N}.")
    cracked = ((N_crc < N) & fits, "no cracks, or not enough capacity")
    x_k = section.step("x_k", "Compressed depth", h_0 * (half - sqrt(half**2 - used)), "mm", eq="11", when=cracked)
    y_b = section.step("y_b", "Depth of the resultant", x_k * omega_2 / (1 + omega_2), "mm", eq="4", when=cracked)
    pull = maximum(N * (e_0 - 0.5 * h + y_b) / (h_0 - y_b), 0)
    N_s = section.step("N_s", "Pull in the far bars", pull, "kN", eq="15", when=cracked)
    sigma_s = section.step("sigma_s", "Their stress", N_s / A_s, "MPa", when=cracked, key=True)
    section.warn(sigma_s > R_s, "The bars would yield: {sigma_s} is above R_s = {R_s}.")
    section.verdict(N_crc >= N, "N = {N} is below the cracking force {N_crc}: no cracks.", "")
    offer_materials(section)


capacity = topic.calculator("eccentric-capacity", "Capacity under an eccentric load")
declare_capacity(capacity)
service = topic.calculator("eccentric-service-stress", "Steel stress under an eccentric service load")
declare_service(service)
