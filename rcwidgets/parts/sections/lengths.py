"""What both codes share: the use of the bar, and the check of the lengths on the drawing."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import ceil
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice, Input, Step

ROUNDED_TO = Constant(10, "mm")


def declare_diameter(bar: Model, name: str) -> Input:
    return bar.input(name, "Bar diameter", 20, "mm", slider=(6, 40, 1), at_most=50, keep_unit=True, role="diameter")


def declare_action(bar: Model) -> Choice:
    return bar.choice("action", "Force in the bar", ["tension", "compression"], role="load")


def declare_share_used(bar: Model) -> Input:
    return bar.input("k_A", "Steel needed over steel provided", 1, slider=(0.1, 1, 0.01), at_most=1, role="share")


def declare_share_lapped(bar: Model) -> Input:
    return bar.input(
        "rho_1",
        "Share of the bars lapped at one place",
        50,
        "%",
        slider=(10, 100, 5),
        at_most=100,
        role=("share", "bars"),
    )


def provided(needed: Expr, fitting: Expr) -> Expr:
    """Bars go as far into a support as they can. If they need more, that is rounded up."""
    notch = Constant(50, "mm")
    return cases((needed <= fitting, fitting, "straight"), otherwise=(notch * ceil(needed / notch), "with a bend"))


def check_provided(bar: Model, anchorage: Step, lap: Step) -> None:
    """A length that is not given is the needed one, rounded up."""
    for name, what, needed, advice in (
        ("an", "Anchorage", anchorage, "Lengthen the bar, or use more bars of a smaller diameter."),
        ("lap", "Lap", lap, "Lengthen the lap, or lap fewer bars at one place."),
    ):
        provided = bar.input(
            f"l_{name}_prov",
            f"{what} length provided",
            ceil(needed / ROUNDED_TO) * ROUNDED_TO,
            "mm",
            slider=(100, 3000, 10),
            symbol=f"l_{name},prov",
        )
        bar.verify(f"u_{name}", what, needed <= provided, eq=needed.eq, advice=advice)
