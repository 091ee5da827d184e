"""The stress in the far bars in service, by the paper and by a cracked elastic section."""

from rcwidgets.declare import Constant, Expr, Root, maximum, sqrt
from rcwidgets.topics.eccentric_compression import shared, topic

service = topic.calculator("eccentric-service-stress", "Steel stress under an eccentric service load")
N = service.input("N", "Service force, compression", 800, "kN", slider=(50, 3000, 10), role=("load", "service"))
N_p = service.input("N_p", "Design force", 1200, "kN", slider=(100, 3000, 10))
A_s = service.input("A_s", "Steel at the far face", 1720, "mm²", slider=(200, 6000, 10))
section = shared.declare_section(service, eccentricity=400)
e_0, b, h, a, R_b, omega, h_0, e, c = section
R_s = service.input("R_s", "Strength of steel", 350, "MPa", slider=(200, 450, 5), rare=True)
R_bt_ser = service.input(
    "R_bt_ser", "Tensile strength of concrete", 1.95, "MPa", slider=(0.8, 3, 0.05), symbol="R_bt,ser"
)
E_b = service.input("E_b", "Modulus of concrete", 34500, "MPa", slider=(19000, 40000, 500), rare=True)
E_s = service.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True)
service.require(N_p >= N, "The service force N = {N} must not exceed the design force {N_p}.", N)
service.require(e_0 > h / 6, "At e_0 = {e_0} the force is inside the kern, so the section never cracks.", e_0)
uncracked = R_bt_ser * b * h**2 / 6 / (e_0 - h / 6)
N_crc = service.step("N_crc", "Cracking force, plain and elastic", uncracked, "kN", key=True)
cracked = (N_crc < N, "no cracks")

# By the paper
filling = (N - N_crc) / (N_p - N_crc) * (omega - 0.5) + 0.5
omega_2 = service.step("omega_2", "Fullness in service", filling, when=cracked, key=True)
k_u = shared.declare_edge_stress(service, section, N)
half = (1 + omega_2) / (2 * omega_2)
used = N * e * (1 + omega_2) / (k_u * R_b * b * h_0**2 * omega_2**2)
fits = used < 2 * half - 1  # x_k stays within h_0
service.verdict((N_crc >= N) | fits, "", "Not enough capacity: without near bars the section cannot carry {N}.")
holds = ((N_crc < N) & fits, "no cracks, or not enough capacity")
x_k = service.step("x_k", "Compressed depth", h_0 * (half - sqrt(half**2 - used)), "mm", eq="11", when=holds)
resultant = x_k * omega_2 / (1 + omega_2)
other_blocks = {"x_k/2 is for a rectangular block": x_k / 2, "x_k/3 is for a triangular block": x_k / 3}
y_b = service.step("y_b", "Depth of the block's resultant", resultant, "mm", eq="4", when=holds, mistakes=other_blocks)
pull = maximum(N * (e_0 - 0.5 * h + y_b) / (h_0 - y_b), 0)
N_s = service.step("N_s", "Pull in the far bars", pull, "kN", eq="15", when=holds)
sigma_s = service.step("sigma_s", "Far bars' stress, by the paper", N_s / A_s, "MPa", when=holds, key=True)
service.warn(sigma_s > R_s, "The bars would yield: {sigma_s} is above R_s = {R_s}.")
service.remark(N_crc >= N, "N = {N} is below the cracking force {N_crc}: no cracks.")

# By a cracked elastic section
alpha = service.step("alpha", "Modular ratio", E_s / E_b, when=cracked)


def _first_moment(x: Expr) -> Expr:
    return b * x**2 / 2 - alpha * A_s * (h_0 - x)


balanced = Root(lambda x: (e * _first_moment(x), b * x**2 / 2 * (h_0 - x / 3)), between=(0, h))
x_el = service.step("x_el", "Compressed depth, cracked and elastic", balanced, "mm", when=cracked)
elastic = maximum(alpha * N * (h_0 - x_el) / _first_moment(x_el), 0)
sigma_el = service.step("sigma_el", "Far bars' stress, cracked and elastic", elastic, "MPa", when=cracked, key=True)
service.warn(
    sigma_s < 0.9 * sigma_el - Constant(1, "MPa"),
    "The paper's method gives {sigma_s}, but a cracked elastic section gives {sigma_el}: use the larger. The paper "
    "keeps the edge stress at its failure value, which makes the compressed zone too shallow under a service load.",
    redraws=False,
)
service.warn(
    (sigma_el > R_s) & (sigma_s <= R_s),
    "The bars would yield: a cracked elastic section gives {sigma_el}, above R_s = {R_s}.",
    redraws=False,
)
service.answer("The section has no cracks: it first cracks at {N_crc}.", when=N_crc >= N)
service.answer("The far bars carry {sigma_s} by the paper, and {sigma_el} by elasticity.")
shared.offer_materials(service, section)
