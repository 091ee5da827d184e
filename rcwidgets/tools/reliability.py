"""How likely a step of any calculator is to pass a limit when inputs scatter: by linearisation, FORM and sampling."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rcwidgets.core.errors import InputError, unknown
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.core.model import Model
from rcwidgets.core.numbers import format_number, rounded
from rcwidgets.display.notation import GREEK
from rcwidgets.mechanics.reliability import Index, failure_probability, form, index_of, linearised
from rcwidgets.mechanics.reliability_simulation import Simulation, simulating
from rcwidgets.plotting.picture import Axis, Picture
from rcwidgets.tools.findings import Findings, Notice
from rcwidgets.tools.limit_state import LIMIT, SURE, LimitState, chance
from rcwidgets.tools.progress import Work, as_part
from rcwidgets.tools.reliability_rare import by_importance
from rcwidgets.tools.setting import whole_number

MOST_SAMPLES = 10**10
FEW_FAILURES = 10
DISAGREEMENT = 0.1  # in the index, beyond the sample's interval
MIRRORED = {"gumbel": ("gumbel-min", Message("upwards")), "gumbel-min": ("gumbel", Message("downwards"))}
MONTE_CARLO, IMPORTANCE = "monte-carlo", "importance"
USUAL_SAMPLES = {MONTE_CARLO: 100_000, IMPORTANCE: 10_000}
PICTURED_SAMPLES, NAMED_CHECKS = 5000, 4


def stepwise_reliability(
    model: Model,
    step: str,
    given: Mapping[str, object],
    *,
    at_most: object = None,
    at_least: object = None,
    method: object = None,
    correlation: object = None,
    samples: int | None = None,
    seed: int = 0,
    system: str = "si",
) -> Work[Findings]:
    """Each of `given` is a value or a distribution. The limit is a value, a distribution, or a step's or input's name.

    `samples=0` leaves sampling out. A value that a method cannot give is None, and a notice says why.
    """
    if (at_most is None) == (at_least is None):
        raise InputError("Name one limit: either at_most or at_least.")
    if (method := MONTE_CARLO if method is None else str(method)) not in USUAL_SAMPLES:
        raise unknown(Message("There is no method of sampling called {name}."), method, USUAL_SAMPLES)
    samples = whole_number("samples", USUAL_SAMPLES[method] if samples is None else samples, MOST_SAMPLES)
    seed, limit = whole_number("seed", seed, 2**63), at_least if at_most is None else at_most
    state = LimitState(model, step, given, limit, at_most is not None, correlation, system)
    yield 0.0
    joint, rare = state.joint, method == IMPORTANCE and samples > 0
    normal = state.joined({name: replace(spread, kind="normal") for name, spread in state.random.items()})
    first = linearised(normal.margin(state.margin), normal.variables)
    nearest = form(joint.margin(state.margin), joint.variables)
    yield 0.0
    # Beside importance sampling, a few plain samples are drawn for the picture alone.
    plain = min(samples, PICTURED_SAMPLES, state.chunk // 4) if rare else samples
    simulation = simulating(joint.margin(state.sampled_margin), joint.variables, plain, seed, state.chunk)
    sample = yield from as_part(simulation, 0, 0.05 if rare else 1)
    if rare:
        sample = Simulation(0, 0, 0, sample.drift)

    values = _values(state, first, nearest, sample)
    notices = _method_notices(state, values) + _tail_notices(state, values["beta_form"])
    notices += _sample_notices(state, sample, values)
    if method == IMPORTANCE:
        values |= dict.fromkeys(("beta_is", "P_f_is", "cov_is"))
    if rare:
        found, said = yield from as_part(by_importance(state, nearest, samples, seed), 0.05, 1)
        values, notices = values | found, said + notices
    notices += state.notices + [("warning", text) for text in state.at_means.warnings]
    if point := values["design_point"]:
        there = Message("At the likeliest failure: {text}")
        notices += [("warning", there.filled({"text": text})) for text in state.warnings_at(point)]
        if others := state.other_failures_at(point)[:NAMED_CHECKS]:
            second = Message(
                "There may be a second way to fail, which this probability leaves out. At the likeliest failure, "
                "these checks fail too: {checks}."
            )
            notices.append(("warning", second.filled({"checks": Listed(others, between="; ")})))
    if state.correlations:
        pair = Message("{first} with {second} by {value}")
        pairs = (pair.filled({"first": a, "second": b, "value": value}) for (a, b), value in state.correlations.items())
        notices.append(("info", Message("Correlated: {pairs}.", pairs=Listed(pairs, between="; "))))
    picture, tables = _picture(state, values["shares"]), _tables(state, values, samples)
    drawn = Message(
        "Importance sampling: {samples:,} samples, seed {seed}."
        if rare
        else "Monte Carlo: {samples:,} samples, seed {seed}."
    )
    about = [*state.setting.about, drawn.filled({"samples": samples, "seed": seed})]
    return Findings(picture, notices + state.setting.notices, tables, values, about)


def _values(state: LimitState, first: Index, nearest: Index, sample: Simulation) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for method, index in (("fosm", first), ("form", nearest)):
        beta = None if np.isnan(index.beta[0]) else float(index.beta[0])
        values |= {f"beta_{method}": beta, f"P_f_{method}": None if beta is None else float(failure_probability(beta))}
    low, high = sample.interval
    by_form = values["beta_form"] is not None
    towards = nearest.alpha[:, 0] if by_form else None if sample.probability is None else sample.drift
    shares = None if towards is None else dict(zip(state.random, state.joint.shares(towards).tolist(), strict=True))
    return values | {
        "beta_mc": None if sample.probability is None else float(index_of(sample.probability)),
        "P_f_mc": sample.probability,
        "beta_interval": (float(index_of(high)), float(index_of(low))),
        "P_f_interval": (low, high),
        "failures": sample.failures,
        "impossible": sample.impossible,
        "shares": shares,
        "design_point": state.point_at((nearest.beta * nearest.alpha)[:, 0]) if by_form else None,
    }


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
        beta = values["beta_form"]
        notices = [
            (
                "info",
                Message(
                    "By FORM, the probability that {failure} is {chance}, and β = {beta:.2f}.",
                    failure=state.failure,
                    chance=chance(values["P_f_form"]),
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
        try:
            joint = state.joined(state.random | {name: replace(spread, kind=kind)})
        except InputError:  # the mirrored law cannot have these correlations
            continue
        mirrored = form(joint.margin(state.margin), joint.variables).beta[0]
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
            high=chance(high),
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
            low=chance(low),
            high=chance(high),
            least=least,
            most=most,
        )
        notices.append(("info", text))
        if sample.failures < FEW_FAILURES:
            notices.append(("warning", Message("So few failures make a rough estimate. Take more samples.")))
    if sample.impossible:
        notices.append(state.impossible_notice(sample.impossible, sample.samples))
    if values["beta_form"] is not None and not least - DISAGREEMENT < values["beta_form"] < most + DISAGREEMENT:
        text = Message(
            "FORM disagrees with the sample: the limit is strongly curved, or there is more than one way to fail. "
            "Trust the sample."
        )
        notices.append(("warning", text))
    return notices


def _tables(state: LimitState, values: Mapping[str, Any], samples: int) -> dict[str, Any]:
    def figure(value: float | None, digits: int) -> float:
        return math.nan if value is None or not math.isfinite(value) else rounded(value, digits)

    methods = {"fosm": Message("Linearisation"), "form": "FORM"}
    if samples:
        methods |= {"is": Message("Importance sampling")} if "P_f_is" in values else {"mc": Message("Monte Carlo")}
    by_method = [
        {"method": label, "β": figure(values[f"beta_{key}"], 4), "P_f": figure(values[f"P_f_{key}"], 3)}
        for key, label in methods.items()
    ]
    shares, point = values["shares"] or {}, values["design_point"] or {}

    def shown(name: str, value: Any) -> Any:
        return state.setting.values(state.variable(name).name, value)

    by_input = [
        {
            "input": Message("the limit") if name == LIMIT else name,
            "distribution": spread.kind,
            "mean": shown(name, spread.mean),
            "standard deviation": shown(name, spread.deviation),
            "likeliest failure": figure(shown(name, point.get(name, math.nan)), 3),
            "unit": state.setting.unit(state.variable(name).name),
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
