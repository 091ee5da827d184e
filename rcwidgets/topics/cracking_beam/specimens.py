"""The beams that were tested, as inputs of `fe-beam` in its shown units, with what the tests gave."""

from collections.abc import Mapping
from typing import Any, NamedTuple

Inputs = dict[str, float | str]


class Test(NamedTuple):
    """`curve` holds (deflection in mm, total load in kN), and ends at the peak."""

    inputs: Inputs
    failure: str
    curve: tuple[tuple[float, float], ...]


# Vecchio and Shim, Journal of Structural Engineering 130(3), 2004; second-hand, with the curves read off its figures.
# The two layers of bottom bars (1400 mm² at 64 mm, 436 MPa; 1000 mm² at 128 mm, 445 MPa) are one, at their centroid.
_TORONTO: Inputs = {"h": 552, "a": 90.7, "loads": "one", "A_s": 2400, "R_s": 439.75}
_CAGE: Inputs = {"A_sc": 300, "a_c": 50, "R_sc": 315, "R_sw": 600}
TESTS = {
    "OA1": Test(
        _TORONTO | {"b": 305, "L": 3660, "R_b": 22.6, "A_sw": 0},
        "diagonal crack",
        ((0, 0), (1, 93), (2, 118), (4, 195), (6, 259), (8, 307), (9, 330), (9.2, 332)),
    ),
    "B1": Test(
        _TORONTO | _CAGE | {"b": 229, "L": 3660, "R_b": 22.6, "A_sw": 64.4, "s": 190},
        "shear and bending, with crushing",
        ((0, 0), (2, 118), (4, 170), (8, 273), (12, 351), (16, 397), (20, 434), (22, 434)),
    ),
    "C3": Test(
        _TORONTO | _CAGE | {"b": 152, "L": 6400, "R_b": 43.5, "A_sw": 51.4, "s": 168},
        "bending, with crushing",
        ((0, 0), (4, 39), (10, 82), (20, 159), (30, 221), (38, 256), (44, 264), (44.3, 265)),
    ),
}

# Alimov (2021), chapter 3 and section 4.3. The yield strength is the nominal one of class A400.
_SMALL: Inputs = {"b": 120, "h": 140, "a": 15, "L": 900, "R_b": 27.47, "A_sw": 0}
_GLASS: Inputs = _SMALL | {"bars": "FRP", "R_f": 1013.734, "E_f": 50000}
THESIS_BEAMS: dict[str, Inputs] = {
    "One glass-fibre bar": _GLASS | {"A_s": 20.41},
    "Two glass-fibre bars": _GLASS | {"A_s": 40.82},
    "One steel bar": _SMALL | {"A_s": 28.3, "R_s": 400},
    "Two steel bars": _SMALL | {"A_s": 56.6, "R_s": 400},
}
# Each of the two loads at failure, in kN, from tables 3.3 and 3.4.
THESIS_LOADS = {
    "One glass-fibre bar": {"C-1.1": 4.516, "C-1.2": 5.038, "C-3.1": 4.516, "C-3.2": 9.069},
    "Two glass-fibre bars": {"C-2.1": 9.258, "C-2.2": 11.536, "C-4.1": 10.083, "C-4.2": 8.689},
    "One steel bar": {"M-1": 4.516, "M-3": 4.725},
    "Two steel bars": {"M-2": 9.038, "M-4": 10.429},
}
THESIS_MODEL: Inputs = THESIS_BEAMS["One glass-fibre bar"] | {
    "laws": "thesis",
    "R_bt": 1,
    "E_b": 18313.42,
    "G_f": 0.00225,
    "G_c": 0.2747,
    "l_p": 20,
    "n": 14,
}


def frp_beam(test: Mapping[Any, Any]) -> Inputs:
    """A row of `frp_shear_tests.csv`. It has no height or span: we take the usual h_0 = 0.88 h, and one load."""
    h_0 = test["d"]
    c = test["a/d"] * h_0
    bars: Inputs = {"A_s": test["rho_f"] / 100 * test["b"] * h_0, "E_f": 1000 * test["E_f"], "R_f": test["f_fu"]}
    sizes: Inputs = {"b": test["b"], "h": h_0 / 0.88, "h_0": h_0, "L": 2 * c, "c": c}
    return sizes | bars | {"bars": "FRP", "R_b": test["f_c"], "A_sw": 0}
