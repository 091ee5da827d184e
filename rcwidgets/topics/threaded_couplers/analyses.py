"""A laboratory's own splices: the three criteria, and the service limit from cold tests."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.declare import Axis, Column, Findings, InputError, Listed, Mask, Message, Picture, Result, verbatim
from rcwidgets.mechanics.statistics import summarise, tolerance_factor
from rcwidgets.topics.threaded_couplers import topic
from rcwidgets.topics.threaded_couplers.calculators import declare_limits, declare_strength_limit, splice

if TYPE_CHECKING:
    import pandas as pd

COVERAGE, CONFIDENCE = 0.95, 0.75
LISTED_FAILURES = 10
SPECIMEN = [
    Column("system", "Make of coupler", kind="text", aliases=("Тип",), required=False, default="coupler"),
    Column("d", "Bar diameter", "mm", aliases=("Ø", "Диаметр"), above=0),
    Column("sigma_u", "Strength", "MPa", aliases=("strength", "Прочность"), required=False, blank=True, above=0),
    Column("P_u", "Or the breaking force", "kN", aliases=("force", "Усилие"), required=False, blank=True, above=0),
]


def _checked(table: pd.DataFrame, sigma_B: float, **inputs: ArrayLike) -> Result:
    for row in table.index[table["sigma_u"].isna() & table["P_u"].isna()]:
        raise InputError(Message("Row {row} needs either the strength sigma_u or the breaking force P_u.", row=row))
    from_stress = table["sigma_u"] * splice(d=table["d"])["F_s"] / 1000
    for row in table.index[abs(table["P_u"] / from_stress - 1) > 0.02]:
        raise InputError(
            Message("Row {row}: sigma_u is not P_u over the bar's nominal area. Keep the one that is right.", row=row)
        )
    # The yield strength and the crack play no part here, so they get values that raise no warning.
    inputs |= {"sigma_T": sigma_B / 1.2, "s": 1}
    return splice(d=table["d"], P_u=from_stress.fillna(table["P_u"]), sigma_B=sigma_B, **inputs)


def _meets(ratio: ArrayLike) -> Mask:
    """A result exactly on its limit passes, whatever the trip through other units did to its last bit."""
    return np.asarray(ratio) <= 1 + 1e-12


acceptance = topic.analysis(
    "coupler-tests",
    "Splices against the three criteria",
    [
        *SPECIMEN,
        Column("slip", "Slip", "mm", aliases=("Δ", "Деформативность"), at_least=0),
        Column("delta_p", "Uniform elongation", "%", aliases=("elongation", "Удлинение"), above=0, at_most=100),
    ],
    lambda: topic.dataset("splices.csv"),
)
declare_limits(acceptance)


def _slip_outlook(system: str, slips: pd.Series, limit: float) -> tuple[float | None, list[tuple[str, str]]]:
    """The slip that 95 % of such splices stay below, which the paper does not ask for."""
    try:
        sample = summarise(slips)
    except InputError as error:
        return None, [("info", Message("Slips of {make}: {error}", make=system, error=error.message))]
    upper = sample.mean + float(tolerance_factor(sample.n, COVERAGE, CONFIDENCE)) * sample.std
    doubt = Message(
        "{make}: {n} tests cannot show that 95 % of such splices slip less than {limit:g} mm.",
        make=system,
        n=sample.n,
        limit=limit,
    )
    return upper, [("warning", doubt)] if upper > limit else []


@acceptance.method
def judge_splices(table: pd.DataFrame, options: Result) -> Findings:
    result = _checked(table, **options.inputs, slip=table["slip"], delta_p=table["delta_p"])
    table = table.assign(sigma_u=result["sigma_u"], passed=_meets(result["u"]))
    met = {
        Message("too weak"): _meets(options["sigma_B"] / table["sigma_u"]),
        Message("too loose"): _meets(table["slip"] / options["slip_max"]),
        Message("not ductile enough"): _meets(options["delta_min"] / table["delta_p"]),
    }
    failing = np.flatnonzero(~table["passed"])
    count = Message("{n} of {total} splices meet all three criteria.", n=len(table) - len(failing), total=len(table))
    notices: list[tuple[str, str]] = [("bad" if len(failing) else "good", count)]
    for index in failing[:LISTED_FAILURES]:
        faults = Listed((fault for fault, passed in met.items() if not passed[index]), "and")
        notices.append(("bad", Message("Row {row} is {faults}.", row=table.index[index], faults=faults)))
    notices += [("warning", text) for text in result.warnings]

    picture = Picture("Strength, slip and elongation of every splice, against their limits.", 280)
    diameter, charts = Axis("Bar diameter", "mm", keep_unit=True), {}
    for name, limit, title, axis in (
        ("sigma_u", "sigma_B", "least allowed", Axis("Strength", "MPa", zero=False)),
        ("slip", "slip_max", "largest allowed", Axis("Slip", "mm", keep_unit=True)),
        ("delta_p", "delta_min", "least allowed", Axis("Uniform elongation", "%")),
    ):
        charts[name] = picture.chart("", diameter, axis)
        charts[name].hline(options[limit], title, colour="limit")
    rows = []
    for series, (system, own) in enumerate(table.groupby("system", sort=False)):
        for name, chart in charts.items():
            chart.points(
                own["d"], own[name], verbatim(system) if name == "delta_p" else "", series=series, opacity=0.75
            )
        upper, remarks = _slip_outlook(system, own["slip"], options["slip_max"])
        notices += remarks
        rows.append(
            {
                "system": system,
                "tested": len(own),
                "passed": int(own["passed"].sum()),
                "least strength [MPa]": own["sigma_u"].min(),
                "least elongation [%]": own["delta_p"].min(),
                "largest slip [mm]": own["slip"].max(),
                "95 % slip [mm]": upper,
            }
        )
    return Findings(picture, notices, {"Each make": rows}, {"passed": table["passed"].to_numpy(), "u": result["u"]})


cold = topic.analysis(
    "coupler-cold-tests",
    "Splices tested in the cold",
    [
        *SPECIMEN,
        Column("T", "Temperature", "°C", aliases=("temperature", "Температура"), at_least=-273, at_most=50),
        Column(
            "failure",
            "ductile or brittle",
            choices={"ductile": ("пластично",), "brittle": ("хрупко",)},
            required=False,
            blank=True,
        ),
    ],
    lambda: topic.dataset("cold.csv").query("specimen == 'splice'").drop(columns="P_u"),
)
declare_strength_limit(cold)
cold.choice("brittle", "A strong but brittle break", ["passes", "fails"])


def coldest_proven(T: pd.Series, passed: pd.Series) -> float | None:
    """The coldest test temperature with no failure at it or above it."""
    proven = T[T[~passed].max() < T] if not passed.all() else T
    return float(proven.min()) if len(proven) else None


@cold.method
def find_service_limit(table: pd.DataFrame, options: Result) -> Findings:
    result = _checked(table, options["sigma_B"])
    brittle = (table["failure"] == "brittle").to_numpy()
    passed = _meets(result["P_B"] / result["P_u"]) & ~(brittle & (options["brittle"] == "fails"))
    table = table.assign(sigma_u=result["sigma_u"], passed=passed)
    picture = Picture("The strength of each splice against the temperature of its test.", 300, 760)
    chart = picture.chart("", Axis("Temperature", "°C"), Axis("Strength", "MPa", zero=False))
    chart.hline(options["sigma_B"], "required", colour="limit")
    rows, limits = [], []
    notices: list[tuple[str, str]] = []
    for (system, d), own in table.groupby(["system", "d"], sort=False):
        name, limit = verbatim(f"{system} Ø{d:g}"), coldest_proven(own["T"], own["passed"])
        chart.points(own["T"], own["sigma_u"], name, opacity=0.8)
        rows.append({"splice": name, "tested": len(own), "passed": int(own["passed"].sum()), "proven to [°C]": limit})
        limits.append(limit)
        if limit is None:
            notices.append(
                (
                    "bad",
                    Message(
                        "{splice} failed at its warmest test, {T:g} °C: no limit is proven.",
                        splice=name,
                        T=own["T"].max(),
                    ),
                )
            )
        elif (count := int((own["T"] == limit).sum())) < 3:
            few = Message(
                "The limit of {splice}, {T:g} °C, rests on only one specimen."
                if count == 1
                else "The limit of {splice}, {T:g} °C, rests on only two specimens.",
                splice=name,
                T=limit,
            )
            notices.append(("warning", few))
    if brittle.any():
        chart.points(
            table["T"][brittle],
            table["sigma_u"][brittle],
            "brittle break",
            colour="ink",
            marker="o",
            size=13,
            hollow=True,
        )
    service = None if None in limits else max(limit for limit in limits if limit is not None)
    if service is not None:
        notices.insert(
            0, ("good", Message("Judged by the worst size, all these splices may serve down to {T:g} °C.", T=service))
        )
        chart.vline(service, "limit")
    if table["T"].min() > 0:
        notices.append(("warning", "No test is below 0 °C: are the minus signs missing?"))
    if options["brittle"] == "fails" and (unknown := int((~table["failure"].isin(("ductile", "brittle"))).sum())):
        notices.append(
            (
                "warning",
                Message(
                    "Rows with no manner of failure were taken as ductile: {n} of {total}.", n=unknown, total=len(table)
                ),
            )
        )
    notices += [("warning", text) for text in result.warnings]
    return Findings(picture, notices, {"Each size": rows}, {"limit": service})
