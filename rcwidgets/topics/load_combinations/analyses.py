"""The governing combination, and the shear diagrams that can be left out by the conditions of Krakovsky's case 7."""

from typing import Any

import numpy as np

from rcwidgets.declare import Axis, Column, Findings, InputError, Message, Picture, Result, quoted
from rcwidgets.topics.load_combinations import topic
from rcwidgets.topics.load_combinations.calculators import column

search = topic.combination_search(
    "load-cases", "The governing combination", column, lambda: topic.dataset("load_cases.csv")
)

MAX_DIAGRAMS, MAX_DRAWN = 1000, 8
SNIP = "SNiP 2.03.01-84"
COLUMNS = (
    Column("diagram", "the combination's name", kind="text", aliases=("Эпюра",)),
    Column("x", "distance from the support", "mm"),
    Column("Q", "shear force", "kN", aliases=("V",)),
    Column("N", "axial force, compression positive", "kN", required=False, default=0.0),
    Column("gamma_b", "product of the concrete's factors", required=False, default=1.0, above=0),
    Column("gamma_s", "product of the steel's factors", required=False, default=1.0, above=0),
)

shear = topic.analysis("shear-diagrams", "Shear diagrams to keep", COLUMNS, lambda: topic.dataset("shear_diagrams.csv"))
shear.choice("code", "Shear method (SNiP counts N)", [SNIP, "SP 52-101-2003"])


def _by_diagram(table: Any) -> dict[str, Any]:
    """Each column with a row for each diagram and a column for each section."""
    if len(twice := table[table.duplicated(["diagram", "x"])]):
        raise InputError(
            Message(
                "Row {index}: {iloc} has this x twice.", index=twice.index[0], iloc=quoted(twice["diagram"].iloc[0])
            )
        )
    names = list(dict.fromkeys(table["diagram"]))
    if len(names) > MAX_DIAGRAMS:
        raise InputError(
            Message("There are {count} diagrams, and the limit is {limit}.", count=len(names), limit=MAX_DIAGRAMS)
        )
    if len(table) != len(names) * table["x"].nunique():
        name = table["diagram"].value_counts().idxmin()
        x = min(set(table["x"]) - set(table["x"][table["diagram"] == name]))
        raise InputError(
            Message(
                "{name} has no row for x = {x:g} mm. Give every diagram at the same sections.", name=quoted(name), x=x
            )
        )
    wide = table.pivot(index="diagram", columns="x").loc[names]
    return {known.name: wide[known.name] for known in COLUMNS[2:]}


@shear.method
def diagrams_to_keep(table: Any, options: Result) -> Findings:
    wide = _by_diagram(table)
    names, x, Q = list(wide["Q"].index), wide["Q"].columns.to_numpy(), wide["Q"].to_numpy()
    # In every entry, larger is more dangerous: more shear, weaker materials, more tension.
    danger = np.hstack([np.abs(Q), -wide["gamma_b"].to_numpy(), -wide["gamma_s"].to_numpy()])
    if options["code"] == SNIP:
        danger = np.c_[danger, -wide["N"].min(axis=1)]
    covers = np.array([(row >= danger).all(axis=1) for row in danger])
    order = np.arange(len(names))
    beats = covers & (~covers.T | (order[:, None] < order))  # of two equal diagrams the first stays
    stays = ~beats.any(axis=0)
    rows = [
        {"Diagram": name, "Keep": bool(stays[i]), "Covered by": ", ".join(names[j] for j in order[beats[:, i] & stays])}
        for i, name in enumerate(names)
    ]
    picture = Picture("Shear diagrams along a member; those that another covers are thin.", 260, 700)
    title = Message("The first {limit} diagrams", limit=MAX_DRAWN) if len(names) > MAX_DRAWN else ""
    chart = picture.chart(title, Axis("Distance from the support x", "mm"), Axis("Shear force Q", "kN"))
    for name, forces, kept in list(zip(names, Q, stays, strict=True))[:MAX_DRAWN]:
        chart.line(
            x,
            forces,
            Message("{name}: keep", name=name) if kept else Message("{name}: drop", name=name),
            weight=2.4 if kept else 1.2,
        )
    sentence = Message("Keep {stays} of {count} diagrams.", stays=stays.sum(), count=len(names))
    return Findings(picture, [("good", sentence)], {"Diagrams": rows}, {"keep": [names[i] for i in order[stays]]})
