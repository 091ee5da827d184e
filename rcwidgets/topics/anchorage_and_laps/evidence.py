"""The published table of anchorage lengths."""

from rcwidgets.topics.anchorage_and_laps import topic
from rcwidgets.topics.anchorage_and_laps.by_eurocode import bar

# JRC, Eurocode 2: background and applications, worked examples (2014), table 4.1.3: C25/30, c_d = 30 mm.
PRINTED = {
    ("tension", "good"): {12: 375, 20: 747},
    ("tension", "poor"): {12: 536, 20: 1067},
    ("compression", "good"): {12: 484, 20: 807},
    ("compression", "poor"): {12: 692, 20: 1153},
}
CASES: list[tuple[dict[str, float | str], int]] = [
    ({"phi": phi, "f_ck": 25, "c_d": 30, "action": action, "bond": bond}, length)
    for (action, bond), row in PRINTED.items()
    for phi, length in row.items()
]


@topic.table
def published_lengths() -> list[dict[str, object]]:
    return [
        {
            "Force": bar(**case).shown("action"),
            "Bond": bar(**case).shown("bond"),
            "Diameter [mm]": case["phi"],
            "Book [mm]": length,
            "Calculator [mm]": round(bar(**case)["l_bd"]),
        }
        for case, length in CASES
    ]


for case, length in CASES:
    topic.printed(
        "JRC worked examples (2014), table 4.1.3, as quoted",
        f"Anchorage of a {case['phi']} mm bar in {case['action']}, {case['bond']} bond",
        str(length),
        "mm",
        bar.recomputed("l_bd", **case),
        finding="Anchorage lengths of straight bars",
    )
