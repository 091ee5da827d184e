"""The pull-out tests of tables 6 to 9, worked through the calculator."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Message
from rcwidgets.mechanics.statistics import characteristic_value, summarise
from rcwidgets.parts.cellular import KGF, KGF_CM2, STEEL_MODULUS, scatter_table
from rcwidgets.topics.cellular_anchorage import topic
from rcwidgets.topics.cellular_anchorage.calculators import anchor

if TYPE_CHECKING:
    import pandas as pd

TABLE_9: dict[str, list[float]] = {"grade": [25, 35], "R": [35, 50], "characteristic": [8, 10], "design": [3.6, 4.5]}


def with_concrete(file: str) -> pd.DataFrame:
    return topic.dataset(file).merge(topic.dataset("concrete.csv").drop(columns="series"), on="batch")


def rated_prisms() -> pd.DataFrame:
    """The prisms that the book gives a K_1, with the force on their cross-bars in kN by test and by each formula."""
    tests = with_concrete("anchors.csv").dropna(subset="K_1")
    concrete = {"R_pr": tests["R_pr"] * KGF_CM2, "E_b": tests["E_b"] * KGF_CM2}
    result = anchor(n=tests["n"], d_1=tests["d_1"], E_s=STEEL_MODULUS, **concrete)
    measured = tests["N_anchors"] * KGF
    return tests.assign(
        measured=measured,
        K=result["K_1"] * measured / result["N_anchors"],
        book=result["N_anchors"],
        german=result["N_german"],
        szabo=result["N_szabo"],
    )


def bond_tests() -> pd.DataFrame:
    """Table 8 without prism 87, which the book sets aside; `bond` and `cube` are in MPa."""
    tests = with_concrete("bond.csv").dropna(subset="R_bond")
    per_unit_stress = anchor(d=tests["d"], l=10 * tests["l"], R_bond=1)["N_bond"]
    return tests.assign(bond=tests["N"] * KGF / per_unit_stress, cube=tests["R"] * KGF_CM2)


@topic.table
def prisms() -> pd.DataFrame:
    return topic.dataset("anchors.csv")


@topic.table
def coefficient() -> list[dict[str, object]]:
    tests = rated_prisms()
    groups = {Message("series {n}", n=series): part["K"] for series, part in tests.groupby("series")}
    by_count = {"one cross-bar": tests.query("n == 1")["K"], "two to four cross-bars": tests.query("n > 1")["K"]}
    return scatter_table("Bearing coefficient K_1 from", groups | by_count | {"all prisms": tests["K"]})


@topic.table
def lower_limit() -> list[dict[str, object]]:
    K = rated_prisms()["K"]
    sample = summarise(K)
    lower = float(characteristic_value(sample.mean, sample.std, sample.n, 0.95, 0.75))
    found = {"median K_1": round(K.median(), 1), "K_1 that 95 % exceed": round(lower, 1)}
    return [{"prisms": sample.n, "with K_1 below 5": int((K < 5).sum()), **found}]


@topic.table
def formulas() -> list[dict[str, object]]:
    tests = rated_prisms()
    calculated = {
        "the book's formula": tests["book"],
        "Szabó's formula": tests["szabo"],
        "the German allowable force, d_1 in cm": tests["german"],
        "the same with d_1 in mm": tests["german"] * np.sqrt(10),
    }
    return scatter_table(
        "Measured force over that by", {name: tests["measured"] / force for name, force in calculated.items()}
    )


@topic.table
def bond() -> list[dict[str, object]]:
    groups = bond_tests().groupby(["series", "surface"])["bond"]
    return scatter_table(
        "Bond strength [MPa]",
        {
            Message("series {n}, ribbed" if surface == "ribbed" else "series {n}, plain", n=series): part
            for (series, surface), part in groups
        },
    )


@topic.table
def recommended_bond() -> dict[str, object]:
    headings = {
        "R": "dry cube strength [MPa]",
        "characteristic": "characteristic bond [MPa]",
        "design": "design bond [MPa]",
    }
    in_mpa = {heading: np.round(np.multiply(TABLE_9[key], KGF_CM2), 2) for key, heading in headings.items()}
    return {"Grade": TABLE_9["grade"], **in_mpa}
