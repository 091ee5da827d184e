"""The analysis that finds the governing combination, with its options."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from rcwidgets.core.model import Model
from rcwidgets.files.forces.columns import COLUMNS, EXTRAS
from rcwidgets.files.forces.exports import read_cases
from rcwidgets.files.forces.selection import select_cases
from rcwidgets.files.tables import Source, guided
from rcwidgets.files.tables.sources import path_of
from rcwidgets.mechanics.combinations.rules import RULES
from rcwidgets.parts.equal_faces import declare_member
from rcwidgets.parts.material_classes import offer_classes
from rcwidgets.parts.usual_materials import warn_of_mixed_concrete, warn_of_unusual_materials
from rcwidgets.tools.analysis import GUIDES, Analysis
from rcwidgets.tools.combining.design import Design
from rcwidgets.tools.combining.governing import governing_combinations
from rcwidgets.tools.combining.offers import offer_cases
from rcwidgets.tools.combining.stations import every_station
from rcwidgets.tools.findings import Findings

if TYPE_CHECKING:
    from pandas import DataFrame


class CombinationSearch(Analysis):
    """`column` is the calculator that designs for one combination. Values are in mm², kN, kN·m and mm."""

    def __init__(self, name: str, title: str, column: Model, example: Callable[[], "DataFrame"]) -> None:
        super().__init__(name, title, column.source, COLUMNS, example)
        self._design = partial(Design, column)
        self.reader(read_cases, also=EXTRAS)
        self.selection(select_cases, offer_cases)
        self.method(lambda table, options: governing_combinations(table, self._design(options)))
        _declare_options(self)

    def every_station(self, source: Source, options: Mapping[str, object]) -> Findings:
        """The governing combination, steel and utilisation of each station of an export."""
        chosen, texts = self.chosen(options)
        table = read_cases(guided(source, *(options.get(name) for name in GUIDES)), lenient=True)
        table.attrs["path"] = path_of(source)
        return self.described(every_station(table, texts, self._design(chosen)), table, chosen, texts)


def _declare_options(search: Analysis) -> None:
    search.choice("rules", "Combination factors", RULES)
    member_inputs = declare_member(search)
    search.input("gamma_b2", "Factor on R_b, long loads alone", 1, slider=(0.8, 1, 0.05), at_least=0.5, at_most=1)
    search.input("d", "Bar diameter, for cracks", 20, "mm", slider=(10, 40, 1), keep_unit=True, rare=True)
    search.input(
        "R_b_ser", "Service strength of concrete", 25.5, "MPa", slider=(7, 45, 0.5), rare=True, symbol="R_b,ser"
    )
    search.input("a_lim_l", "Crack limit, long-term", 0.3, "mm", slider=(0.1, 0.4, 0.05), rare=True, keep_unit=True)
    search.input("a_lim", "Crack limit, all loads", 0.4, "mm", slider=(0.1, 0.5, 0.05), rare=True, keep_unit=True)
    for name, meaning in (
        ("A_s_given", "Steel to check per face (0: as found)"),
        ("A_s_y_given", "Steel to check, other faces (0: as found)"),
    ):
        symbol = name.replace("_y", ",y").replace("_given", ",given")
        search.input(name, meaning, 0, "mm²", slider=(0, 8000, 10), at_least=0, rare=True, symbol=symbol)
    search.choice("forces", "The table's forces are", ["design", "unfactored"], rare=True)
    search.choice("moment", "Moment of an export", ["M3/My", "M2/Mz"], rare=True)
    search.text("element", "Element of an export", "12, or Story1/C5")
    search.text("section", "Section or station", "1")
    search.text("types", "Types of its cases", "DEAD:permanent; LIVE:long; WX:short:wind:1.4; COMB1:skip")
    search.text("psi_0", "Factors of accompanying cases", "LIVE:0.7; WX:0.6")
    search.text("psi_2", "Quasi-permanent shares", "LIVE:0.3; WX:0")
    search.text("gamma_f_min", "Lower factors of permanent cases", "DEAD:0.9")
    search.text("reversible", "Cases that act with either sign", "WX; WY")
    offer_classes(search)
    warn_of_unusual_materials(search)
    warn_of_mixed_concrete(search, member_inputs.R_b, modulus_counts=member_inputs.l_0 > 0)
