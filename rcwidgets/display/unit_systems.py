"""The switch between today's units and those of the older sources."""

from rcwidgets.core.expression import Variable
from rcwidgets.core.units import ShownUnits

UNIT_SYSTEMS = {"si": "mm, MPa, kN", "kgf": "cm, kgf/cm², tf"}
SHOWN_UNITS: dict[str, ShownUnits] = {
    "si": {},
    "kgf": {
        "mm": "cm",
        "mm²": "cm²",
        "mm³": "cm³",
        "mm⁴": "cm⁴",
        "1/mm": "1/cm",
        "MPa": "kgf/cm²",
        "GPa": "kgf/cm²",
        "kPa": "kgf/m²",
        "N": "kgf",
        "kN": "tf",
        "N·m": "kgf·m",
        "kN·m": "tf·m",
        "kN/m": "tf/m",
        "N/mm": "kgf/cm",
        "kN·m²": "tf·m²",
        "mm²/m": "cm²/m",
        "MPa²": "kgf²/cm⁴",
        "1/kN": "1/tf",
        "1/kN/m": "1/tf/m",
        "1/kN/m²": "1/tf/m²",
        "mm/N": "cm/kgf",
        "mm²/N": "cm²/kgf",
    },
}


def in_system(unit: str, system: str) -> str:
    """The unit that stands for this one when the switch is set to `system`."""
    return SHOWN_UNITS[system].get(unit, unit)


def shown_unit(variable: Variable, system: str) -> str:
    return variable.unit_in(SHOWN_UNITS[system])
