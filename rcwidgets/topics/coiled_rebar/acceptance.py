"""Accepting or rejecting batches of bars, from single specimens or from a laboratory's summaries."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import (
    Amount,
    Axis,
    Column,
    Findings,
    InputError,
    Listed,
    Message,
    Picture,
    Result,
    Unit,
    sentences,
    verbatim,
)
from rcwidgets.mechanics.statistics import Sample, summarise, tolerance_factor
from rcwidgets.topics.coiled_rebar import topic
from rcwidgets.topics.coiled_rebar.calculators import ALMOST_ONE, LEAST_HARDENING, MOST_SPECIMENS, STRONGEST

if TYPE_CHECKING:
    import pandas as pd

FEW = 5


@dataclass(frozen=True)
class Property:
    """`scatter` names its column of standard deviations, `share` the option that says how much must exceed it."""

    name: str
    meaning: str
    title: str
    least: str
    unit: str
    scatter: str
    share: str
    required: float
    slider: tuple[float, ...]
    aliases: tuple[str, ...]


# Required values: table 2 for the strengths of A500C, and table 1 (TU 14-1-5501-2004) for the elongations.
PROPERTIES = {
    "R_e": Property(
        "R_e",
        Message("yield strength"),
        Message("Yield strength"),
        "Least yield strength",
        "MPa",
        "S_e",
        "p_R",
        500,
        (240, 800, 5),
        ("R_02", "R_0.2", "f_y"),
    ),
    "R_m": Property(
        "R_m",
        Message("tensile strength"),
        Message("Tensile strength"),
        "Least tensile strength",
        "MPa",
        "S_m",
        "p_R",
        600,
        (300, 1000, 5),
        ("f_t", "f_u"),
    ),
    "delta_5": Property(
        "delta_5",
        Message("final elongation"),
        Message("Final elongation"),
        "Least final elongation",
        "%",
        "S_5",
        "p_delta",
        14,
        (2, 30, 0.5),
        ("δ5", "A_5"),
    ),
    "delta_p": Property(
        "delta_p",
        Message("uniform elongation"),
        Message("Uniform elongation"),
        "Least uniform elongation",
        "%",
        "S_p",
        "p_delta",
        5,
        (1, 12, 0.5),
        ("δp",),
    ),
}
COLUMNS = [
    Column("batch", "its name", kind="text", default="delivery", required=False, blank=True),
    Column(
        "n",
        "specimens in the row (empty: one)",
        default=1.0,
        at_least=1,
        at_most=MOST_SPECIMENS,
        required=False,
        blank=True,
    ),
]
for item in PROPERTIES.values():
    # A strength in kgf/cm², read as MPa, would otherwise pass any requirement.
    most = STRONGEST if item.unit == "MPa" else 100
    COLUMNS += [
        Column(
            item.name, item.meaning, item.unit, aliases=item.aliases, above=0, at_most=most, required=False, blank=True
        ),
        Column(
            item.scatter,
            "its standard deviation, if n > 1",
            item.unit,
            at_least=0,
            at_most=most,
            required=False,
            blank=True,
        ),
    ]


def trial_batches() -> pd.DataFrame:
    """Table 3 with a row for each batch and number of specimens."""
    import pandas as pd

    rows: dict[tuple[float, int], dict[str, object]] = {}
    for test in topic.dataset("trial_batches.csv").query("property != 'area'").itertuples():
        row = rows.setdefault((test.d, test.n), {"batch": f"Ø{test.d:g}", "n": test.n})
        row |= {test.property: test.X, PROPERTIES[test.property].scatter: test.S}
    table = pd.DataFrame(rows.values(), columns=[column.name for column in COLUMNS])
    table.attrs["units"] = {column.name: column.unit for column in COLUMNS}
    return table


def pooled(rows: pd.DataFrame, item: Property) -> Sample:
    """All the rows as one sample: the scatter within summaries and the scatter between rows both count."""
    for row, count, scatter in zip(rows.index, rows["n"], rows[item.scatter].astype(float), strict=True):
        if count != round(count):
            raise InputError(
                Message("Row {row}: n is {n:g}, but it must be a whole number of specimens.", row=row, n=count)
            )
        if count > 1 and np.isnan(scatter):
            raise InputError(
                Message(
                    "Row {row} is a mean of {n:g} specimens, so it needs {column} too.",
                    row=row,
                    n=count,
                    column=item.scatter,
                )
            )
        if count == 1 and scatter > 0:
            raise InputError(
                Message("Row {row} has a standard deviation, so it needs the number of specimens n too.", row=row)
            )
    n, means = rows["n"].to_numpy(dtype=float), rows[item.name].to_numpy(dtype=float)
    if (n == 1).all():
        return summarise(means)
    mean = float(np.average(means, weights=n))
    squares = (n - 1) * np.nan_to_num(rows[item.scatter].to_numpy(dtype=float)) ** 2 + n * (means - mean) ** 2
    std = float(np.sqrt(squares.sum() / (n.sum() - 1)))
    if std <= 1e-12 * mean:
        raise InputError(
            Message(
                "These results have no scatter, so they give no tolerance limit. Check {column}.", column=item.scatter
            )
        )
    return Sample(int(n.sum()), mean, std)


@dataclass(frozen=True)
class Check:
    batch: str
    item: Property
    sample: Sample
    k: float
    required: float
    lowest: float  # of the single results; NaN if only summaries are given

    @property
    def characteristic(self) -> float:
        return self.sample.mean - self.k * self.sample.std

    @property
    def met(self) -> bool:
        return self.characteristic >= self.required

    def row(self) -> dict[str, object]:
        return {
            "Batch": self.batch,
            "Property": Message("{name} [{unit}]", name=self.item.name, unit=Unit(self.item.unit)),
            "n": self.sample.n,
            "Mean": self.sample.mean,
            "S": self.sample.std,
            "k": self.k,
            "Characteristic": self.characteristic,
            "Required": self.required,
            "Met": self.met,
        }


def _checks(name: str, rows: pd.DataFrame, options: Result) -> list[Check]:
    checks = []
    for item in PROPERTIES.values():
        if len(given := rows[rows[item.name].notna()]):
            try:
                sample = pooled(given, item)
            except InputError as error:
                raise InputError(
                    Message("In '{batch}', {property}: {error}", batch=name, property=item.meaning, error=error.message)
                ) from None
            k = float(tolerance_factor(sample.n, options.base(item.share), options.base("confidence")))
            checks.append(Check(name, item, sample, k, options[item.name], given.loc[given["n"] == 1, item.name].min()))
    if not checks:
        raise InputError(
            Message(
                "'{batch}' has no results. Give at least one of the columns {columns}.",
                batch=name,
                columns=Listed(PROPERTIES),
            )
        )
    return checks


def _fault(check: Check) -> Message:
    item = check.item
    if check.characteristic <= 0:
        return Message("So few results with so much scatter prove no {property} at all.", property=item.meaning)
    return Message(
        "Its characteristic {property} is {value:.1f} {unit}, which is {short} below {required:g}.",
        property=item.meaning,
        value=check.characteristic,
        unit=Unit(item.unit),
        short=Amount(check.required - check.characteristic, digits=2),
        required=check.required,
    )


def _verdict(name: str, checks: list[Check]) -> list[tuple[str, str]]:
    faults = [_fault(check) for check in checks if not check.met]
    means = {check.item.name: check.sample.mean for check in checks}
    if {"R_e", "R_m"} <= means.keys() and means["R_m"] / means["R_e"] < ALMOST_ONE * LEAST_HARDENING:
        faults.append(Message("Its mean R_m is less than {ratio} times its mean R_e.", ratio=LEAST_HARDENING))
    missing = [item.meaning for item in PROPERTIES.values() if item.name not in means]
    if faults:
        verdict = sentences(Message("Reject '{batch}'.", batch=name), *faults)
    elif missing:
        verdict = Message(
            "Accept '{batch}' on what was tested. Not tested: {missing}.", batch=name, missing=Listed(missing)
        )
    else:
        verdict = Message("Accept '{batch}': it meets every requirement.", batch=name)
    doubts = [
        Message(
            "'{batch}' has a single {property} of {lowest}, below {required:g}. Your standard may limit single "
            "results too.",
            batch=name,
            property=check.item.meaning,
            lowest=Amount(float(check.lowest), check.item.unit, 6),
            required=check.required,
        )
        for check in checks
        if check.met and check.lowest < check.required
    ]
    if (fewest := min(check.sample.n for check in checks)) < FEW:
        doubts.append(
            Message("'{batch}' rests on only {n} specimens, which makes k large. Test more.", batch=name, n=fewest)
        )
    return [("bad" if faults else "good", verdict), *(("warning", doubt) for doubt in doubts)]


def _picture(checks: list[Check]) -> Picture:
    names = tuple(dict.fromkeys(check.batch for check in checks))
    description = "Each batch's mean and characteristic value beside the value required."
    picture = Picture(description, height=min(170 + 35 * len(names), 600))
    for item in PROPERTIES.values():
        if own := [check for check in checks if check.item is item]:
            chart = picture.chart(
                item.title, Axis(verbatim(item.name), item.unit, zero=False), Axis(ticks=tuple(map(verbatim, names)))
            )
            places = [names.index(check.batch) for check in own]
            for place, check in zip(places, own, strict=True):
                chart.line([check.characteristic, check.sample.mean], place, colour="grey", series=0)
            chart.points([check.sample.mean for check in own], places, "mean", series=0, hollow=True)
            chart.points([check.characteristic for check in own], places, "characteristic", series=1)
            chart.line(own[0].required, [-0.6, len(names) - 0.4], "required", colour="limit", series=1)
    return picture


analysis = topic.analysis("rebar-batch", "Accept or reject a batch of bars", COLUMNS, trial_batches)
for item in PROPERTIES.values():
    analysis.input(item.name, item.least, item.required, item.unit, slider=item.slider)
analysis.input("p_R", "Share above, for strength", 95, "%", slider=(50, 99, 1), at_least=50, at_most=99.99, rare=True)
analysis.input(
    "p_delta", "Share above, for elongation", 90, "%", slider=(50, 99, 1), at_least=50, at_most=99.99, rare=True
)
analysis.input(
    "confidence", "Confidence", 90, "%", symbol="gamma", slider=(50, 99, 1), at_least=50, at_most=99.99, rare=True
)


@analysis.method
def judge(table: pd.DataFrame, options: Result) -> Findings:
    batches = {name: _checks(name, rows, options) for name, rows in table.groupby("batch", sort=False)}
    checks = [check for own in batches.values() for check in own]
    notices = [notice for name, own in batches.items() for notice in _verdict(name, own)]
    accepted = {name: _verdict(name, own)[0][0] == "good" for name, own in batches.items()}
    tables = {"Characteristic values": [check.row() for check in checks]}
    return Findings(_picture(checks), notices, tables, {"accepted": accepted})
