"""The tests as tables of cases, and several models of shear beside the 205 published tests."""

from typing import Any

import pandas as pd

from rcwidgets.declare import Axis, Heading, Message, Picture, statistics_row
from rcwidgets.mechanics.model_error import ModelError
from rcwidgets.parts.frp_tests import TESTS, frp_tests
from rcwidgets.topics.gfrp_beams import topic
from rcwidgets.topics.gfrp_beams.aci440 import aci
from rcwidgets.topics.gfrp_beams.records import records


@topic.table
def twelve_beams() -> list[dict[str, Any]]:
    """The thesis's beams, as `gfrp-beam-strength` reads them."""
    return [{"Beam": test.name, "Failed in": test.mode, **test.inputs, "F_test [kN]": test.F_u} for test in records()]


@topic.table
def shear_tests() -> pd.DataFrame:
    """The 205 tests, as `aci440-beam` reads them."""
    return pd.read_csv(TESTS, comment="#")


def shear_by_model() -> pd.DataFrame:
    """The tests with each model's shear force, in kN."""
    tests = frp_tests()
    R_bt = 0.23 * tests["f_c"] ** (2 / 3)  # Feret's rule, since the collection gives no tensile strength
    thesis = 1.5 * R_bt * tests["b"] * tests["d"] / tests["a/d"].clip(0.6, 3) / 1000
    given = {name: tests[name] for name in ("b", "d", "f_c")}
    by_aci = aci(**given, rho_f=tests["rho_f"] / 100, E_f=1000 * tests["E_f"])["V_c"]
    return tests.assign(thesis=thesis, aci=by_aci, as_steel=tests["rho_f"] * tests["E_f"] / 200)


MODELS = {
    "thesis": Message("The thesis and SP 63"),
    "aci": Message("ACI 440.1R"),
    "V_model": Message("Finite elements (fe-beam)"),
}


@topic.table
def shear_models() -> list[dict[str, Any]]:
    """Test over model."""
    tests = shear_by_model()
    return [
        {Heading("model"): label} | statistics_row(ModelError.of(tests["V_test"] / tests[column]))
        for column, label in MODELS.items()
    ]


@topic.figure
def shear_and_stiffness() -> Picture:
    picture = Picture("Test over model for 205 shear failures, against the stiffness of the bars.", 310)
    tests = shear_by_model()
    stiffness = Axis("Steel as stiff as the bars", "%", (0.02, 3), log=True)
    for column, label in MODELS.items():
        chart = picture.chart(label, stiffness, Axis("test / model", limits=(0.1, 10), log=True))
        chart.hline(1, colour="ink", dashes="-", weight=1)
        chart.points(tests["as_steel"], tests["V_test"] / tests[column], hollow=True, size=4)
    return picture
