"""Any section, described by a table with one row for each zone of concrete and each layer of bars."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from rcwidgets.declare import Findings, Result
from rcwidgets.mechanics.concrete_curves import CURVES
from rcwidgets.topics.section_analysis import own_words, topic
from rcwidgets.topics.section_analysis.limits import AXIAL
from rcwidgets.topics.section_analysis.own_figure import draw
from rcwidgets.topics.section_analysis.own_solution import solve
from rcwidgets.topics.section_analysis.own_table import COLUMNS, build

if TYPE_CHECKING:
    import pandas as pd

own = topic.analysis("own-section", "Your own section", COLUMNS, lambda: topic.dataset("girder.csv"))
own.input("M", "Moment, top compressed +", 400, "kN·m", slider=(-500, 1500, 10), signed=True)
own.input("N", AXIAL, 0, "kN", slider=(-1500, 5000, 50), signed=True)
own.choice("law", "Law of the concrete", ["bilinear", "parabola-rectangle", *CURVES])
strain = partial(own.input, rare=True, at_least=1e-5, at_most=0.2)
strain("eps_b1", "Strain at R, bilinear law", 0.0015, slider=(0.001, 0.003, 0.0001))
strain("eps_b0", "Strain at R, curved laws", 0.002, slider=(0.0015, 0.003, 0.0001))
eps_b2 = strain("eps_b2", "Limit strain of concrete", 0.0035, slider=(0.003, 0.006, 0.0001))
eps_s2 = strain("eps_s2", "Limit strain of steel", 0.025, slider=(0.01, 0.075, 0.001))
eps_bt1 = strain("eps_bt1", "Strain at R_bt", 0.00008, slider=(0.00004, 0.00015, 0.00001))
eps_bt2 = strain("eps_bt2", "Strain at cracking", 0.00015, slider=(0.00008, 0.0003, 0.00001))
own.require(eps_bt1 <= eps_bt2, "eps_bt1 = {eps_bt1} must not exceed the strain at cracking, {eps_bt2}.", eps_bt1)
own.require(eps_s2 >= eps_b2, "eps_s2 = {eps_s2} must be at least the concrete's eps_b2 = {eps_b2}.", eps_s2)


@own.method
def analyse(table: pd.DataFrame, options: Result) -> Findings:
    solved = solve(build(table, options), options.base("N"), options.base("M"))
    values = own_words.values(solved)
    tables: dict[str, object] = {
        "The section": [
            {"Symbol": name, "Result": row.meaning, "Value": row.value, "Unit": row.unit}
            for name, row in values.items()
        ]
    }
    if solved.state.feasible:
        depths = [float(layer.depth) for layer in solved.section.bars]
        tables["The bars, compression +"] = {
            "material": list(table["material"][table["material"] != "concrete"]),
            "depth [mm]": depths,
            "strain [‰]": 1000 * solved.state.strain(depths),
            "stress [MPa]": np.array(solved.state.bar_stresses),
        }
    notices = own_words.notices(solved, options) + own_words.past_the_codes_limit(
        solved.state.strain(np.array([0, solved.section.h])), options
    )
    found = {name: row.value for name, row in values.items()}
    return Findings(draw(solved, options), notices + own_words.doubts(table), tables, found)
