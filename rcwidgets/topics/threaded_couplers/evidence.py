"""The paper's printed numbers, each accounted for."""

from typing import Any

from rcwidgets.topics.threaded_couplers import topic
from rcwidgets.topics.threaded_couplers.analyses import acceptance, cold
from rcwidgets.topics.threaded_couplers.calculators import TORQUES, size_name, splice

# Table 6 as printed: for each diameter, the required force, then each specimen's force and strength.
TABLE_6 = {
    16: ("120.6", "147.8 735.1", "141.9 706.0", "160.4 798.0", "168.4 837.4"),
    32: ("482.4", "701.9 872.8", "678.4 843.5", "637.5 792.6", "702.3 873.3", "648.0 805.7"),
}


@topic.table
def torques() -> Any:
    return [{"": "Torque [N·m]"} | {size_name(low, high): splice(d=low)["M_t"] for low, high, _ in TORQUES}]


for d, (required, *specimens) in TABLE_6.items():
    rounded_area = (0.0005, "the paper rounds the area to a whole mm².")
    topic.printed(
        "table 6", f"Ø{d}: required force", required, "kN", splice.recomputed("P_B", d=d), within=rounded_area
    )
    for number, (force, strength) in enumerate(map(str.split, specimens), 1):
        who = "reference" if number == len(specimens) else f"specimen {number}"
        within = (
            float(f"{0.05 / float(force) + 0.05 / float(strength):.2g}"),
            "both the force and the strength are rounded.",
        )
        recompute = splice.recomputed("sigma_u", d=d, P_u=float(force))
        topic.printed("table 6", f"Ø{d}, {who}: strength", strength, "MPa", recompute, within=within)

topic.printed("after table 5", "Service stress in the cold tests", "300", "MPa", splice.recomputed("sigma_s"))
topic.printed("after table 3", "Largest slip", "0.100", "mm", lambda: acceptance.table()["slip"].max())
topic.printed("after table 6", "Service limit", "-30", "°C", lambda: cold.run(cold.table(), {})["limit"])
topic.not_recomputable("tables 2, 3, 5", "Strengths of the splices", "", "MPa", "The breaking forces are not printed.")
