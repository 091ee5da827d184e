"""How likely a step of any calculator is to pass a limit when inputs scatter: by linearisation, FORM and sampling."""

import math
import numbers
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError, quoted
from rcwidgets.core.messages import Amount, Message, as_message, sentences
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import format_number
from rcwidgets.display.notation import GREEK
from rcwidgets.mechanics.reliability import failure_probability, form, index_of, linearised
from rcwidgets.mechanics.reliability_simulation import CONFIDENCE, Simulation, simulate
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.limit_state import LIMIT, LimitState
from rcwidgets.tools.progress import progress

MOST_SAMPLES = 10**10
FEW_FAILURES = 10
DISAGREEMENT = 0.1  # in the index, beyond the sample's interval
MIRRORED = {"gumbel": ("gumbel-min", Message("upwards")), "gumbel-min": ("gumbel", Message("downwards"))}
SURE = Amount(100 * CONFIDENCE, "%")


def reliability(
    model: Model,
    step: str,
    given: Mapping[str, object],
    *,
    at_most: object = None,
    at_least: object = None,
    samples: int = 100_000,
    seed: int = 0,
) -> Findings:
    """Each of `given` is a value or a distribution. The limit is a value, a distribution, or a step's or input's name.

    `samples=0` leaves Monte Carlo out. A value that a method cannot give is None, and a notice says why.
    """
    if (at_most is None) == (at_least is None):
        raise InputError("Name one limit: either at_most or at_least.")
    samples, seed = _whole("samples", samples, MOST_SAMPLES), _whole("seed", seed, 2**63)
    state = LimitState(model, step, given, at_least if at_most is None else at_most, upper=at_most is not None)
    variables = list(state.random.values())
    first, nearest = linearised(state.margin, variables), form(state.margin, variables)
    with progress(samples, Message("samples")) as bar:
        sample = simulate(state.sampled_margin, variables, samples, seed, bar.update, state.chunk)

    values: dict[str, Any] = {}
    for method, index in (("fosm", first), ("form", nearest)):
        beta = None if np.isnan(index.beta[0]) else float(index.beta[0])
        values |= {f"beta_{method}": beta, f"P_f_{method}": None if beta is None else float(failure_probability(beta))}
    low, high = sample.interval
    point = {
        name: float(v.at(nearest.beta * nearest.alpha[row])[0]) for row, (name, v) in enumerate(state.random.items())
    }
    shares = sample.shares if values["beta_form"] is None else nearest.shares[:, 0]
    values |= {
        "beta_mc": None if sample.probability is None else float(index_of(sample.probability)),
        "P_f_mc": sample.probability,
        "beta_interval": (float(index_of(high)), float(index_of(low))),
        "P_f_interval": (low, high),
        "failures": sample.failures,
        "impossible": sample.impossible,
        "shares": None if np.isnan(shares).any() else dict(zip(state.random, map(float, shares), strict=True)),
        "design_point": None if values["beta_form"] is None else point,
    }
    notices = _method_notices(state, values) + _tail_notices(state, values["beta_form"])
    notices += _sample_notices(state, sample, values) + state.notices
    notices += [("warning", text) for text in state.at_means.warnings]
    if values["design_point"]:
        notices += [
            ("warning", Message("At the likeliest failure: {text}", text=text)) for text in state.warnings_at(point)
        ]
    picture, tables = _picture(state, values["shares"]), _tables(state, values, samples)
    about = [
        *state.setting.about,
        Message("Monte Carlo: {samples:,} samples, seed {seed}.", samples=samples, seed=seed),
    ]
    return Findings(picture, notices + state.setting.notices, tables, values, about)


def _whole(name: str, value: float, most: int) -> int:
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not is_number or not 0 <= value <= most or value % 1:
        raise InputError(
            Message(
                "{name} is {value}; it must be a whole number from 0 to {most:,}.",
                name=name,
                value=quoted(value),
                most=most,
            ),
            name,
        )
    return int(value)


def _chance(probability: float) -> str:
    return format_number(probability, 3) if probability > 1e-300 else Message("below 1e-300")


def _method_notices(state: LimitState, values: Mapping[str, Any]) -> list[Notice]:
    if values["beta_form"] is None:
        notices: list[Notice] = [
            (
                "warning",
                Message(
                    "FORM found no nearest point at which {failure}: the limit may be out of reach, or the "
                    "calculator may jump or have no value there.",
                    failure=state.failure,
                ),
            )
        ]
    else:
        chance, beta = _chance(values["P_f_form"]), values["beta_form"]
        notices = [
            (
                "info",
                Message(
                    "By FORM, the probability that {failure} is {chance}, and β = {beta:.2f}.",
                    failure=state.failure,
                    chance=chance,
                    beta=beta,
                ),
            )
        ]
    if values["beta_fosm"] is None:
        notices.append(
            (
                "warning",
                Message("Linearisation gives no index: {name} has no slope at the means.", name=state.step.name),
            )
        )
    return notices


def _tail_notices(state: LimitState, beta: float | None) -> list[Notice]:
    """A Gumbel law has one long tail. If it points away from failure, the index is far too hopeful."""
    notices: list[Notice] = []
    for name, spread in state.random.items():
        if spread.kind not in MIRRORED:
            continue
        kind, way = MIRRORED[spread.kind]
        mirrored = form(state.margin, list((state.random | {name: replace(spread, kind=kind)}).values())).beta[0]
        if beta is None and spread.kind == "gumbel" and spread.mean < 0:
            text = Message(
                "The long tail of {name} points {way}, although its mean is negative, so the danger probably "
                'lies the other way. For that, write "{kind}".',
                name=name,
                way=way,
                kind=kind,
            )
        elif mirrored > 1 and (beta is None or mirrored < beta - 0.01):
            text = Message(
                "The long tail of {name} points {way}, which is the harmless side. With the tail on the other "
                'side, β is {mirrored:.2f}. For that, write "{kind}".',
                name=name,
                way=way,
                mirrored=mirrored,
                kind=kind,
            )
        else:
            continue
        notices.append(("warning", text))
    return notices


def _sample_notices(state: LimitState, sample: Simulation, values: Mapping[str, Any]) -> list[Notice]:
    if not sample.samples:
        return []
    (low, high), (least, most) = values["P_f_interval"], values["beta_interval"]
    notices: list[Notice] = []
    if sample.impossible == sample.samples:
        notices.append(("bad", Message("No sample was possible, so Monte Carlo says nothing.")))
    elif not sample.failures:
        text = Message(
            "None of {samples:,} samples failed. That gives only a bound: with {sure} confidence, the "
            "probability is below {high} and β is above {least:.2f}.",
            samples=sample.samples,
            sure=SURE,
            high=_chance(high),
            least=least,
        )
        notices.append(("warning", text))
    elif sample.probability is None:
        text = Message(
            "Every possible sample failed. That gives only a bound: with {sure} confidence, the probability "
            "is above {low} and β is below {most:.2f}.",
            sure=SURE,
            low=format_number(low, 6),
            most=most,
        )
        notices.append(("bad", text))
    else:
        text = Message(
            "{failures:,} of {samples:,} samples failed. With {sure} confidence, the probability is {low} to "
            "{high}, and β is {least:.2f} to {most:.2f}.",
            failures=sample.failures,
            samples=sample.samples,
            sure=SURE,
            low=_chance(low),
            high=_chance(high),
            least=least,
            most=most,
        )
        notices.append(("info", text))
        if sample.failures < FEW_FAILURES:
            notices.append(("warning", Message("So few failures make a rough estimate. Take more samples.")))
    if sample.impossible:
        text = Message(
            "{impossible:,} of {samples:,} samples are impossible. The estimate leaves them out; the interval "
            "allows for their all failing, or none.",
            impossible=sample.impossible,
            samples=sample.samples,
        )
        notices.append(("warning", sentences(text, *(state.reasons.values() or [state.why_skipped]))))
    if values["beta_form"] is not None and not least - DISAGREEMENT < values["beta_form"] < most + DISAGREEMENT:
        text = Message(
            "FORM disagrees with the sample: the limit is strongly curved, or there is more than one way to fail. "
            "Trust the sample."
        )
        notices.append(("warning", text))
    return notices


def _tables(state: LimitState, values: Mapping[str, Any], samples: int) -> dict[str, Any]:
    def figure(value: float | None, digits: int) -> float:
        return math.nan if value is None else float(format_number(value, digits))

    methods = {"fosm": Message("Linearisation"), "form": "FORM"} | ({"mc": Message("Monte Carlo")} if samples else {})
    by_method = [
        {"method": label, "β": figure(values[f"beta_{key}"], 4), "P_f": figure(values[f"P_f_{key}"], 3)}
        for key, label in methods.items()
    ]
    shares, point = values["shares"] or {}, values["design_point"] or {}
    by_input = [
        {
            "input": Message("the limit") if name == LIMIT else name,
            "distribution": spread.kind,
            "mean": spread.mean,
            "standard deviation": spread.deviation,
            "likeliest failure": figure(point.get(name), 3),
            "unit": state.variable(name).unit,
            "share [%]": round(100 * shares.get(name, math.nan), 1),
        }
        for name, spread in state.random.items()
    ]
    return {Message("The index by each method"): by_method, Message("The random inputs"): by_input}


def _picture(state: LimitState, shares: Mapping[str, float] | None) -> Picture | None:
    picture = Picture(
        Message("How often {failure}, and each input's share in that.", failure=state.failure),
        max(280, 90 + 22 * len(state.random)),
    )
    sides = np.hstack([np.empty((2, 0)), *state.plotted])
    sides = sides[:, np.isfinite(sides).all(axis=0)]
    if sides.size and np.ptp(sides):
        across = Axis.of(state.step, zero=False)
        if state.named_limit:
            across = replace(
                across,
                label=Message(
                    "{label}, and its limit {named_limit}",
                    label=as_message(across.label),
                    named_limit=state.named_limit,
                ),
            )
        chart = picture.chart("The scatter against the limit", across, Axis("Share of the samples", "%"), width=1.3)
        edges = np.histogram_bin_edges(np.quantile(sides, [0.0001, 0.9999]), 60)
        for row, label, hatch in zip(
            sides, (state.step.symbol, state.named_limit or Message("limit")), ("", "////"), strict=True
        ):
            if not np.ptp(row):
                chart.vline(row[0], label, colour="limit", dashes="--")
                continue
            heights = 100 * np.histogram(row, edges)[0] / len(row)
            chart.band(np.repeat(edges, 2)[1:-1], 0, np.repeat(heights, 2), label, opacity=0.35, hatch=hatch)
            chart.line(np.repeat(edges, 2)[1:-1], np.repeat(heights, 2), weight=1.2)
    if shares:
        order = sorted(shares, key=lambda name: -round(shares[name], 6))
        symbols = [Message("limit") if name == LIMIT else state.variable(name).symbol for name in order]
        names = Axis(ticks=tuple(GREEK.get(symbol, symbol) for symbol in symbols), flip=True)
        chart = picture.chart("What causes failure", Axis("Share", "%", limits=(0, 100)), names)
        chart.bars(range(len(order)), [100 * shares[name] for name in order], horizontal=True)
    return picture if picture.charts else None
