"""Solves the 205 FRP shear tests of workbook 28 by `fe-beam`, and rewrites the results that its lesson quotes.

It takes about five minutes. Run it after any change to `rcwidgets/mechanics/smeared`.
"""

import csv
from pathlib import Path

from tqdm import tqdm

import rcwidgets as rc
from rcwidgets.topics import cracking_beam
from rcwidgets.topics.cracking_beam.specimens import frp_beam

RESULTS = Path(cracking_beam.__file__).with_name("frp_shear_model.csv")
HEAD = "# Calculated, not measured: fe-beam on each row of frp_shear_tests.csv, written by benchmarks/frp_shear.py.\n"


def main() -> None:
    beam = rc.calculator("fe-beam")
    tests = cracking_beam.topic.dataset("frp_shear_tests.csv").to_dict("records")
    rows = []
    for number, test in enumerate(tqdm(tests, unit=" beams"), start=1):
        try:
            result = beam(**frp_beam(test))
        except rc.InputError as error:
            print(f"Test {number} has no result. {error}")
            rows.append([number, "", "", ""])
        else:
            rows.append([number, f"{result['F_u'] / 2:.4g}", int(result["mode"]), int(result["n_lost"])])
    with RESULTS.open("w", encoding="utf-8", newline="") as file:
        file.write(HEAD)
        csv.writer(file, lineterminator="\n").writerows([["test", "V_model [kN]", "mode", "n_lost"], *rows])


if __name__ == "__main__":
    main()
