"""Statistics of test results: samples, characteristic values and least-squares fits.

    sample = summarise([548, 561, 539, 570, 555])      # .n, .mean, .std, .cov
    k = tolerance_factor(sample.n, 0.95, 0.75)         # 2.463; arrays broadcast
    characteristic_value(sample.mean, sample.std, sample.n, 0.95, 0.75)

    line = fit_line(x, y)                              # .intercept, .slope, .predict(x)
    low, high = line.confidence_band(x_new)            # of the line; .prediction_band for one more specimen

    fit = least_squares(np.column_stack([x**0, x, x**2]), y)   # .coefficients, .errors, .r_squared, .dof
    low, high = fit.confidence_band(rows)              # rows of a design matrix
    adequacy(fit.residual_variance, fit.dof, variance_of_a_mean, its_dof).adequate

    curve = fit_curve(lambda t, a, b: a * t / (b + t), t, mass, start=[1, 10])   # .coefficients, .errors, .rmse

Data that cannot answer the question raise `InputError`; a fit that does not converge raises `ConvergenceError`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rcwidgets.core.errors import ConvergenceError, InputError
from rcwidgets.core.messages import Message, Plural

Array = NDArray[np.float64]

_SAME = 1e-12  # Relative spread below which values are equal but for rounding.
_LARGEST = 1e100  # Sums of squares of anything smaller cannot overflow.
_SINGULAR = 1e-10  # Smallest singular value, over the largest, of a matrix with columns of unit length.


@dataclass(frozen=True)
class Sample:
    """`std` divides by n − 1."""

    n: int
    mean: float
    std: float

    @property
    def cov(self) -> float:
        """The coefficient of variation, as a fraction."""
        if self.mean == 0:
            raise InputError("The mean is zero, so there is no coefficient of variation.")
        return self.std / abs(self.mean)


def summarise(values: ArrayLike) -> Sample:
    x = _finite(values).ravel()
    if x.size < 2:
        raise InputError(Message("At least 2 results are needed to estimate the scatter; got {n}.", n=x.size))
    if _all_equal(x):
        raise InputError(
            Message(
                "All {n} results are equal, so they say nothing about the scatter. "
                "Give each specimen's own unrounded value.",
                n=x.size,
            )
        )
    return Sample(x.size, float(x.mean()), float(x.std(ddof=1)))


def tolerance_factor(n: ArrayLike, coverage: ArrayLike = 0.95, confidence: ArrayLike = 0.75) -> Array:
    """k such that, with this `confidence`, the share `coverage` of a normal population exceeds mean − k·std."""
    from scipy import special

    count = _finite(n)
    if (count < 2).any():
        raise InputError("At least 2 specimens are needed for a tolerance limit.")
    z = special.ndtri(_probability(coverage))
    root = np.sqrt(count)
    return special.nctdtrit(count - 1, z * root, _probability(confidence)) / root


def characteristic_value(
    mean: ArrayLike, std: ArrayLike, n: ArrayLike, coverage: ArrayLike = 0.95, confidence: ArrayLike = 0.75
) -> Array:
    """The lower one-sided tolerance limit, mean − k·std."""
    scatter = _finite(std)
    if (scatter <= 0).any():
        raise InputError("The standard deviation must be above zero: results without scatter give no tolerance limit.")
    return _finite(mean) - tolerance_factor(n, coverage, confidence) * scatter


def student(dof: ArrayLike, confidence: ArrayLike = 0.95) -> Array:
    """Student's t for a two-sided interval."""
    from scipy import special

    if (_finite(dof) <= 0).any():
        raise InputError("No degrees of freedom are left to estimate the scatter. Add results.")
    return special.stdtrit(dof, (1 + _probability(confidence)) / 2)


@dataclass(frozen=True, eq=False)
class Fit:
    """What any least-squares fit gives. Residuals are measured less fitted."""

    coefficients: Array
    unit_covariance: Array  # (XᵀX)⁻¹
    measured: Array
    fitted: Array

    @property
    def n(self) -> int:
        return self.measured.size

    @property
    def dof(self) -> int:
        return self.n - self.coefficients.size

    @property
    def residuals(self) -> Array:
        return self.measured - self.fitted

    @property
    def residual_variance(self) -> float:
        return float(self.residuals @ self.residuals) / self.dof

    @property
    def residual_std(self) -> float:
        return self.residual_variance**0.5

    @property
    def rmse(self) -> float:
        """The root mean square of the residuals, dividing by n."""
        return float(np.sqrt(np.mean(self.residuals**2)))

    @property
    def r_squared(self) -> float:
        """Always measured against the mean, also for a model with no constant term."""
        return 1 - self.rmse**2 / float(self.measured.var())

    @property
    def covariance(self) -> Array:
        return self.residual_variance * self.unit_covariance

    @property
    def errors(self) -> Array:
        """The standard error of each coefficient."""
        return np.sqrt(np.diag(self.covariance))

    def intervals(self, confidence: float = 0.95) -> tuple[Array, Array]:
        """The lower and the upper confidence limits of the coefficients."""
        half = student(self.dof, confidence) * self.errors
        return self.coefficients - half, self.coefficients + half


class LinearFit(Fit):
    """`at` holds rows of a design matrix, along its last axis."""

    def predict(self, at: ArrayLike) -> Array:
        return self._rows(at) @ self.coefficients

    def confidence_band(self, at: ArrayLike, confidence: float = 0.95) -> tuple[Array, Array]:
        """Where the true mean lies, point by point."""
        return self._band(at, confidence, 0)

    def prediction_band(self, at: ArrayLike, confidence: float = 0.95) -> tuple[Array, Array]:
        """Where one more result would lie."""
        return self._band(at, confidence, 1)

    def _rows(self, at: ArrayLike) -> Array:
        return np.asarray(at, dtype=float)

    def _band(self, at: ArrayLike, confidence: float, own_scatter: int) -> tuple[Array, Array]:
        rows = self._rows(at)
        leverage = ((rows @ self.unit_covariance) * rows).sum(axis=-1)
        half = student(self.dof, confidence) * self.residual_std * np.sqrt(leverage + own_scatter)
        centre = rows @ self.coefficients
        return centre - half, centre + half


class LineFit(LinearFit):
    """y = intercept + slope·x; `at` holds values of x."""

    @property
    def intercept(self) -> float:
        return float(self.coefficients[0])

    @property
    def slope(self) -> float:
        return float(self.coefficients[1])

    def _rows(self, at: ArrayLike) -> Array:
        x = np.asarray(at, dtype=float)
        return np.stack([np.ones_like(x), x], axis=-1)


def least_squares(design: ArrayLike, y: ArrayLike) -> LinearFit:
    """b = (XᵀX)⁻¹Xᵀy, for a design matrix with a row per result and a column per coefficient."""
    matrix = _finite(design)
    if matrix.ndim != 2:
        raise InputError("The plan must have a row for each result and a column for each coefficient.")
    measured = _results(y, *matrix.shape)
    inverse = _pseudo_inverse(matrix, _SINGULAR)
    if inverse is None:
        raise InputError(
            Message(
                "These tests cannot separate the {n} coefficients: a factor takes too few different values, or two "
                "factors always change together. Add tests at other levels.",
                n=matrix.shape[1],
            )
        )
    coefficients = inverse @ measured
    return LinearFit(coefficients, inverse @ inverse.T, measured, matrix @ coefficients)


def fit_line(x: ArrayLike, y: ArrayLike) -> LineFit:
    """The straight line of y on x."""
    levels = _finite(x).ravel()
    if levels.size > 2 and _all_equal(levels):
        raise InputError("All the tests were made at one level, so they give no slope. Add tests at another level.")
    fit = least_squares(np.column_stack([np.ones_like(levels), levels]), y)
    return LineFit(fit.coefficients, fit.unit_covariance, fit.measured, fit.fitted)


def fit_curve(
    model: Callable[..., ArrayLike],
    x: ArrayLike,
    y: ArrayLike,
    start: ArrayLike,
    bounds: tuple[ArrayLike, ArrayLike] = (-np.inf, np.inf),
    max_evaluations: int = 500,
) -> Fit:
    """Fit `model(x, *coefficients)`. The errors are those of the model linearised at the best fit."""
    from scipy import optimize

    levels, first = _finite(x), np.atleast_1d(np.asarray(start, dtype=float))
    measured = _results(y, len(levels), first.size)
    # Strains near 0.002 and moduli near 30000 must meet the same tolerances and difference steps.
    size, spread = np.where(first == 0, 1.0, np.abs(first)), measured.std()

    def misfit(scaled: Array) -> Array:
        return (np.asarray(model(levels, *(scaled * size))) - measured) / spread

    with np.errstate(all="ignore"):
        if not np.isfinite(misfit(first / size)).all():
            raise ConvergenceError("The fit cannot begin: the curve has no value at the starting coefficients.")
        limits = (np.asarray(bounds[0]) / size, np.asarray(bounds[1]) / size)
        try:
            found = optimize.least_squares(
                misfit, first / size, jac="3-point", bounds=limits, ftol=1e-12, xtol=1e-12, max_nfev=max_evaluations
            )
        except (ValueError, np.linalg.LinAlgError) as error:
            raise ConvergenceError(Message("The fit broke down: {reason}", reason=str(error))) from error
    if not found.success or not np.isfinite(found.jac).all():
        raise ConvergenceError(
            Message("The fit did not converge in {n} steps: the curve may not suit these data.", n=found.nfev)
        )
    inverse = _pseudo_inverse(found.jac * spread / size, 1e-8)  # Differences are less exact than a design matrix.
    if inverse is None:
        raise InputError(
            Message(
                "These results cannot fix all {n} coefficients of the curve: different values fit equally well. "
                "Add results over a wider range.",
                n=first.size,
            )
        )
    return Fit(found.x * size, inverse @ inverse.T, measured, measured + found.fun * spread)


@dataclass(frozen=True)
class Adequacy:
    """Fisher's ratio, the value it may reach by chance, and the chance of a ratio as large."""

    ratio: float
    critical: float
    p_value: float

    @property
    def adequate(self) -> bool:
        return self.ratio <= self.critical


def adequacy(
    misfit_variance: float, misfit_dof: int, error_variance: float, error_dof: int, confidence: float = 0.95
) -> Adequacy:
    """Fisher's test: does the model miss the results by more than repeated tests differ among themselves?

    Both variances must be of the same thing: for a fit to means of m specimens, divide the specimens' variance by m.
    """
    from scipy import special

    _finite([misfit_variance, error_variance])
    if misfit_dof < 1:
        raise InputError("The model has as many coefficients as there are tests, so its adequacy cannot be tested.")
    if error_dof < 1 or error_variance <= 0:
        raise InputError("The adequacy test needs repeated tests that differ, to show the error of the experiment.")
    if misfit_variance < 0:
        raise InputError("A variance cannot be negative.")
    ratio = misfit_variance / error_variance
    critical = special.fdtri(misfit_dof, error_dof, _probability(confidence))
    return Adequacy(float(ratio), float(critical), float(special.fdtrc(misfit_dof, error_dof, ratio)))


def _finite(values: ArrayLike) -> Array:
    try:
        x = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError("The data must be numbers.") from None
    if not np.isfinite(x).all():
        raise InputError("Some of the data are missing or infinite.")
    if (np.abs(x) > _LARGEST).any():
        raise InputError("Some of the data are too large to be measurements.")
    return x


def _probability(value: ArrayLike) -> Array:
    p = np.asarray(value, dtype=float)
    if not ((p > 0) & (p < 1)).all():
        raise InputError("A coverage or a confidence must lie between 0 and 1, such as 0.95.")
    return p


def _all_equal(x: Array) -> bool:
    return bool(np.ptp(x) <= _SAME * np.abs(x).max())


def _results(y: ArrayLike, rows: int, coefficients: int) -> Array:
    measured = _finite(y).ravel()
    if measured.size != rows:
        raise InputError(Message("There are {tests} tests but {results} results.", tests=rows, results=measured.size))
    if rows <= coefficients:
        raise InputError(
            Plural(
                "At least {least} results are needed to fit {n} coefficient and estimate the scatter; got {given}.",
                "At least {least} results are needed to fit {n} coefficients and estimate the scatter; got {given}.",
                coefficients,
                least=coefficients + 1,
                given=rows,
            )
        )
    if _all_equal(measured):
        raise InputError(Message("All {n} results are equal, so there is no trend or scatter to fit.", n=rows))
    return measured


def _pseudo_inverse(matrix: Array, singular: float) -> Array | None:
    """(XᵀX)⁻¹Xᵀ without forming XᵀX, or None when the columns depend on each other, whatever their units."""
    lengths = np.linalg.norm(matrix, axis=0)
    if not lengths.all():
        return None
    u, s, vt = np.linalg.svd(matrix / lengths, full_matrices=False)
    if s[-1] < singular * s[0]:
        return None
    return (vt.T / s) @ u.T / lengths[:, None]
