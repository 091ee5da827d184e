"""Every number that the paper derives from its readings."""

from functools import cache, partial
from typing import Any

from rcwidgets.topics.tunnel_lining import topic
from rcwidgets.topics.tunnel_lining.calculators import block
from rcwidgets.topics.tunnel_lining.readings import reduce

PAPERS_TONNE = 100  # MPa in 1 tf/cm², when 1 tf is taken as 10 kN
MISREAD = {
    (2, 4, 2): "435 − 280 is 155. The printed strain would need a reading of 160; our copy cannot say which is right.",
    (4, 4, 2): "603 − 523 is 80. The printed strain would need a reading of 483; our copy cannot say which is right.",
}


@cache
def _reduced() -> Any:
    return reduce(topic.dataset("readings.csv")).set_index(["dynamometer", "stage"])


def _cell(dynamometer: int, stage: int, column: str) -> float:
    return float(_reduced().loc[(dynamometer, stage), column])


for _row in topic.dataset("readings.csv").query("stage > 1").itertuples():
    for _gauge, _printed in ((1, _row.printed_1), (2, _row.printed_2)):
        topic.printed(
            "table 1",
            f"Strain of no. {_row.dynamometer}, C{_gauge}, stage {_row.stage}, in divisions",
            str(_printed),
            "",
            partial(_cell, _row.dynamometer, _row.stage, f"eps_C{_gauge}"),
            differs=MISREAD.get((_row.dynamometer, _row.stage, _gauge), ""),
        )
for _number, _mean, _load in ((1, "234.0", "14.6"), (2, "290.0", "16.1"), (3, "219.5", "11.6"), (4, "140.0", "10.0")):
    topic.printed(
        "table 2",
        f"Mean strain of no. {_number}, in divisions",
        _mean,
        "",
        partial(_cell, _number, 5, "eps"),
        differs="The mean of 294 and 285 is 289.5, probably rounded to a whole division." if _number == 2 else "",
    )
    topic.printed("after (2)", f"Load on no. {_number}", _load, "tf", block.recomputed(f"P_{_number}"))
topic.printed(
    "after (2)",
    "Mean load N_1, left support",
    "15.35",
    "tf",
    block.recomputed("N_1"),
    within=(0.003, "the paper takes the mean of loads already rounded to 0.1 tf."),
)
topic.printed(
    "after (2)",
    "Mean load N_2, right support",
    "11.8",
    "tf",
    block.recomputed("N_2"),
    differs="The mean of 11.6 and 10.0 is 10.8, and the printed stress of 4.0 MPa follows from 10.8.",
)
topic.not_recomputable(
    "after (3)", "Area S", "270", "cm²", "D and l are not printed. Our illustrative defaults give the same area."
)
for _side, _step, _stress in (("left", "sigma_1", "5.7"), ("right", "sigma_2", "4.0")):
    topic.printed(
        "after (3)",
        f"Stress at the {_side} support",
        _stress,
        "MPa",
        partial(lambda step: PAPERS_TONNE * block().value(step, "tf/cm²"), _step),
        note="With 1 tf taken as 10 kN, as the paper does. The calculator takes 9.807 kN and gives 2 % less.",
    )
