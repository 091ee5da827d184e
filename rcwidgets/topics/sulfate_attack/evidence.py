"""The paper prints no result that can be recomputed, so the model is checked against closed forms and itself."""

import numpy as np

from rcwidgets.declare import Message
from rcwidgets.topics.sulfate_attack import member as attacked
from rcwidgets.topics.sulfate_attack import topic
from rcwidgets.topics.sulfate_attack.calculators import front
from rcwidgets.topics.sulfate_attack.column import column, member_of

NO_COEFFICIENTS = "The five figures are lost, and the paper prints no coefficient, no load and no bars."


def _reacted_by_runge_kutta() -> float:
    """Equation (2) stepped through time, as the paper does it."""
    from scipy.integrate import solve_ivp

    case = front()
    arrival = (case["x"] / case["L_1"]) ** 2
    steps = solve_ivp(
        lambda t, mu: case["g"] * case.vary("C", t=t)["C"] * (1 - mu), (arrival, case["t"]), [0], rtol=1e-7
    )
    return float(steps.y[0, -1])


def _forces_by_cells(count: int = 300) -> tuple[float, float]:
    """N in kN and M in kN·m, summed over square cells of the section for the calculator's plane of strain."""
    case = column()
    member, t, cell = member_of(case), case.base("t"), case["h"] / count
    y = (np.arange(count) + 0.5) * cell - case["h"] / 2
    depth = case["h"] / 2 - np.maximum(np.abs(y), np.abs(y[:, None]))
    rows = attacked.soundness(member, depth, t).sum(axis=1) * cell**2
    concrete = rows * attacked.cubic(case["eps_0"] + case["kappa"] * y, member.E_b, member.R_b, member.R_bt)
    y_s = (case["h"] / 2 - case["a"]) * np.array([-1, 1])
    stress = attacked.cubic(case["eps_0"] + case["kappa"] * y_s, member.E_s, member.R_s, member.R_s)
    steel = case["n"] * case["A_bar"] * stress
    return (concrete.sum() + steel.sum()) / 1e3, (concrete @ y + steel @ y_s) / 1e6


@topic.table
def checks() -> list[dict[str, object]]:
    case, new = column(), column(e_0=0, t=0)
    peak = 1.5 * new["R_b"] / new["E_b"]
    squash = new["R_b"] * new["b"] * new["h"] + 2 * new["n"] * new["A_bar"] * (new["E_s"] * peak - new["B_s"] * peak**3)
    fine = attacked.limit_state(attacked.section_at(member_of(case), case.base("t"), 64), case["e_0"]).N
    N, M = _forces_by_cells()
    rows = (
        ("Share reacted, μ", front()["mu"], _reacted_by_runge_kutta(), "Runge–Kutta steps in time"),
        ("Capacity of a new, centrally loaded member [kN]", new["N_u"], squash / 1e3, "closed form"),
        ("Force in the attacked section [kN]", case["N"], N, "sum over 90,000 cells"),
        ("Moment in the attacked section [kN·m]", case["M"], M, "sum over 90,000 cells"),
        (
            "Capacity of the attacked section [kN]",
            case["N_u"],
            float(fine) / 1e3,
            Message("64 layers in place of {n}", n=attacked.SHELLS),
        ),
    )
    return [
        {
            "quantity": what,
            "calculator": ours,
            "check": other,
            "gap [%]": round(100 * abs(ours / other - 1), 2),
            "by": how,
        }
        for what, ours, other, how in rows
    ]


@topic.table
def cover() -> dict[str, object]:
    a = [25, 40, 60, 80]
    eccentric = column(a=a)
    return {
        "Depth of the bars [mm]": a,
        "Rust starts [year]": eccentric["t_inc"].round(1),
        "Life under 800 kN, 40 mm off centre [year]": eccentric["life"].round(1),
        "Life under a central 1300 kN [year]": column(a=a, N=1300, e_0=0)["life"].round(1),
    }


for place, what, unit in (
    ("fig. 1", "Concentration over the section at 163 months", "g/L"),
    ("fig. 2", "Share reacted over the section at 163 months", ""),
    ("fig. 3", "Stress over the section at 163 months", "MPa"),
    ("fig. 4", "Capacity against time", "kN"),
    ("fig. 5", "Life against load", "year"),
):
    topic.not_recomputable(place, what, "", unit, NO_COEFFICIENTS)

topic.equation("1", "implemented", "We take β = α − 1, so that C is zero at the front, and L growing as √t.")
topic.equation("2", "implemented", "Integrated in closed form, where the paper takes Runge–Kutta steps.")
topic.equation("3", "implemented", "We take A as the modulus, and B so that each peak equals the strength.")
topic.equation("4", "implemented", "The paper does not give A(μ) and B(μ). We multiply both by 1 − ω·μ.")
topic.equation("7", "implemented", "Our ε_0 is the strain at the centre, so its sign is opposite to the paper's.")
topic.equation(
    "8",
    "corrected",
    "Our copy has equal limits on the inner integrals, and stray lever arms in the bars' terms. "
    "The workbook derives it from equilibrium.",
)
