"""How strongly a typed number speaks for a value that a slip would give, given the digits typed."""

import math

import numpy as np

from rcwidgets.core.arrays import Floats
from rcwidgets.tools.handcheck.answers import Answer

# People keep every digit in the calculator; or write each step to three digits, or to four, and go on from that;
# or go on from just the values that they typed. These are the rows of every array of trials.
HABITS = (None, 3, 4, None)
_HABIT_SHARES = {3: (0.33, 0.25, 0.08, 0.08), 4: (0.34, 0.04, 0.28, 0.08)}
_OTHER_HABITS = 0.26
# How often a result is given to so many digits. 280 may be 280.0, or 277 rounded.
_DIGIT_SHARES = {2: 0.05, 3: 0.5, 4: 0.4}


def support(answer: Answer, tried: Floats, expected: float, spread: float, digits: int) -> Floats:
    """How many times likelier the typed value is after each slip than after an error of no particular kind.

    `spread` is the share by which rounding the earlier steps to three digits can move the value.
    """
    if not answer.value:
        return np.where(tried[0] == 0, 10.0, 0.0)
    size = abs(answer.value)
    gaps = np.nan_to_num(np.abs(tried - answer.value) / size, nan=1, posinf=1).clip(max=1)
    shares = np.array(_HABIT_SHARES[min(max(digits, 3), 4)])
    widest = min(max(spread / 3, 0.0005), 0.005)
    likelihood = np.zeros(tried.shape[1])
    by_chance = 0.0
    for hidden in range(3):
        share = _DIGIT_SHARES.get(answer.digits + hidden, 0.02)
        half = answer.rounding / 10**hidden / size
        likelihood += share * (shares @ (gaps <= 1.01 * half))
        for scatter in (widest, widest / 4):
            blurred = math.hypot(scatter, half / math.sqrt(3))
            loosely = 2 * half * np.exp(-0.5 * (gaps[0] / blurred) ** 2) / (blurred * math.sqrt(2 * math.pi))
            likelihood += share * _OTHER_HABITS / 2 * loosely
        by_chance += share * 2 * half
    return likelihood / (by_chance * _arbitrary(answer.value, expected))


def _arbitrary(typed: float, expected: float) -> float:
    """The weight of ln(typed/expected) among errors of no particular kind.

    Most are within a factor of 2, and many within a few per cent, where nearly every number has some slip to fit it.
    """
    if not expected or not math.isfinite(expected):
        return 0.2
    distance = abs(math.log(abs(typed)) - math.log(abs(expected)))
    wide = max(0.7 / (1 + (distance / 0.7) ** 2), 0.02)
    return (wide + 1.4 * math.exp(-distance / 0.07)) * (1 if typed * expected > 0 else 0.2)


def written_to(value: Floats, digits: int, unit: float) -> Floats:
    """Rounded to so many significant digits in a unit of this size."""
    last = unit * 10.0 ** (np.floor(np.log10(np.abs(value) / unit)) - digits + 1)
    return np.where(last > 0, np.round(value / last) * last, value)
