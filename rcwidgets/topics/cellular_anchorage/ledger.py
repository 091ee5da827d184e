"""Every derived cell of tables 7 and 8, and the equations that no step carries as printed."""

from collections.abc import Callable
from functools import partial
from statistics import fmean

from rcwidgets.declare import Cause
from rcwidgets.parts.cellular import KGF, KGF_CM2, SLIDE_RULE, STEEL_MODULUS
from rcwidgets.topics.cellular_anchorage import topic
from rcwidgets.topics.cellular_anchorage.calculators import anchor

Row = dict[str, str]
CONCRETE = {row["batch"]: row for row in topic.dataset("concrete.csv", as_text=True).to_dict("records")}
ANCHORS = topic.dataset("anchors.csv", as_text=True).to_dict("records")
BOND = topic.dataset("bond.csv", as_text=True).to_dict("records")
RATED = [row for row in ANCHORS if row["K_1"]]
TWO_DIGITS = (0.03, "hand arithmetic, and R_pr printed to two digits, which alone allows 1.4 to 2.9 %.")

# Each is the finding, its explanation and its cause.
Difference = tuple[str, str, Cause | None]
OTHER_BOND: Difference = (
    "Load less bond, in five prisms",
    "A bond of 400 to 500 kgf, in place of the one that our copy reads, gives the printed force.",
    "unknown",
)
SLIPPED: Difference = ("K_1 of prisms P-6 to P-10", "In our copy these values seem to have slipped by a row.", "copy")
NEIGHBOUR: Difference = (
    "A value that fits the row beside it",
    "The cell, or the length that it needs, is that of a neighbouring row.",
    "unknown",
)
DIGIT: Difference = (
    "Steel stress with one wrong digit",
    "One digit explains each, as 7900 for 790; our copy may misread them.",
    "copy",
)
UNEXPLAINED: Difference = (
    "Stresses in table 8 that do not fit their row",
    "They do not follow from the load and sizes in our copy.",
    "unknown",
)
DIFFERS = {
    **{("N_anchors", prism): OTHER_BOND for prism in ("P-4", "P-6", "PG-15", "PG-30", "PG-38")},
    **{("K_1", prism): SLIPPED for prism in ("P-6", "P-7", "P-8", "P-9", "P-10")},
    **dict.fromkeys([("K_1", "PG-21"), ("R_bond", "44"), ("R_bond", "54")], NEIGHBOUR),
    **{("sigma_s", prism): DIGIT for prism in ("PG-25", "PG-39", "PG-40", "98")},
    **{("sigma_s", prism): UNEXPLAINED for prism in ("39", "42", "76")},
    **{("R_bond", prism): UNEXPLAINED for prism in ("83", "107")},
}
MEAN_K_1 = {"1": "4.75", "2": "5.4", "3": "4.4", "4": "4.3"}
# Our copy has lost the braces that group the rows; these are the runs of one batch, diameter and surface.
MEAN_BOND = {
    (39, 40): "8.9",
    (43, 45): "8.7",
    (47, 52): "13.1",
    (53, 58): "15.4",
    (59, 64): "10.6",
    (65, 67): "35",
    (69, 72): "59",
    (73, 74): "27",
    (80, 83): "65",
    (85, 90): "21.2",
    (91, 93): "17.7",
    (94, 96): "22",
    (97, 103): "13.5",
    (104, 110): "27",
    (111, 117): "11.6",
}


def _coefficient(row: Row) -> float:
    concrete = {name: float(CONCRETE[row["batch"]][name]) * KGF_CM2 for name in ("R_pr", "E_b")}
    result = anchor(n=int(row["n"]), d_1=float(row["d_1"]), E_s=STEEL_MODULUS, K_1=1, **concrete)
    return float(row["N_anchors"]) * KGF / result["N_anchors"]


def _bond(row: Row) -> float:
    return float(row["N"]) * KGF / anchor(d=float(row["d"]), l=10 * float(row["l"]), R_bond=KGF_CM2)["N_bond"]


def _stress(row: Row) -> float:
    return anchor(d=float(row["d"]), N=float(row["N"]) * KGF)["sigma_s"] / KGF_CM2


def _net_force(row: Row) -> float:
    return float(row["N"]) - float(row["N_bond"])


def _per_bar(diameter: str) -> float:
    rows = [row for row in RATED if row["d_1"] == diameter]
    return sum(float(row["N_anchors"]) for row in rows) / sum(int(row["n"]) for row in rows)


def _mean(work: Callable[[Row], float], rows: list[Row]) -> Callable[[], float]:
    return lambda: fmean(map(work, rows))


for table, rows, column, what, unit, work, within in (
    ("table 7", ANCHORS, "N_anchors", "Load less bond", "kgf", _net_force, None),
    ("table 7", ANCHORS, "K_1", "K_1", "", _coefficient, TWO_DIGITS),
    ("table 7", ANCHORS, "sigma_s", "Steel stress", "kgf/cm²", _stress, SLIDE_RULE),
    ("table 8", BOND, "R_bond", "Bond strength", "kgf/cm²", _bond, SLIDE_RULE),
    ("table 8", BOND, "sigma_s", "Steel stress", "kgf/cm²", _stress, SLIDE_RULE),
):
    for row in rows:
        if row[column]:
            finding, why, cause = DIFFERS.get((column, row["prism"]), (f"{what} in {table}", "", None))
            topic.printed(
                f"{table}, prism {row['prism']}",
                what,
                row[column],
                unit,
                partial(work, row),
                within=within,
                differs=why,
                cause=cause,
                finding=finding,
            )

for series, mean in MEAN_K_1.items():
    found = _mean(_coefficient, [row for row in RATED if row["series"] == series])
    place = f"table 7, series {series}"
    topic.printed(place, "Mean K_1", mean, "", found, within=TWO_DIGITS, finding="Mean K_1 of a series")
for (first, last), mean in MEAN_BOND.items():
    found = _mean(_bond, [row for row in BOND if first <= int(row["prism"]) <= last and row["R_bond"]])
    place = f"table 8, prisms {first} to {last}"
    finding = "Mean bond strength of a group"
    topic.printed(place, "Mean bond strength", mean, "kgf/cm²", found, within=SLIDE_RULE, finding=finding)
topic.printed("section 11", "Mean K_1 of all prisms", "4.5", "", _mean(_coefficient, RATED), about=True)
topic.printed(
    "section 11", "Mean force on a cross-bar of 8 mm", "450", "kgf", partial(_per_bar, "8"), within=SLIDE_RULE
)
topic.printed(
    "section 11",
    "Mean force on a cross-bar of 12 mm",
    "700",
    "kgf",
    partial(_per_bar, "12"),
    within=(0.07, "the text gives a range, 700 to 750 kgf."),
)
topic.printed(
    "errata, page 84",
    "Diameter of prism 84, from its load and steel stress",
    "12",
    "mm",
    lambda: 22 * (_stress({"d": "22", "N": "9800"}) / 2600) ** 0.5,
    differs="That the errata mean this row is our reading. Its two stresses fit 22 mm, which we keep.",
    cause="ours",
)
topic.not_recomputable(
    "table 7", "Bond of the prisms with cross-bars", "", "kgf", "Partly read from graphs that our copy lacks."
)
topic.not_recomputable(
    "table 9", "Recommended bond, 20 % above the code's", "10", "kgf/cm²", "The values of SN 99-60 are not printed."
)

topic.equation("16", "implemented", "No units are printed. With kgf and cm it is an allowable force below every test.")
topic.equation("17", "implemented", "The bearing strength is not printed; the default is the book's 4 R_pr.")
topic.equation("18", "implemented", "Under table 7 our copy stretches the root over the bond term; it covers E_s/E_b.")
topic.equation("24", "corrected", "Our copy reads l where the bond strength belongs. It is (18) with n by clause 17.3.")
