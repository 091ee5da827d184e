"""Published examples. The originals were not seen: the figures are as other programs' tests quote them."""

from rcwidgets.declare import Unit
from rcwidgets.topics.footings import topic
from rcwidgets.topics.footings.calculators import by_ec2

JRC = "JRC89037, 4.2.1, as quoted"
TCC = "The Concrete Centre's spreadsheet TCC81, as quoted"
JRC_PAD = {"N": 1418 * 2**2, "B": 2000, "c": 500, "h": 800, "z_i": 662}  # the force that gives its pressure
# Its pad is 2300 by 1900 mm. A moment or a shear force depends only on the sizes along its own direction.
TCC_LONG = {"N": 1.35 * 1500 + 1.05 * 250, "B": 2300, "c": 350, "h": 500}
TCC_SHORT = TCC_LONG | {"B": 1900, "c": 600}
EXAMPLES = (
    (JRC, "Greatest force in the tie", "1457.9", "kN", "F_s", JRC_PAD),
    (JRC, "Steel for the tie", "3353", "mm²", "A_s_tie", JRC_PAD),
    (JRC, "Force in the bars at h/2 from the edge", "1071.0", "kN", "F_x", JRC_PAD),
    (TCC, "Moment, the long way", "472.73", "kN·m", "M", TCC_LONG),
    (TCC, "Moment, the short way", "254.33", "kN·m", "M", TCC_SHORT),
    (TCC, "Shear force at d, the long way", "542.04", "kN", "V_Ed", TCC_LONG),
)
for place, what, printed, unit, step, inputs in EXAMPLES:
    topic.printed(place, what, printed, unit, by_ec2.recomputed(step, **inputs))


@topic.table
def published_examples() -> list[dict[str, object]]:
    return [
        {
            "Example": place,
            "Quantity": what,
            "Unit": Unit(unit),
            "Published": float(printed),
            "Calculated here": by_ec2(**inputs)[step],
        }
        for place, what, printed, unit, step, inputs in EXAMPLES
    ]
