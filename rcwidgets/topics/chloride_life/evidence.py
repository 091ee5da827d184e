"""The thesis's tests, printed numbers and equations on chemical attack, each accounted for."""

from collections.abc import Callable
from typing import Any

from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import CRITERIA, life, specimen, survey

printed = topic.printed
SIXTY_DAYS = 1440
OTHER_RATE = "By our fit the column follows from k_0 near 4.6e-5 per hour, not the 2.57e-5 in its heading"
FIRST_ROW = "It is close to the first row of table 5.3, which is for 284 days and itself too low."


@topic.table
def media() -> Any:
    tests = topic.dataset("media.csv")
    k_0 = specimen(k_chem=tests["k_chem"])["k_0"]
    return tests.assign(**{"k_0 [1/h]": k_0, "Life of the test beam [year]": life(D=tests["D"], k_0=k_0)["t_life"]})


@topic.table
def soaked_beam() -> Any:
    tests, model = topic.dataset("beams.csv"), life(t=SIXTY_DAYS)
    ratios = {
        "measured": tests["soaked"] / tests["unsoaked"],
        "calculated": [model["D_moment"], model["D_crack"], *[1 / model["D_stiffness"]] * 2],
    }
    changes = {f"{name} change [%]": [round(100 * (r - 1), 1) for r in values] for name, values in ratios.items()}
    return tests.assign(**changes)


def given(value: float) -> Callable[[], float]:
    """For plain arithmetic on printed numbers."""
    return lambda: value


def sorption() -> None:
    printed("section 2.3", "Final gain of the bars", "0.628", "%", given(1 / 1.592))
    printed("section 2.3", "Half-time of the bars, 13 days", "312", "h", given(13 * 24))
    printed(
        "(2.16)", "Diffusion coefficient of the bars", "0.47e-7", "m²/h", specimen.recomputed("D", R=8.563, t_half=312)
    )
    printed("(5.3)", "Factor at half the gain", "0.2", "", specimen.recomputed("A"), note="With 4/π²; 4/π gives 0.62.")
    printed("section 5.1", "Final gain of the prisms", "2.84", "%", given(1 / 0.352))
    printed("section 5.1", "Half of that gain", "1.42", "%", specimen.recomputed("omega", t=444))
    printed("section 5.1", "Half-time of the prisms, 18.5 days", "444", "h", given(18.5 * 24))
    printed("tables 3.5, 5.1", "Diffusion coefficient, 25 % NaCl", "1.80e-7", "m²/h", specimen.recomputed("D"))
    half = "Half of what (5.2) gives with the size used for NaCl."
    acid = specimen.recomputed("D", t_half="210")
    printed("table 3.5", "Diffusion coefficient, 1 % HCl", "1.9e-7", "m²/h", acid, differs=half)
    topic.not_recomputable("table 3.5", "Diffusion coefficient, 3 % HCl", "2.8e-7", "m²/h", "No half-time is printed.")
    topic.not_recomputable("figs. 2.18, 5.4", "Fits of the weighings", "", "", "The weighings were in lost figures.")
    slip = "The expression printed before it, (1 − 0.9)/4320, lacks a division by 0.9."
    printed("(5.6)", "Rate of weakening", "2.57e-5", "1/h", specimen.recomputed("k_0"), note=slip)


def sixty_days() -> None:
    place = "table 5.2"
    printed(place, "Moment, soaked over unsoaked", "93", "%", given(100 * 1.4 / 1.51))
    cause = "The printed moments give 88 %, a loss of 12 % and not the text's 14 %."
    printed(place, "Cracking moment, soaked over unsoaked", "86", "%", given(100 * 0.71 / 0.81), differs=cause)
    printed(place, "Deflection, soaked over unsoaked", "150", "%", given(100 * 4.81 / 3.21))
    for what, value, step in (("moment", "0.98", "D_moment"), ("cracking moment", "0.87", "D_crack")):
        printed(
            place, f"Share of the {what} at 60 days", value, "", life.recomputed(step, t=SIXTY_DAYS), differs=FIRST_ROW
        )
    printed(
        "after (5.10)",
        "Rise in deflection at 60 days",
        "16",
        "%",
        lambda: 100 * (1 / life(t=SIXTY_DAYS)["D_stiffness"] - 1),
        differs=FIRST_ROW,
    )
    for what, value, missing in (
        ("Moment of C-1 by the code", "1.06", "Its inputs are not printed; (3.9) gives 1.265 kN·m."),
        ("Cracking moment of C-1 from tested strengths", "0.79", "The tensile strength used is not printed."),
    ):
        topic.not_recomputable(place, what, value, "kN·m", missing)


def degradation_tables() -> None:
    causes = {
        "t": "The last digit is cut off, not rounded.",
        "D_moment": f"{OTHER_RATE}, with a/h for a/h_0.",
        "D_crack": f"{OTHER_RATE}.",
        "D_stiffness": f"{OTHER_RATE}.",
        "D_shear": f"{OTHER_RATE}, and in the last row a weakened area larger than the section.",
    }
    differing = {"t": ("0.1", "0.4"), "k_chem": (), "D_moment": ("0.2", "0.3", "0.4", "0.5")}
    names = {"t": "age", "k_chem": "k_chem"} | {step: name for name, step in CRITERIA.items()}
    for depth, *cells in topic.dataset("degradation.csv", as_text=True).to_numpy():
        for (step, what), cell in zip(names.items(), cells, strict=True):
            printed(
                {"t": "tables 5.3, 5.4", "k_chem": "tables 5.3, 5.4", "D_shear": "table 5.4"}.get(step, "table 5.3"),
                f"a/h = {depth}: {what}",
                cell,
                "h" if step == "t" else "",
                survey.recomputed(step, a=140 * float(depth)),
                differs=causes[step] if depth in differing.get(step, (depth,)) else "",
            )


def critical_depth(criterion: str) -> Callable[[], float]:
    return lambda: float(life(criterion=criterion)["a_life"] / 140)


def lives() -> None:
    for place, criterion, depth, ages in (
        ("section 5.1", "moment", "0.25", {"h": "42534.72", "day": "1772.28", "year": "4.85"}),
        ("section 5.2", "shear", "0.17", {"h": "19668.06", "day": "819.5", "year": "2.25"}),
    ):
        cause = "Read from the graph of a table that does not follow its formula."
        printed(place, f"a/h at 80 % of the {criterion}", depth, "", critical_depth(criterion), differs=cause)
        age = survey.recomputed("t", a=140 * float(depth))
        for unit, value in ages.items():
            year = "A year of 365 days would give it; ours has 365.25." if value == "2.25" else ""
            printed(place, f"Age at the printed a/h = {depth}", value, unit, age, differs=year)
        own = life.recomputed("t_life", criterion=criterion)
        printed(place, f"Life by {criterion}", ages["year"], "year", own, differs="It follows from that depth.")


for enter in (sorption, sixty_days, degradation_tables, lives):
    enter()

for number, state, note in (
    ("2.14", "implemented", "Langmuir's curve, as in (5.1); the analysis of weighings fits it."),
    ("2.15", "implemented", "The analysis of weighings shows this straight line beside the direct fit."),
    ("2.16", "implemented", "The same as D in (5.2). The unnumbered formula before it reads 8/π for 8/π²."),
    ("5.1", "corrected", "Our copy's diffusion equation lacks D."),
    ("5.3", "corrected", "Our copy reads 4/π, which gives 0.62; the stated 0.2 needs 4/π²."),
    ("5.4", "corrected", "Bonds are lost, so the rate needs a minus sign; (5.5) then follows for n = 2."),
    ("5.6", "implemented", "Equation (5.5) with the default k_0."),
    ("5.7", "implemented", "The life is the age at which the chosen share falls to the limit."),
    (
        "5.8",
        "corrected",
        "Our copy subtracts a length from 1: a needs dividing by h_0. We keep the share at or above k_chem.",
    ),
    (
        "5.11",
        "implemented",
        "Its bracket is the share of shear left. The strength when new cancels and is not computed.",
    ),
    ("5.12", "implemented", "It has the same bracket as (5.11), so the same share is left."),
    ("5.13", "implemented", "It has the same bracket as (5.11), so the same share is left."),
):
    topic.equation(number, state, note)
