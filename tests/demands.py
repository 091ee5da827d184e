"""Hypothesis strategies over a calculator's sliders, for tests of what mechanics demands."""

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

import rcwidgets as rc
from rcwidgets.core.variables import Choice


def slider(declared):
    """Any position, with both ends as likely as the stretch between them."""
    if isinstance(declared, Choice):
        return st.sampled_from(declared.options)
    notches = max(1, round((declared.high - declared.low) / declared.increment))
    inside = st.integers(0, notches).map(lambda n: min(declared.low + n * declared.increment, declared.high))
    if declared.log:
        inside = st.floats(0, 1).map(lambda share: declared.low * (declared.high / declared.low) ** share)
    inside = inside.map(round) if declared.integer else inside
    return st.one_of(inside, st.sampled_from([declared.low, declared.high]))


def cases(calculator, **fixed):
    """Inputs as a dict. Some stay at their defaults, or most cases would be impossible."""
    free = {name: slider(declared) for name, declared in calculator.inputs.items() if name not in fixed}
    return st.fixed_dictionaries({name: st.just(value) for name, value in fixed.items()}, optional=free)


def possible(calculator, inputs):
    """The result; Hypothesis draws again if the case is refused."""
    try:
        return calculator(**inputs)
    except rc.InputError:
        assume(False)


def along(result, name, points=25):
    """The case with one input moved over its whole slider, in one call. Impossible points are NaN."""
    declared = result.model.inputs[name]
    values = np.linspace(declared.low, declared.high, points)
    return result.vary(**{name: np.unique(values.round()) if declared.integer else values})


def never_falls(values, tolerance=1e-7):
    known = np.asarray(values)[np.isfinite(values)]
    return bool(np.all(np.diff(known) >= -tolerance * np.max(np.abs(known), initial=0)))


def warned(result, *phrases):
    """Whether some warning holds one of these phrases."""
    return any(phrase in warning for warning in result.warnings for phrase in phrases)
