"""Correlated random variables, by Nataf's model (Liu and Der Kiureghian, 1986).

Each keeps its own distribution, and the standard normal variables behind them are correlated. The methods of
`reliability` take independent variables, so they are given those and a margin that mixes them.
"""

from collections.abc import Sequence

import numpy as np

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.reliability import Distribution, Margin
from rcwidgets.mechanics.roots import Array

STANDARD = Distribution("normal", 0.0, 1.0)
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(48)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()


def correlation_of(first: Distribution, second: Distribution, behind: float) -> float:
    """Of the two variables themselves, if the normal ones behind them have the correlation `behind`."""
    x = (first.at(_NODES) - first.mean) / first.deviation
    y = (second.at(behind * _NODES[:, None] + np.sqrt(1 - behind**2) * _NODES) - second.mean) / second.deviation
    return float((_WEIGHTS * x) @ y @ _WEIGHTS)


def normal_correlation(first: Distribution, second: Distribution, wanted: float) -> float:
    """The inverse of `correlation_of`."""
    if first.kind == second.kind == "normal" or not wanted:
        return wanted
    low, high = -1.0, 1.0
    least, most = (correlation_of(first, second, end) for end in (low, high))
    if not least < wanted < most:
        refusal = Message("these two distributions allow only a correlation between {least:.3f} and {most:.3f}.")
        raise InputError(refusal.filled({"least": least, "most": most}))
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if correlation_of(first, second, middle) < wanted else (low, middle)
    return (low + high) / 2


class Joint:
    """`behind` is the correlation matrix of the normal variables behind the `marginals`."""

    def __init__(self, marginals: Sequence[Distribution], behind: Array) -> None:
        self.marginals = list(marginals)
        self._correlated = bool((behind != np.eye(len(marginals))).any())
        try:
            self._mixing = np.linalg.cholesky(behind)
        except np.linalg.LinAlgError:
            raise InputError(
                "These correlations contradict each other: no inputs can have them all. Make the strongest weaker, "
                "or give those of the other pairs too."
            ) from None
        self.variables = [STANDARD] * len(marginals) if self._correlated else self.marginals

    def at(self, u: Array) -> list[Array]:
        """The values at u[variable, …] in the space of independent standard normal variables."""
        return [
            variable.at(row) for variable, row in zip(self.marginals, np.tensordot(self._mixing, u, 1), strict=True)
        ]

    def margin(self, margin: Margin) -> Margin:
        """The same margin, for `variables`."""
        return (lambda *u: margin(*self.at(np.array(u)))) if self._correlated else margin

    def shares(self, towards_failure: Array) -> Array:
        """The squares of Der Kiureghian's importance vector, which does not depend on the order of the variables."""
        own = np.linalg.solve(self._mixing.T, towards_failure)
        return own**2 / (own**2).sum()
