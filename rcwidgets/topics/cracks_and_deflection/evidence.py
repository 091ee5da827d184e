"""Published worked examples. The books were not seen: the figures are as other programs' tests quote them."""

from rcwidgets.topics.cracks_and_deflection import topic
from rcwidgets.topics.cracks_and_deflection.cracks_ec2 import width
from rcwidgets.topics.cracks_and_deflection.cracks_sp63 import cracks
from rcwidgets.topics.cracks_and_deflection.deflection_ec2 import deflection, slender
from rcwidgets.topics.cracks_and_deflection.deflection_sp63 import sag

ROUNDED = (0.005, "the book rounds its steps")
ECP = "European Concrete Platform, 7.3, as quoted"
JRC = "JRC89037, 3.3.1.3, as quoted"
EXAMPLE_47 = "Manual to SP 63, example 47, as quoted"
ECP_BEAM = {**width.presets[0].values, "A_s": 2714.3, "f_ctm": 2.9}
JRC_SLAB = {"f_ck": 25, "K": 1.3, "rho": 0.0044, "sigma_s": 241}
# The manual leaves the bars out of the section modulus: M_crc = 1.75 R_bt,ser b h² / 6.
FOUNDATION = {**cracks.presets[0].values, "A_s": 923.6, "M_crc": 1.75 * 1.1 * 1150 * 300**2 / 6 / 1e6}
FLOOR = sag.presets[0].values

topic.printed(ECP, "Compressed depth", "237.8", "mm", width.recomputed("x", **ECP_BEAM), within=ROUNDED)
topic.printed(ECP, "Steel stress", "234", "MPa", width.recomputed("sigma_s", **ECP_BEAM), within=ROUNDED)
topic.printed(ECP, "Crack width", "0.184", "mm", width.recomputed("w_k", **ECP_BEAM), within=ROUNDED)
topic.printed(JRC, "Basic span over depth", "26.4", "", slender.recomputed("lambda_0", **JRC_SLAB), within=ROUNDED)
topic.printed(JRC, "Adjusted span over depth", "33.9", "", slender.recomputed("lambda_max", **JRC_SLAB), within=ROUNDED)
topic.printed(EXAMPLE_47, "Steel stress", "235.9", "MPa", cracks.recomputed("sigma_s", **FOUNDATION), within=ROUNDED)
topic.printed(EXAMPLE_47, "Crack spacing", "400", "mm", cracks.recomputed("l_s", **FOUNDATION))
topic.printed(
    EXAMPLE_47,
    "Crack width",
    "0.155",
    "mm",
    cracks.recomputed("a_crc_l", **FOUNDATION),
    within=ROUNDED,
    note="With the manual's cracking moment, which leaves out the bars. With them the width is 0.146 mm.",
)
topic.printed(
    "Manual to SP 63, example 49, as quoted",
    "Long-term curvature",
    "0.00999",
    "1/m",
    sag.recomputed("kappa", **FLOOR),
    differs="The manual uses an approximation with tabulated factors. We use the code's general formulas.",
    cause="ours",
)

CALCPAD = "Calcpad's example of a T-beam in service, as quoted"
TEE = {"M": 157, "b": 250, "h": 550, "b_f": 2400, "h_f": 140, "d": 505, "A_s": 1256.6, "A_sc": 100.5, "d_2": 45}
TEE |= {"f_ck": 25, "creep": 2.458}
SAGGING = TEE | {"L": 5750, "eps_cs": 0.000447, "M_cr": 74.95}
for step, printed, unit in (("x", "96.46", "mm"), ("sigma_s", "264.3", "MPa"), ("w_k", "0.209", "mm")):
    recomputed = width.recomputed(step, **TEE, phi=20, cover=30)
    topic.printed(CALCPAD, width.steps[step].meaning, printed, unit, recomputed, within=ROUNDED)
topic.printed(
    CALCPAD,
    "Deflection",
    "13.46",
    "mm",
    deflection.recomputed("f", **SAGGING),
    differs="Its figure follows if the factor 5/48 is used for shrinkage too. Shrinkage bends the whole span "
    "equally, so we take 1/8.",
    cause="ours",
)


@topic.table
def published_examples() -> list[dict[str, object]]:
    rows = (
        ("Beam, Eurocode 2 (ECP)", "crack width, mm", 0.184, width(**ECP_BEAM)["w_k"]),
        ("T-beam, Eurocode 2 (Calcpad)", "crack width, mm", 0.209, width(**TEE, phi=20, cover=30)["w_k"]),
        ("Slab, Eurocode 2 (JRC)", "limit of span over depth", 33.9, slender(**JRC_SLAB)["lambda_max"]),
        ("Foundation, SP 63 (manual)", "crack width, mm", 0.155, cracks(**FOUNDATION)["a_crc_l"]),
        ("Floor slab, SP 63 (manual)", "curvature, 1/km", 9.99, 1000 * sag(**FLOOR)["kappa"]),
    )
    return [dict(zip(("Example", "Quantity", "Published", "Calculated here"), row, strict=True)) for row in rows]
