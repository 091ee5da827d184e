"""The deflections of tables 2 and 5 and the strains of table 4, worked through the calculator."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Array, verbatim
from rcwidgets.parts.cellular import KGF, STEEL_MODULUS, member_strength, scatter_table, slab_section
from rcwidgets.topics.cellular_deflection import topic
from rcwidgets.topics.cellular_deflection.calculators import OVER_CUBE_STRENGTH, slab

if TYPE_CHECKING:
    import pandas as pd

PLAIN_SERIES = [3, 5, 6, 7]  # as section 5 describes their bars
PLAIN_SLAB = "KGP-25-3"  # of class A-I in table 1


def known_slabs() -> pd.DataFrame:
    slabs = topic.dataset("slabs.csv")
    return slabs.assign(R=member_strength(slabs)).dropna(subset=["R", "b", "h_0", "A_s"])


def deflection(slabs: pd.DataFrame, load: pd.Series, **factors: float) -> Array:
    """Short-term, in mm, under a load in kgf/m². `factors` scale the estimates of the concrete's properties."""
    concrete = {name: factors.get(name, 1) * share * slabs["R"] for name, share in OVER_CUBE_STRENGTH.items()}
    surface = np.where(slabs["series"].isin(PLAIN_SERIES) | (slabs["member"] == PLAIN_SLAB), "plain", "ribbed")
    return slab(q=load * KGF, surface=surface, E_s=STEEL_MODULUS, **slab_section(slabs), **concrete)["f"]


def load_tests() -> pd.DataFrame:
    """Table 5, its load read as added to the slab's own weight, with the gauges set to zero before it."""
    rows = topic.dataset("deflections.csv").drop(columns="series")
    tests = rows.merge(known_slabs().drop(columns="q"), on="member")
    added = deflection(tests, tests["q"] + tests["g"]) - deflection(tests, tests["g"])
    return tests.assign(measured=10 * tests["f_test"], calculated=added, ratio=10 * tests["f_test"] / added)


def service_tests(**factors: float) -> pd.DataFrame:
    """Table 2, whose loads and deflections both include the slab's own weight."""
    tests = known_slabs().dropna(subset=["q", "f"])
    tests = tests[tests["member"] != "GKP-94"]  # its load is garbled; see the ledger
    calculated = deflection(tests, tests["q"], **factors)
    return tests.assign(measured=10 * tests["f"], calculated=calculated, ratio=10 * tests["f"] / calculated)


@topic.table
def modulus() -> list[dict[str, object]]:
    batches = topic.dataset("moduli.csv")
    return scatter_table("Ratio", {"modulus over dry cube strength": batches["E_b"] / batches["R"]})


@topic.table
def deflections() -> dict[str, object]:
    rows = topic.dataset("deflections.csv")
    ours = rows["member"].map(load_tests().set_index("member")["calculated"])
    return {
        "Slab": rows["member"],
        "load [kPa]": (rows["q"] * KGF).round(1),
        "measured [mm]": (10 * rows["f_test"]).round(1),
        "the authors' [mm]": (10 * rows["f_book"]).round(1),
        "ours [mm]": ours.round(1),
        "measured / ours": (10 * rows["f_test"] / ours).round(2),
    }


@topic.table
def agreement() -> list[dict[str, object]]:
    rows, tests, service = topic.dataset("deflections.csv"), load_tests(), service_tests()
    groups = {
        "high loads: the authors' own calculation": rows["f_test"] / rows["f_book"],
        "high loads: ours, load added to own weight": tests["ratio"],
        "high loads: ours, load read as the total": tests["measured"] / deflection(tests, tests["q"]),
        "service load: ours": service["ratio"],
        # Later series seem to leave the own weight out of their cracking loads.
        "service load: slabs known to be cracked": service.query("series <= 7 and q_crack < q")["ratio"],
        "service load: slabs known to be uncracked": service.query("series <= 7 and q_crack >= q")["ratio"],
    }
    return scatter_table("Measured over calculated", groups)


@topic.table
def estimates() -> list[dict[str, object]]:
    """What the estimated properties do to the calculated deflections at the service load."""
    base = service_tests()["calculated"]

    def change(name: str, factor: float) -> str:
        return f"{(service_tests(**{name: factor})['calculated'] / base).mean() - 1:+.0%}"

    return [
        {
            "Estimate": verbatim(f"{name} = {share:g} R"),
            "deflection if 25 % lower": change(name, 0.75),
            "if 25 % higher": change(name, 1.25),
        }
        for name, share in OVER_CUBE_STRENGTH.items()
    ]


@topic.table
def top_strains() -> list[dict[str, object]]:
    slabs = topic.dataset("top_strains.csv").groupby("member", sort=False)["psi_b"]
    return scatter_table("ψ_b of slab", dict(iter(slabs)))
