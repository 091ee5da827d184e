"""Importance sampling of a calculator's limit, and what it has to say."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.messages import Amount, Listed, Message, sentences
from rcwidgets.mechanics.reliability import Index, failure_probability, index_of
from rcwidgets.mechanics.reliability_importance import (
    PROBES,
    Weighted,
    fails_at_the_medians,
    sampling_round,
    ways_to_fail,
)
from rcwidgets.mechanics.reliability_simulation import LARGEST_CHUNK
from rcwidgets.tools.findings import Notice
from rcwidgets.tools.limit_state import LIMIT, SURE, LimitState, chance
from rcwidgets.tools.progress import Work, as_part

ROUGH = 0.1  # the scatter of an estimate
FAR_FROM_FORM = 2.0  # a ratio of probabilities
NAMED_WAYS = 3


def by_importance(
    state: LimitState, nearest: Index, samples: int, seed: int
) -> Work[tuple[dict[str, Any], list[Notice]]]:
    joint, margin = state.joint, state.joint.margin(state.margin)
    probes = PROBES if state.chunk == LARGEST_CHUNK else PROBES // 5
    centres = yield from as_part(ways_to_fail(margin, joint.variables, nearest, seed, probes), 0, 0.2)
    values: dict[str, Any] = dict.fromkeys(("beta_is", "P_f_is", "cov_is"))
    values["design_points"] = [state.point_at(centre) for centre in centres.T]
    if not centres.size:
        none = Message("No failure was found to sample round, so importance sampling gives no answer.")
        return values, [("warning", none)]
    mostly_fails, counted = fails_at_the_medians(margin, joint.variables), joint.margin(state.counted_margin)
    sampling = sampling_round(centres, counted, joint.variables, samples, seed, state.chunk, mostly_fails)
    sample = yield from as_part(sampling, 0.2, 1)
    low, high = sample.interval
    values |= {
        "P_f_is": sample.probability,
        "cov_is": sample.scatter,
        "P_f_interval": (low, high),
        "beta_interval": (float(index_of(high)), float(index_of(low))),
        "failures": samples - sample.impossible - sample.hits if mostly_fails else sample.hits,
        "impossible": sample.impossible,
    }
    if sample.probability is not None:
        values["beta_is"] = float(-index_of(sample.rare) if mostly_fails else index_of(sample.rare))
    ways = [] if mostly_fails else _other_ways(state, centres, nearest)
    return values, _notices(state, sample, values, nearest, bool(ways)) + ways


def _notices(
    state: LimitState, sample: Weighted, values: Mapping[str, Any], nearest: Index, several: bool
) -> list[Notice]:
    if sample.probability is None or sample.scatter is None:
        return [("warning", Message("Too few samples crossed the limit, so importance sampling gives no answer."))]
    low, high = sample.interval
    said = Message(
        "By importance sampling, the probability that {failure} is {chance}, and β = {beta:.2f}. With {sure} "
        "confidence it is {low} to {high}: the estimate from {samples:,} samples has a scatter of {scatter}.",
        failure=state.failure,
        chance=chance(sample.probability),
        beta=values["beta_is"],
        sure=SURE,
        low=chance(low) if low else "0",
        high=chance(high),
        samples=sample.samples,
        scatter=Amount(100 * sample.scatter, "%", 2),
    )
    notices: list[Notice] = [("info", said)]
    if sample.scatter > ROUGH:
        notices.append(("warning", Message("That is a rough estimate, and so is its interval. Take more samples.")))
    if sample.impossible:
        notices.append(state.impossible_notice(sample.impossible, sample.samples))
    by_form = failure_probability(abs(nearest.beta[0]))
    if not several and by_form > 0 and not 1 / FAR_FROM_FORM < sample.rare / by_form < FAR_FROM_FORM:
        curved = Message(
            "FORM disagrees with the sample: the limit is strongly curved, or there is a second way to fail. "
            "Trust the sample."
        )
        notices.append(("warning", curved))
    return notices


def _other_ways(state: LimitState, centres: Array, nearest: Index) -> list[Notice]:
    known = (nearest.beta * nearest.alpha)[:, 0] if np.isfinite(nearest.beta[0]) else centres[:, 0]
    notices: list[Notice] = []
    for centre in [centre for centre in centres.T if not np.allclose(centre, known)][:NAMED_WAYS]:
        place = Listed(
            Message("the limit = {value}", value=state.setting.amount(state.step.name, value, 3))
            if name == LIMIT
            else state.setting.equation(name, value, 3)
            for name, value in state.point_at(centre).items()
        )
        second = Message(
            "There may be a second way to fail, near {place}, where β = {beta:.2f}.",
            place=place,
            beta=float(np.linalg.norm(centre)),
        )
        notices.append(("warning", sentences(second, Message("FORM sees only one way; the samples cover this too."))))
    return notices
