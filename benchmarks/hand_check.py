"""The hand check on model-labelled calculations, written from the problem statements without sight of the checker.

    python benchmarks/hand_check.py [--misses] [WRONG.jsonl RIGHT.jsonl]

`slips/` holds the set `held-out` (the default), which played no part in developing the checker, and four sets that did.

A hint names the author's cause if all of these hold:

1. It is given for the author's first wrong value, and that is the first value that the checker marks wrong.
2. It places the slip in the author's step, or in an input that this step's formula uses.
3. Its kind is one that `COMPATIBLE` lists for the author's label.
4. It shares a symbol with those that the author lists as involved. The step's own name, in either list, stands for
   every symbol of the step's formula as well.

An arbitrary error is made from each right calculation: one value, chosen at random, is multiplied or divided by
1.1 to 2 and keeps its number of digits, and the values after it are left out. Each is tried twice, after the earlier
values and alone. It counts as hinted if any cause is named. A false alarm is a right calculation with a step marked.
"""

import json
import math
import random
import re
import sys
import time
from collections import Counter
from pathlib import Path

from common import Row, report

import rcwidgets as rc

SLIPS = Path(__file__).with_name("slips")
ARBITRARY_DRAWS = 3
# Several kinds stand against one label where they are the same change to the formula in other words: h for h_0 = h - a
# is a term left out, and x for x/2 is a factor left out or a wrong coefficient. A declared mistake may be of any kind.
COMPATIBLE = {
    "wrong-symbol": {"symbol", "swap", "term", "table"},
    "swapped-symbols": {"swap", "symbol", "inverted"},
    "dropped-factor": {"factor", "constant"},
    "extra-factor": {"extra factor", "extra term", "constant"},
    "dropped-term": {"term", "symbol"},
    "extra-term": {"extra term"},
    "unit-conversion": {"unit"},
    "power-of-ten": {"unit"},
    "percent": {"unit"},
    "arithmetic": {"digit", "arithmetic"},
    "transposed-digits": {"swapped digits"},
    "misread-value": {"digit", "table"},
    "miscopied-constant": {"digit", "swapped digits", "constant", "unit"},
    "wrong-constant": {"constant", "digit", "table", "branch", "factor", "extra factor"},
    "remembered-value": {"constant", "table"},
    "wrong-table-value": {"table", "branch", "constant"},
    "wrong-branch": {"branch", "limit"},
    "other-formula": {"constant", "branch", "symbol"},
    "dropped-power": {"power"},
    "dropped-root": {"power"},
    "wrong-power": {"power"},
    "brackets": {"brackets"},
    "inverted-ratio": {"inverted", "swap"},
    "multiply-divide": {"operation", "inverted"},
    "sign": {"sign"},
    "log-base": {"function"},
    "radius-diameter": {"radius"},
    "added-linearly": {"squares"},
    "min-max-swapped": {"limit"},
    "limit-ignored": {"limit", "branch"},
    "early-rounding": {"rounding"},
    "rounded-wrong-way": {"whole number"},
    "miscount": {"count"},
}


def names_the_cause(cause, record, case):
    name = record["slip_step"]
    nodes = case.steps[name].formula.walk() if name in case.steps else ()
    in_formula = {getattr(node, "name", getattr(node, "symbol", "")) for node in nodes}

    def widened(symbols):
        return {*symbols} | (in_formula if name in symbols else set())

    placed = name in cause.steps or (not cause.steps and bool({*cause.symbols} & {name, *in_formula}))
    alike = cause.kind == "known" or cause.kind in COMPATIBLE[record["kind"]]
    return placed and alike and bool(widened(cause.symbols) & widened(record["involves"]) - {""})


def timed_check(record, mine, times):
    calculator = rc.calculator(record["calculator"])
    calculator(**record["inputs"])  # the first use of a calculator loads its libraries
    start = time.process_time()
    checked = calculator.check(mine, **record["inputs"])
    times.append(time.process_time() - start)
    return checked


def causes_at(checked, name):
    return next(step for step in checked.steps if step.name == name).slips if checked.first_wrong == name else ()


def arbitrary_errors(record, least=1.1, most=2):
    chance = random.Random(record["id"])
    names = [name for name, value in record["mine"].items() if float(value)]
    for name in chance.choices(names, k=ARBITRARY_DRAWS) if names else ():
        value = record["mine"][name]
        digits = min(max(len(re.sub(r"\D", "", value.partition("e")[0]).strip("0")), 3), 4)
        factor = math.exp(chance.choice([-1, 1]) * chance.uniform(math.log(least), math.log(most)))
        wrong = {name: f"{float(value) * factor:.{digits}g}"}
        yield name, {earlier: record["mine"][earlier] for earlier in names[: names.index(name)]} | wrong
        yield name, wrong


def records(path, tally):
    """Those that the calculators can still read: a record is left out, and counted, if a name in it has gone."""
    for line in Path(path).read_text(encoding="utf-8").splitlines():
        record = json.loads(line)
        try:
            result = rc.calculator(record["calculator"])(**record["inputs"])
            for name in record["mine"]:
                result.step_named(name)
        except rc.InputError as error:
            tally["unusable"] += 1
            print(f"{record['id']} is left out: {error}", file=sys.stderr)
        else:
            yield record


def measure(wrong=SLIPS / "held-out-wrong.jsonl", right=SLIPS / "held-out-right.jsonl", misses=False) -> list[Row]:
    tally = Counter()
    times = []
    for record in records(wrong, tally):
        checked = timed_check(record, record["mine"], times)
        causes = causes_at(checked, record["first_wrong"])
        named = [names_the_cause(cause, record, checked.result) for cause in causes]
        tally.update(
            wrong=1, found=checked.first_wrong == record["first_wrong"], among=any(named), first=any(named[:1])
        )
        if misses and not any(named[:1]):
            print(
                record["id"], "later" if any(named) else "missed", record["kind"], record["slip_step"], record["slip"]
            )
            print(
                f"    first wrong {checked.first_wrong} ({record['first_wrong']})",
                *(c.text for c in causes),
                sep="\n    ",
            )
    for record in records(right, tally):
        alarm = any(step.verdict != "ok" for step in timed_check(record, record["mine"], times).steps)
        tally.update(right=1, alarms=alarm)
        if misses and alarm:
            print(record["id"], "false alarm")
        for name, mine in arbitrary_errors(record):
            checked = timed_check(record, mine, times)
            if checked.first_wrong == name:
                tally.update(arbitrary=1, hinted=bool(causes_at(checked, name)))
    shares = (
        ("first wrong step found", "found", "wrong", ""),
        ("cause among the hints", "among", "wrong", "85 %"),
        ("cause first", "first", "wrong", "70 %"),
        ("a hint for an arbitrary error", "hinted", "arbitrary", "at most 10 %"),
        ("false alarms on right work", "alarms", "right", "under 1 %"),
    )
    return [
        *(
            (
                f"Hand check: {what}",
                f"{tally[part]} of {tally[of]}",
                "",
                f"{100 * tally[part] / tally[of]:.1f} %",
                target,
            )
            for what, part, of, target in shares
        ),
        ("Hand check: slowest check, processor time", f"{1000 * max(times):.0f} ms", "", "", "500 ms"),
        *([("Hand check: records left out", str(tally["unusable"]), "", "", "")] if tally["unusable"] else []),
    ]


if __name__ == "__main__":
    report(measure(*(word for word in sys.argv[1:] if word != "--misses"), misses="--misses" in sys.argv))
