"""Which inputs matter: one at a time (a tornado chart) and all together (Sobol indices)."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Listed, Message, sentences
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Input, Variable
from rcwidgets.display.notation import labelled
from rcwidgets.display.result import Result
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.progress import Work
from rcwidgets.tools.setting import Setting
from rcwidgets.tools.studies.grid import IMPOSSIBLE, WARNED, chosen_inputs, in_chunks, refuse_too_many, solving_ahead


def _named(variable: Variable) -> str:
    return Listed([variable.label, variable.written], between=" ")


def stepwise_tornado(base: Result, name: str, change: float) -> Work[Findings]:
    """Each input that the step depends on, moved down and up by the share `change` (a count, by at least one)."""
    step, centre = base.model.step_named(name), base[name]
    if base.shape or not 0 < change < 1:
        raise InputError("A tornado chart needs one base case and a change between 0 and 1, such as 0.1.")
    needed, rows, notices = base.needed_for([name]), [], list[Notice]()
    moved = [declared for declared in base.model.numeric_inputs.values() if declared.name in needed]
    setting = Setting(base.model, base.given, [name], system=base.system)
    for place, declared in enumerate(moved):
        yield place / len(moved)
        value = base[declared.name]
        move = max(1, round(change * value)) if declared.integer else change * abs(value)
        if not move:
            notices.append(
                (
                    "info",
                    Message("{name} is zero, so a share of it changes nothing; it is left out.", name=declared.name),
                )
            )
            continue
        for sign in (-1, 1) if base.model.most_cases else ():
            case = base.model.changed(base.given, {declared.name: value + sign * move})
            yield from (place / len(moved) for _ in solving_ahead(base.model, case))
        ends = [base.vary(**{declared.name: value + sign * move}).in_system(base.system) for sign in (-1, 1)]
        for end in ends:
            notices += [("bad", Message("Left out: {reason}", reason=reason)) for reason in end.impossible]
            notices += [("warning", text) for text in end.warnings]
        low, high = (end.value(name) for end in ends)
        rows.append((declared, low, high, np.nanmax([low, high, centre]) - np.nanmin([low, high, centre])))
    rows.sort(key=lambda row: -float(f"{row[3]:.9e}"))
    drawn = [row for row in rows if row[3] > 1e-9 * abs(centre)] or rows
    if idle := [row[0].written for row in rows[len(drawn) :]]:
        notices.append(
            (
                "info",
                Message(
                    "In this case, {written} does not change with {names}.", written=step.written, names=Listed(idle)
                ),
            )
        )
    picture = Picture(
        Message("How {written} changes with each input, the strongest first.", written=step.written),
        height=120 + 23 * len(drawn),
    )
    names = Axis(ticks=tuple(_named(row[0]) for row in drawn), flip=True)
    counted = any(row[0].integer for row in drawn)
    title = Message("Each input ±{share:g} %, a count by at least one" if counted else "Each input ±{share:g} %")
    chart = picture.chart(title.filled({"share": 100 * change}), Axis.of(step, zero=False), names)
    lower, higher = Message("input lower"), Message("input higher")
    for column, label, hatch in ((1, lower, "////"), (2, higher, None)):
        lengths = np.array([row[column] for row in drawn])
        chart.bars(range(len(drawn)), lengths, label, base=centre, horizontal=True, hatch=hatch)
    chart.vline(centre, colour="ink", dashes="-")
    headings = [Message("input"), *(labelled(text, setting.unit(name)) for text in (lower, higher, Message("swing")))]
    table = [dict(zip(headings, (row[0].name, *setting.values(name, np.array(row[1:]))), strict=True)) for row in rows]
    swings = {row[0].name: row[3] for row in rows}
    moving = Setting(base.model, base.given, [name], [each.name for each in moved], base.system)
    notices += moving.moving_notices + setting.notices
    title = Message("{step} at each end", step=step.written)
    return Findings(picture, list(dict.fromkeys(notices)), {title: table}, swings, setting.about)


def stepwise_sobol(
    model: Model, name: str, given: Mapping[str, Any], samples: int, seed: int, system: str = "si"
) -> Work[Findings]:
    """Inputs given as (low, high) vary evenly and independently; the others are fixed."""
    from scipy import stats

    given, doubts = chosen_inputs(model, given)
    step, inputs = model.step_named(name), model.read(given)
    ranges = {key: value for key, value in inputs.items() if np.ndim(value)}
    for key, ends in ranges.items():
        declared = model.inputs[key]
        if not isinstance(declared, Input) or ends.shape != (2,) or not -np.inf < ends[0] < ends[1] < np.inf:
            raise InputError(Message("Give {key} one value, or a range of numbers as (low, high).", key=key), key)
    if len(ranges) < 2:
        raise InputError("Give at least two inputs a range, such as d=(16, 25), rho=(0.01, 0.02).")
    if samples < 2 or samples & (samples - 1):
        raise InputError(Message("samples is {samples}; it must be a power of two, such as 4096.", samples=samples))
    refuse_too_many(model, samples * (len(ranges) + 2))
    asked: list[Any] = []

    def only_noted(points: Any) -> Any:
        asked.append(points)
        return points[0].copy()

    # SciPy draws the points and forms the indices. The cases are worked between the two, so that they can be stopped.
    spreads = [stats.uniform(low, high - low) for low, high in ranges.values()]
    stats.sobol_indices(func=only_noted, n=samples, dists=spreads, rng=np.random.default_rng(seed))
    counts = [model.numeric_inputs[key].integer for key in ranges]
    points = zip(ranges, np.hstack(asked), counts, strict=True)
    drawn = {key: np.round(row) if whole else row for key, row, whole in points}
    values, impossible, cautions, _ = yield from in_chunks(model, inputs | drawn, [step.name], system)
    response = values[step.name]
    if not np.isfinite(response).all():
        why = impossible.sentences(IMPOSSIBLE) or [Message("{name} does not apply to some of them.", name=name)]
        raise InputError(sentences(Message("Sobol indices need a value for every case in the ranges."), *why))
    if not np.ptp(response):
        raise InputError(Message("{name} does not change over these ranges, so no input has a share in it.", name=name))
    f_A, f_B, f_AB = np.split(response[None], [samples, 2 * samples], axis=1)
    f_AB = np.moveaxis(f_AB.reshape(1, samples, len(ranges)), -1, 0)
    indices = stats.sobol_indices(func={"f_A": f_A, "f_B": f_B, "f_AB": f_AB}, n=samples)
    setting = Setting(model, given, [name], ranges, system)
    spans = (
        Message("{name} from {low} to {high}", name=key, low=setting.amount(key, low), high=setting.amount(key, high))
        for key, (low, high) in ranges.items()
    )
    notices: list[Notice] = [("warning", text) for text in (*doubts, *cautions.sentences(WARNED))]
    notices += [("info", Message("Varied evenly: {ranges}.", ranges=Listed(spans))), *setting.notices]
    order = np.argsort(-indices.total_order.round(9), kind="stable")
    keys, alone, total = [list(ranges)[i] for i in order], indices.first_order[order], indices.total_order[order]
    picture = Picture(
        Message("Each input's share in the variance of {written}.", written=step.written), height=120 + 34 * len(keys)
    )
    names = Axis(ticks=tuple(_named(model.inputs[key]) for key in keys), flip=True)
    chart = picture.chart(
        "Sobol indices", Axis(Message("Share of the variance of {written}", written=step.written)), names
    )
    chart.bars(np.arange(len(keys)) - 0.19, alone, "alone (first order)", horizontal=True, thickness=0.36)
    chart.bars(
        np.arange(len(keys)) + 0.19, total, "with interactions (total)", horizontal=True, thickness=0.36, hatch="////"
    )
    table = {"input": keys, "first order": alone.round(3) + 0.0, "total": total.round(3) + 0.0}
    shares = dict(zip(keys, zip(alone, total, strict=True), strict=True))
    return Findings(picture, notices, {Message("Sobol indices"): table}, shares, setting.about)


def around(model: Model, name: str, inputs: Mapping[str, Any], change: float) -> dict[str, Any]:
    """The inputs, with a range of ± the share `change` for each that the step uses and that can move both ways."""
    ranged = dict(inputs)
    base = Result.of(model, inputs)
    needed = base.needed_for([name])
    for key, declared in model.numeric_inputs.items():
        # A strength that a class sets varies too. An input that follows others moves with them.
        free = key in base.inputs or declared.set_by is not None
        if free and key in needed and base[key] and not declared.integer:
            ends = base[key] + change * abs(base[key]) * np.array([-1, 1])
            if declared.allows(ends).all():
                ranged[key] = ends
    if sum(np.ndim(value) for value in ranged.values()) < 2:
        raise InputError(
            Message("Fewer than two inputs of {name} can vary here. Try a curve or a tornado chart.", name=name)
        )
    return ranged
