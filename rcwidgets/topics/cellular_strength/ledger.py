"""The printed results of sections 1, 5, 6 and 14, and the equations that no step carries."""

from functools import partial
from math import pi

from rcwidgets.declare import Cause
from rcwidgets.parts.cellular import KGF_CM2, SLIDE_RULE, STEEL_MODULUS
from rcwidgets.topics.cellular_strength import topic
from rcwidgets.topics.cellular_strength.calculators import cubes, slab

SLABS = {row["member"]: row for row in topic.dataset("slabs.csv", as_text=True).to_dict("records")}
STRESS_DIFFERS: dict[str, tuple[str, Cause]] = {
    "GKP-220-4": ("Our copy reads 4500, perhaps for 4600.", "unknown"),
    "GKP-IV-8": ("The stress follows from the strain at failure, 2060, in the column beside it.", "source"),
}


def _limit_moment() -> float:
    crushed = slab(A_s=3000, A_sc=0)
    return float(crushed.base("M_u") / (crushed["R_u"] * crushed["b"] * crushed["h_0"] ** 2))


def _steel_ratio(member: str) -> float:
    row = SLABS[member]
    return float(slab(A_s=100 * float(row["A_s"]), b=10 * float(row["b"]), h_0=10 * float(row["h_0"]))["mu"])


def _largest_miss(*numbers: int) -> float:
    rows = [SLABS[f"KGP-25-{number}"] for number in numbers]
    return max(100 * abs(float(row["q_test"]) / float(row["q_book"]) - 1) for row in rows)


def _bar_area(count: int) -> float:
    return count * pi * 1.2**2 / 4


def _stress(microstrain: str) -> float:
    return float(microstrain) * 1e-6 * STEEL_MODULUS / KGF_CM2


topic.printed("(4)", "Sawn over cast strength", "0.85", "", lambda: cubes()["R_sawn"] / cubes()["R_plant"])
topic.printed(
    "after (4)",
    "Margin that cast cubes need",
    "15",
    "%",
    lambda: 100 * (cubes()["R_cast"] / cubes()["R_k"] - 1),
    about=True,
    differs="The text says 'about 15 %'. To make up for a loss of 15 % takes a gain of 18 %.",
    cause="rounding",
)
topic.printed("section 6", "Limit moment over b h_0² R_u", "0.35", "", _limit_moment)
topic.printed("(21)", "Limit of S_b over S_0", "0.7", "", lambda: 2 * _limit_moment())
for member, percent in (("SP-3", "0.33"), ("SP-1", "0.47")):
    topic.printed(
        "section 5",
        f"Steel ratio of {member}",
        percent,
        "%",
        partial(_steel_ratio, member),
        differs="We divide by the effective depth. The full depth, 240 to 250 mm, gives the printed ratios.",
        cause="ours",
        finding="Steel ratios of series 3",
    )
topic.printed("section 5", "Largest miss of the five yielded KGP-25", "7", "%", partial(_largest_miss, 1, 2, 4, 5, 6))
topic.printed(
    "section 5",
    "Shortfall of KGP-25-3",
    "10",
    "%",
    partial(_largest_miss, 3),
    differs="The text seems to round it to the nearest ten.",
    cause="rounding",
)
for row in topic.dataset("top_bars.csv", as_text=True).to_dict("records"):
    why, cause = STRESS_DIFFERS.get(row["member"], ("", None))
    topic.printed(
        f"fig. {row['figure']}, {row['member']}",
        "Stress in the top bars",
        row["sigma_sc"],
        "kgf/cm²",
        partial(_stress, row["microstrain"]),
        within=SLIDE_RULE,
        differs=why,
        cause=cause,
        finding="Stress in the top bars from their strain",
    )
for count, area in ((11, "12.44"), (3, "3.39")):
    what = f"Area of {count} bars of 12 mm"
    topic.printed("section 5", what, area, "cm²", partial(_bar_area, count), finding="Areas of the bars")
topic.not_recomputable("section 5", "Shortfall of SP-4", "10", "%", "Its calculated failure load is not in our copy.")
topic.not_recomputable(
    "table 2",
    "Calculated failure loads",
    "",
    "kgf/m²",
    "Neither the strength in bending nor the depth of the top bars is printed. The workbook estimates both.",
)
topic.not_recomputable(
    "section 5",
    "Safety factors C of series 5, 10 and 11",
    "",
    "",
    "The design loads are not printed. In our copy the six factors of series 5 repeat its deflections.",
)
topic.not_recomputable("fig. 2", "Loss of strength with moisture", "", "", "The figure is lost.")

topic.equation("4", "implemented", "The ratio of (3) to (1), applied in (20).")
topic.equation("21", "implemented", "The same limit as (22), as the workbook shows. Our copy cites it as (2).")
