"""Solves the 205 FRP shear tests of workbook 28 by `fe-beam`, and rewrites the results that its lesson quotes.

It takes about two minutes. Run it after any change to `rcwidgets/mechanics/smeared`.
"""

import csv

from tqdm import tqdm

import rcwidgets as rc
from rcwidgets.parts.frp_tests import BY_FE_BEAM, frp_tests
from rcwidgets.topics.cracking_beam.specimens import frp_beam

HEAD = """\
# Calculated, not measured: fe-beam on each row of frp_shear_tests.csv, written by benchmarks/frp_shear.py.
# V_model has 12 elements in the depth, and V_coarse has 8.
"""


def main() -> None:
    beam = rc.calculator("fe-beam")
    tests = frp_tests().to_dict("records")
    rows = []
    for number, test in enumerate(tqdm(tests, unit=" beams"), start=1):
        result, coarse = beam(**frp_beam(test)), beam(**frp_beam(test), n=8)
        shears = (f"{each['F_u'] / 2:.4g}" for each in (result, coarse))
        rows.append([number, *shears, int(result["mode"]), int(result["n_lost"])])
    with BY_FE_BEAM.open("w", encoding="utf-8", newline="") as file:
        file.write(HEAD)
        csv.writer(file, lineterminator="\n").writerows(
            [["test", "V_model [kN]", "V_coarse [kN]", "mode", "n_lost"], *rows]
        )


if __name__ == "__main__":
    main()
