"""What a member costs and how much carbon it embodies. The unit rates are only illustrative, so they are inputs."""

from rcwidgets.core.expression import Constant, Expr
from rcwidgets.core.model import Model

STEEL_DENSITY = Constant(7850, "kg/m³", "rho_s")
RATES = ("price_concrete", "price_steel", "price_formwork", "carbon_concrete", "carbon_steel")


def declare_rates(model: Model) -> None:
    for name, meaning, usual, unit, most, symbol in (
        ("price_concrete", "Price of concrete (illustrative; any currency)", 130, "1/m³", 400, "p_c"),
        ("price_steel", "Price of fixed bars (illustrative)", 1.3, "1/kg", 4, "p_s"),
        ("price_formwork", "Price of formwork (illustrative)", 40, "1/m²", 120, "p_f"),
        ("carbon_concrete", "CO₂e of concrete (illustrative)", 300, "kg/m³", 600, "e_c"),
        ("carbon_steel", "CO₂e of steel, for each kg (illustrative)", 1.2, "", 3, "e_s"),
    ):
        model.input(
            name, meaning, usual, unit, slider=(0, most), rare=True, symbol=symbol, keep_unit=True, role="other"
        )


def declare_cost(model: Model, volume: Expr, formwork: Expr, steel_mass: Expr, key: bool = True) -> None:
    """The steps `cost` and `carbon`, from the rates."""
    concrete, steel, forms, of_concrete, of_steel = map(model.variable, RATES)
    note = "the unit rates are only illustrative, and the same for every class; give your own"
    cost = concrete * volume + steel * steel_mass + forms * formwork
    model.step("cost", "Cost, in the currency of the rates", cost, key=key, note=note)
    model.step("carbon", "Embodied carbon, as CO₂e", of_concrete * volume + of_steel * steel_mass, "kg", key=key)
