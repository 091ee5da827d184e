"""The thesis's tests, printed numbers and equations on chemical attack, each accounted for."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from rcwidgets.topics.chloride_life import topic
from rcwidgets.topics.chloride_life.calculators import life
from rcwidgets.topics.chloride_life.shared import CRITERIA
from rcwidgets.topics.chloride_life.specimen import specimen
from rcwidgets.topics.chloride_life.survey import survey

if TYPE_CHECKING:
    import pandas as pd

printed = topic.printed
SIXTY_DAYS = 1440


@topic.table
def media() -> "pd.DataFrame":
    tests = topic.dataset("media.csv")
    k_0 = specimen(k_chem=tests["k_chem"])["k_0"]
    return tests.assign(**{"k_0 [1/h]": k_0, "Life of the test beam [year]": life(D=tests["D"], k_0=k_0)["t_life"]})


@topic.table
def soaked_beam() -> "pd.DataFrame":
    tests, model = topic.dataset("beams.csv"), life(t=SIXTY_DAYS)
    ratios = {
        "measured change [%]": tests["soaked"] / tests["unsoaked"],
        "calculated change [%]": [model["D_moment"], model["D_crack"], *[1 / model["D_stiffness"]] * 2],
    }
    changes = {name: [round(100 * (r - 1), 1) for r in values] for name, values in ratios.items()}
    return tests.assign(**changes)


def given(value: float) -> Callable[[], float]:
    """For plain arithmetic on printed numbers."""
    return lambda: value


def sorption() -> None:
    printed("section 2.3", "Final gain of the bars", "0.628", "%", given(1 / 1.592))
    printed(
        "(2.16)", "Diffusion coefficient of the bars", "0.47e-7", "m²/h", specimen.recomputed("D", R=8.563, t_half=312)
    )
    printed(
        "(5.3)", "Factor at half the gain", "0.2", "", specimen.recomputed("A"), note="Our copy's 4/π is read as 4/π²."
    )
    printed("section 5.1", "Final gain of the prisms", "2.84", "%", given(1 / 0.352))
    printed("tables 3.5, 5.1", "Diffusion coefficient, 25 % NaCl", "1.80e-7", "m²/h", specimen.recomputed("D"))
    half = "It is half of what (5.2) gives with the size that is used for NaCl."
    acid = specimen.recomputed("D", t_half="210")
    printed("table 3.5", "Diffusion coefficient, 1 % HCl", "1.9e-7", "m²/h", acid, differs=half, cause="unknown")
    topic.not_recomputable("table 3.5", "Diffusion coefficient, 3 % HCl", "2.8e-7", "m²/h", "No half-time is printed.")
    topic.not_recomputable("figs. 2.18, 5.4", "Fits of the weighings", "", "", "The weighings were in lost figures.")
    slip = "The expression printed before it, (1 − 0.9)/4320, lacks a division by 0.9."
    printed("(5.6)", "Rate of weakening", "2.57e-5", "1/h", specimen.recomputed("k_0"), note=slip)


def sixty_days() -> None:
    place = "table 5.2"
    printed(place, "Moment, soaked over unsoaked", "93", "%", given(100 * 1.4 / 1.51))
    cause = "The printed moments give 88 %."
    cracking = given(100 * 0.71 / 0.81)
    printed(place, "Cracking moment, soaked over unsoaked", "86", "%", cracking, differs=cause, cause="unknown")
    printed(place, "Deflection, soaked over unsoaked", "150", "%", given(100 * 4.81 / 3.21))
    for what, value, unit, ours in (
        ("Share of the cracking moment at 60 days", "0.87", "", life.recomputed("D_crack", t=SIXTY_DAYS)),
        ("Share of the moment at 60 days", "0.98", "", life.recomputed("D_moment", t=SIXTY_DAYS)),
        ("Rise in deflection at 60 days", "16", "%", lambda: 100 * (1 / life(t=SIXTY_DAYS)["D_stiffness"] - 1)),
    ):
        why = "They are close to the first row of table 5.3, which is for 284 days."
        printed(
            place, what, value, unit, ours, differs=why, cause="unknown", finding="The losses calculated for 60 days"
        )
    for what, value, missing in (
        ("Moment of C-1 by the code", "1.06", "Its inputs are not printed; (3.9) gives 1.265 kN·m."),
        ("Cracking moment of C-1 from tested strengths", "0.79", "The tensile strength used is not printed."),
    ):
        topic.not_recomputable(place, what, value, "kN·m", missing)


def degradation_tables() -> None:
    other_rate = partial(
        printed,
        differs="No share can be below k_chem, yet most are. They fit k_0 near 4.6e-5 per hour, not 2.57e-5.",
        cause="source",
        finding="The shares of cracking moment, stiffness and shear do not follow their formulas",
    )
    for depth, hours, k, moment, *shares in topic.dataset("degradation.csv", as_text=True).to_numpy():
        at_depth, row = partial(survey.recomputed, a=140 * float(depth)), f"a/h = {depth}"
        printed("tables 5.3, 5.4", f"{row}: age", hours, "h", at_depth("t"), finding="The column of ages")
        printed("tables 5.3, 5.4", f"{row}: k_chem", k, "", at_depth("k_chem"), finding="The column of k_chem")
        for (what, step), cell in zip(list(CRITERIA.items())[1:], shares, strict=True):
            other_rate("table 5.4" if what == "shear" else "table 5.3", f"{row}: {what}", cell, "", at_depth(step))
        enter = partial(printed, "table 5.3", f"{row}: moment", moment, "", at_depth("D_moment"))
        if depth == "0.1":
            enter()
        else:
            why = "We divide a by h_0. With a/h, and k_0 near 4.6e-5 per hour, the column follows."
            enter(differs=why, cause="unknown", finding="The shares of the moment")


def critical_depth(criterion: str) -> Callable[[], float]:
    return lambda: float(life(criterion=criterion)["a_life"] / 140)


def lives() -> None:
    from_graph = partial(
        printed,
        differs="They were read from the graphs of tables 5.3 and 5.4, and carry their differences.",
        cause="source",
        finding="The lives at 80 % of the moment and of the shear",
    )
    for place, criterion, depth, hours, years in (
        ("section 5.1", "moment", "0.25", "42534.72", "4.85"),
        ("section 5.2", "shear", "0.17", "19668.06", "2.25"),
    ):
        from_graph(place, f"Life by {criterion}", years, "year", life.recomputed("t_life", criterion=criterion))
        from_graph(place, f"a/h at 80 % of the {criterion}", depth, "", critical_depth(criterion))
        age = survey.recomputed("t", a=140 * float(depth))
        printed(place, f"Age at the printed a/h = {depth}", hours, "h", age, finding="The ages at the printed depths")
    year = "The thesis's year has 365 days, and ours 365.25."
    printed("section 5.2", "Age at a/h = 0.17, in years", "2.25", "year", age, differs=year, cause="ours")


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
        "Our copy subtracts a length from 1: a needs dividing by h_0. We keep the share at or above k_chem, and "
        "give beside it the share with the side faces weakened too, which can be much lower.",
    ),
):
    topic.equation(number, state, note)
