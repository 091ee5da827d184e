"""Published worked examples. The books were not seen: the figures are as other programs' tests quote them."""

from rcwidgets.topics.shear import topic
from rcwidgets.topics.shear.beam_ec2 import truss
from rcwidgets.topics.shear.beam_sp63 import beam
from rcwidgets.topics.shear.column_ec2 import slab

ROUNDED = (0.005, "the book rounds its steps")
KRAKOVSKY = "Krakovsky, V.В.1.1, as quoted"
# Stirrups of 133.6 N/mm, the figure that the example arrives at.
INCLINED = {"b": 200, "h_0": 360, "R_b": 10.35, "R_bt": 0.81, "Q": 137.5, "q": 50, "A_sw": 133.6, "s": 150, "R_sw": 150}
JRC_BEAM = {"b": 250, "d": 372, "A_sl": 565, "f_ck": 25, "V": 115.52, "cot_theta": 2.5}
ECP_BEAM = {"b": 150, "d": 550, "z": 500, "A_sw": 226, "s": 150, "f_yk": 450, "cot_theta": 1.29}
JRC_SLAB = {"c_1": 500, "c_2": 500, "d": 164, "rho_l": 0.0083, "f_ck": 25, "V": 705, "beta": 1.15}

topic.printed(KRAKOVSKY, "Stirrups needed", "133.6", "N/mm", beam.recomputed("q_sw_req", **INCLINED), within=ROUNDED)
topic.printed(
    KRAKOVSKY, "Utilisation, 114.25 kN over 67.73 + 46.59 kN", "1.00", "", beam.recomputed("utilisation", **INCLINED)
)
for step, printed, unit in (("c", "465", "mm"), ("Q_b", "67.73", "kN"), ("Q_sw", "46.59", "kN")):
    topic.printed(
        KRAKOVSKY,
        beam.steps[step].meaning,
        printed,
        unit,
        beam.recomputed(step, **INCLINED),
        differs="Our closed formula gives c = 458 mm. The minimum is so flat that the utilisation is the same.",
        cause="ours",
        finding="The worst inclined section is 7 mm shorter than the book's, with the same utilisation.",
    )

for step, printed, unit in (
    ("V_Rd_c", "47.9", "kN"),
    ("a_sw_req", "317", "mm²/m"),
    ("a_sw_min", "200", "mm²/m"),
    ("s_max", "279", "mm"),
    ("V_Rd_max", "259.8", "kN"),
):
    recomputed = truss.recomputed(step, **JRC_BEAM)
    topic.printed("JRC89037, pp. 59–60, as quoted", truss.steps[step].meaning, printed, unit, recomputed)

topic.printed(
    "European Concrete Platform, 6.4, as quoted",
    "Shear at which the stirrups yield",
    "380",
    "kN",
    truss.recomputed("V_Rd_s", **ECP_BEAM),
)

for step, printed, unit in (
    ("u_1", "4061", "mm"),
    ("v_Ed", "1.22", "MPa"),
    ("v_Rd_c", "0.66", "MPa"),
    ("v_Ed_0", "2.47", "MPa"),
    ("A_sw_req", "830", "mm²"),
    ("u_out", "7490", "mm"),
):
    recomputed = slab.recomputed(step, **JRC_SLAB)
    topic.printed("JRC89037, 3.2.2.3, as quoted", slab.steps[step].meaning, printed, unit, recomputed, within=ROUNDED)

TCC_EDGE = {"position": "edge", "c_1": 300, "c_2": 450, "d": 177, "f_ck": 40, "rho_l": 0.00658, "V": 267.4}
for step, printed, unit in (
    ("u_0", "981", "mm"),
    ("u_1", "2162", "mm"),
    ("v_Ed", "0.978", "MPa"),
    ("u_out", "2963", "mm"),
):
    place, recomputed = "The Concrete Centre's TCC13, an edge column, as quoted", slab.recomputed(step, **TCC_EDGE)
    topic.printed(place, slab.steps[step].meaning, printed, unit, recomputed, within=ROUNDED)


@topic.table
def published_examples() -> list[dict[str, object]]:
    rows = (
        ("Beam, SP 63 (Krakovsky)", "stirrups needed, N/mm", 133.6, beam(**INCLINED)["q_sw_req"]),
        ("Beam, Eurocode 2 (JRC)", "resistance without stirrups, kN", 47.9, truss(**JRC_BEAM)["V_Rd_c"]),
        ("Beam, Eurocode 2 (JRC)", "stirrups needed, mm²/m", 317, truss(**JRC_BEAM)["a_sw_req"]),
        ("Beam, Eurocode 2 (ECP)", "resistance of the stirrups, kN", 380, truss(**ECP_BEAM)["V_Rd_s"]),
        ("Flat slab, Eurocode 2 (JRC)", "legs needed in each ring, mm²", 830, slab(**JRC_SLAB)["A_sw_req"]),
    )
    return [dict(zip(("Example", "Quantity", "Published", "Calculated here"), row, strict=True)) for row in rows]
