"""A column with equal bars on two faces: what one design and the search over combinations share."""

from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.model import Model
from rcwidgets.core.units import conversion
from rcwidgets.core.variables import Input
from rcwidgets.display.result import Result
from rcwidgets.mechanics.stress_block import BlockSection
from rcwidgets.plotting.picture import Axis

FORCE, MOMENT = Axis("Force N, compression positive", "kN"), Axis("Moment M", "kN·m")
STEEL = Axis("Steel per face A_s", "mm²")
KN, KNM = conversion("N", "kN"), conversion("N·mm", "kN·m")


class MemberInputs(NamedTuple):
    b: Input
    h: Input
    a: Input
    R_b: Input
    R_s: Input
    l_0: Input
    E_b: Input
    E_s: Input
    mu_max: Input


def declare_member(model: Model) -> MemberInputs:
    member = MemberInputs(
        model.input("b", "Width", 400, "mm", slider=(200, 1000, 10)),
        model.input("h", "Depth, in the plane of M", 600, "mm", slider=(200, 1200, 10)),
        model.input("a", "Face to centre of bars", 40, "mm", slider=(25, 80, 1)),
        model.input("R_b", "Design strength of concrete", 19.5, "MPa", slider=(5, 35, 0.05)),
        model.input("R_s", "Design strength of steel", 350, "MPa", slider=(200, 450, 5)),
        model.input("l_0", "Effective length (0: a short column)", 0, "mm", slider=(0, 18000, 100), at_least=0),
        model.input("E_b", "Modulus of concrete", 34500, "MPa", slider=(19000, 40000, 500), rare=True),
        model.input("E_s", "Modulus of steel", 200000, "MPa", slider=(180000, 220000, 1000), rare=True),
        model.input(
            "mu_max",
            "Most steel allowed, both faces",
            0.05,
            slider=(0.02, 0.1, 0.005),
            at_most=0.2,
            rare=True,
            role="bars",
        ),
    )
    model.require(3 * member.a <= member.h, "a = {a} must be at most a third of the depth h = {h}.", member.a)
    return member


def envelope(design: Result, A_s: float, highest: float = np.inf) -> tuple[Array, Array]:
    """M and N, in kN·m and kN, that the section carries with this steel on each face."""
    section = BlockSection(*(design.base(name) for name in ("b", "h", "a", "R_b", "R_s", "E_s")))
    yielding = 2 * section.R_s * A_s
    N = np.r_[-yielding, np.linspace(0, min(section.R_b * section.b * section.h + yielding, highest), 60)]
    return section.moment(N, A_s, A_s) * KNM, N * KN
