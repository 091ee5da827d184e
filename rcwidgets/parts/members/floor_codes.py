"""What SP 63.13330 and EN 1992-1-1 each put into a floor: the materials, and the factors on the loads."""

from typing import Any

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.model import Model
from rcwidgets.parts import eurocode, sp63
from rcwidgets.parts.material_classes import SP63_STEEL
from rcwidgets.parts.members import by_eurocode, by_sp63, column
from rcwidgets.parts.members.floor import FloorCode
from rcwidgets.parts.members.footing_codes import EurocodePad, SP63Pad


def _declare_factors(model: Model, own: float, finishes: float | None, live: float | Expr) -> None:
    look: dict[str, Any] = {"slider": (1, 1.6, 0.05), "at_least": 1, "rare": True, "role": "factor"}
    gamma_G = model.input("gamma_G", "Factor on the structure's own weight", own, **look)
    model.input("gamma_fin", "Factor on finishes and partitions", gamma_G if finishes is None else finishes, **look)
    model.input("gamma_Q", "Factor on the live load", live, **look)


def _sp63_factors(model: Model) -> None:
    light = model.variable("q_k") < Constant(2, "kPa")
    _declare_factors(model, 1.1, 1.3, cases((light, 1.3, "a light load"), otherwise=(1.2, "2 kPa or more")))


def _sp63_materials(model: Model) -> Expr:
    R_b = sp63.declare_R_b(model)
    model.classes("steel", "Steel class", SP63_STEEL, "A500").rare = True
    model.classes("slab_steel", "Steel class of the slab", SP63_STEEL, "A500").rare = True
    return sp63.LONG_TERM * R_b


def _eurocode_materials(model: Model) -> Expr:
    f_ck = eurocode.declare_f_ck(model, "C30/37")
    f_ck.rare = True
    f_yk = eurocode.declare_f_yk(model)
    model.inputs["steel"].rare = True
    f_cd = eurocode.declare_f_cd(model, f_ck).f_cd
    eurocode.declare_f_yd(model, f_yk)
    model.input("creep", "Creep coefficient", 2, slider=(0, 5, 0.1), rare=True, symbol="phi_t", role="material")
    return 0.85 * f_cd  # a ductile section uses less of the concrete than SP 63 lets it


SP63 = FloorCode(
    by_sp63.SP63(),
    column.SP63,
    SP63Pad(),
    _sp63_materials,
    _sp63_factors,
    lambda model: {"steel": model.variable("slab_steel")},
    shared=("concrete", "R_b", "steel"),
    offered=("cover", "n_lim", "method"),
    long_span=5500,
    factored_long_term=True,
)
EUROCODE = FloorCode(
    by_eurocode.Eurocode(),
    column.EUROCODE,
    EurocodePad(),
    _eurocode_materials,
    lambda model: _declare_factors(model, 1.35, None, 1.5),
    lambda _: {},
    shared=("concrete", "steel", "f_ck", "f_yk", "gamma_c", "alpha_cc", "f_cd", "gamma_s", "f_yd", "creep"),
    offered=("cover", "n_lim", "redistribution"),
    long_span=4000,
    factored_long_term=False,
)
