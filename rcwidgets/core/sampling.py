"""Seeded random cases within a calculator's sliders."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcwidgets.core.model import Model
from rcwidgets.core.variables import Choice


def random_cases(
    model: Model, count: int, seed: int = 0, fixed: Mapping[str, Any] | None = None, reach: float = 1.0
) -> dict[str, Any]:
    """`reach` is how far from the defaults towards the sliders' ends the cases may lie. Some may be impossible."""
    random = np.random.default_rng(seed)
    cases: dict[str, Any] = {}
    for name, declared in model.inputs.items():
        if isinstance(declared, Choice):
            cases[name] = random.choice(declared.options, count)
            continue
        low, high = (declared.default + reach * (end - declared.default) for end in (declared.low, declared.high))
        share = random.random(count)
        values = low * (high / low) ** share if declared.log else low + (high - low) * share
        cases[name] = np.round(values) if declared.integer else values
    return cases | dict(fixed or {})
