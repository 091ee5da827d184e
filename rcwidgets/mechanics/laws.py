"""Stress-strain laws. Stresses are in MPa; compression is positive for strain and stress.

    concrete = bilinear_concrete(19.5)                     # no tension
    cracking = with_tension(concrete, R_bt=1.3, E=34500)   # any concrete law, plus a tension branch
    steel = elastic_plastic(np.array([350, 435]))          # two cases at once
    frp = linear_brittle(1000, E=50000)
    cover = spalling(parabola_rectangle(30), 0.004)        # drops to zero and lets the section go on
    core = through_points([0, 0.002, 0.006, 0.02], [0, 30, 36, 25])
    own = from_function(lambda e: 30 * e / 0.002 * np.exp(1 - e / 0.002), eps_cu=0.005)
    concrete.stress(np.linspace(0, 0.0035, 50))

Any parameter may be an array with one value per case; it broadcasts against the last axes of the strain.
A law does not cut its stress off at the limit strains: the section solver keeps within them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message
from rcwidgets.mechanics.roots import Array, Mask, column, pick

Values = Array | float


@dataclass(frozen=True, eq=False)
class Law:
    """A law and what the solver must know of it. Build one with the functions of this module.

    The four strains are magnitudes, and infinite where they do not apply.
    """

    function: Callable[[Array], Array]
    breakpoints: tuple[Values, ...]  # Signed strains at which the law kinks or jumps.
    eps_cu: Values = np.inf  # The section fails when this material reaches it in compression ...
    eps_tu: Values = np.inf  # ... or this in tension.
    eps_peak: Values = np.inf  # The compressive stress first falls here.
    eps_cr: Values = np.inf  # The material cracks here, and the section carries on.
    gauss_points: int = 2  # Between breakpoints; two are exact up to a parabola.

    def stress(self, strain: ArrayLike) -> Array:
        return self.function(np.asarray(strain, dtype=float))

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The shape of the cases that the parameters describe."""
        return case_shape(self.stress(0.0), self.eps_cu, self.eps_tu, self.eps_peak, self.eps_cr, *self.breakpoints)

    @cached_property
    def softens(self) -> bool:
        """Whether the stress falls anywhere, so that equilibrium may have several solutions."""
        return bool(np.isfinite(self.eps_peak).any() or np.isfinite(self.eps_cr).any())


def require(ok: Mask | np.bool_ | bool, name: str, value: ArrayLike, allowed: Message) -> None:
    """Raise `InputError`, quoting the first value for which `ok` is false."""
    if not np.asarray(ok).all():
        good, values = np.broadcast_arrays(ok, value)
        message = Message(
            "{name} = {value:g} is impossible: it must be {allowed}.",
            name=name,
            value=values[~good].flat[0],
            allowed=allowed,
        )
        raise InputError(message, name)


def positive(name: str, value: ArrayLike, *, zero: bool = False, infinite: bool = False) -> Array:
    """`value` as an array of floats, checked to be above zero."""
    array = np.array(value, dtype=float)
    ok = (array >= 0 if zero else array > 0) & (infinite | np.isfinite(array))
    require(ok, name, array, Message("a number, zero or above" if zero else "a number above zero"))
    return array


def case_shape(*values: ArrayLike) -> tuple[int, ...]:
    """The shape that per-case values broadcast to."""
    shapes = {np.shape(value) for value in values}
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise InputError(
            Message("Arrays of cases must fit together, but their shapes are {shapes}.", shapes=sorted(shapes))
        ) from None


def bilinear_concrete(R_b: ArrayLike, eps_1: ArrayLike = 0.0015, eps_cu: ArrayLike = 0.0035) -> Law:
    """Linear up to `R_b` at `eps_1`, then level; no tension. The defaults are SP 63.13330's short-term strains."""
    strength, knee = positive("R_b", R_b, zero=True), positive("eps_1", eps_1)
    modulus = strength / knee
    return Law(
        lambda e: np.minimum(np.maximum(e, 0.0) * modulus, strength),
        (0.0, knee),
        positive("eps_cu", eps_cu, infinite=True),
    )


def parabola_rectangle(R_b: ArrayLike, eps_0: ArrayLike = 0.002, eps_cu: ArrayLike = 0.0035, n: ArrayLike = 2) -> Law:
    """R_b·(1 − (1 − ε/eps_0)^n) up to `eps_0`, then level; no tension."""
    strength, knee, power = positive("R_b", R_b, zero=True), positive("eps_0", eps_0), positive("n", n)
    return Law(
        lambda e: strength * (1 - (1 - np.minimum(np.maximum(e, 0.0) / knee, 1.0)) ** power),
        (0.0, knee),
        positive("eps_cu", eps_cu, infinite=True),
        gauss_points=2 if (power == 2).all() else 12,
    )


def with_tension(concrete: Law, R_bt: ArrayLike, E: ArrayLike, eps_cr: ArrayLike | None = None) -> Law:
    """`concrete` with a tension branch: slope `E` up to `R_bt`, level up to `eps_cr`, and zero once cracked.

    Without `eps_cr` it cracks on reaching `R_bt`.
    """
    strength, modulus = positive("R_bt", R_bt), positive("E", E)
    knee = strength / modulus
    crack = knee if eps_cr is None else positive("eps_cr", eps_cr)
    require(crack >= knee * (1 - 1e-12), "eps_cr", crack, Message("at least R_bt / E"))

    def stress(e: Array) -> Array:
        return np.where(e >= 0, concrete.function(e), np.maximum(e * modulus, -strength) * (e >= -crack))

    kinks = (-knee,) if eps_cr is None else (-crack, -knee)
    return replace(concrete, function=stress, breakpoints=kinks + concrete.breakpoints, eps_cr=crack, eps_tu=np.inf)


def spalling(concrete: Law, eps_spall: ArrayLike | None = None) -> Law:
    """Cover that carries nothing beyond `eps_spall` (by default its limit strain) and does not end the analysis."""
    last = positive("eps_spall", concrete.eps_cu if eps_spall is None else eps_spall)
    return replace(
        concrete,
        function=lambda e: concrete.function(np.minimum(e, last)) * (e <= last),
        breakpoints=(*concrete.breakpoints, last),
        eps_cu=np.inf,
        eps_peak=np.minimum(concrete.eps_peak, last),
    )


def elastic_plastic(
    R_s: ArrayLike, E_s: ArrayLike = 200_000.0, eps_u: ArrayLike = 0.025, R_sc: ArrayLike | None = None
) -> Law:
    """Steel that yields at `R_s` in tension and `R_sc` (by default the same) in compression. `eps_u` may be inf."""
    pull, modulus = positive("R_s", R_s), positive("E_s", E_s)
    push = pull if R_sc is None else positive("R_sc", R_sc, zero=True)
    limit = positive("eps_u", eps_u, infinite=True)
    return Law(
        lambda e: np.minimum(np.maximum(e * modulus, -pull), push), (-pull / modulus, push / modulus), limit, limit
    )


def linear_brittle(R_f: ArrayLike, E: ArrayLike, R_fc: ArrayLike = 0.0) -> Law:
    """A composite bar that breaks at `R_f`. In compression it is counted up to `R_fc`, by default not at all."""
    pull, modulus, push = positive("R_f", R_f), positive("E", E), positive("R_fc", R_fc, zero=True)
    return Law(lambda e: np.minimum(e * modulus, push), (push / modulus,), eps_tu=pull / modulus)


def through_points(
    strains: Sequence[ArrayLike] | Array,
    stresses: Sequence[ArrayLike] | Array,
    *,
    eps_cu: ArrayLike | None = None,
    eps_tu: ArrayLike | None = None,
) -> Law:
    """Straight lines through points in order of rising strain, level beyond the ends.

    An end point that carries stress is the limit strain on its side, unless `eps_cu` or `eps_tu` says otherwise.
    """
    if len(strains) != len(stresses) or len(strains) < 2:
        raise InputError(
            Message(
                "A law needs two or more points; got {strains} strains and {stresses} stresses.",
                strains=len(strains),
                stresses=len(stresses),
            )
        )
    xs, ys = ([np.array(value, dtype=float) for value in values] for values in (strains, stresses))
    case_shape(*xs, *ys)
    for x, y in zip(xs, ys, strict=True):
        require(np.isfinite(x), "strains", x, Message("a finite number"))
        require(np.isfinite(y) & (x * y >= 0), "stresses", y, Message("finite, with the sign of its strain"))
    pieces = []
    for x0, x1, y0, y1 in zip(xs, xs[1:], ys, ys[1:], strict=False):
        require(x1 > x0, "strains", x1, Message("above the strain before it"))
        pieces.append((x0, x1, (y1 - y0) / (x1 - x0)))
    # Summing outwards from zero strain keeps small stresses free of rounding error.
    at_zero = ys[0] + sum(slope * (np.clip(0.0, x0, x1) - x0) for x0, x1, slope in pieces)
    require(np.abs(at_zero) < 1e-9, "stresses", at_zero, Message("zero at zero strain"))
    pieces_from_zero = [(x0, x1, slope, np.clip(0.0, x0, x1)) for x0, x1, slope in pieces]

    def stress(e: Array) -> Array:
        return np.asarray(sum(k * (np.minimum(np.maximum(e, x0), x1) - x) for x0, x1, k, x in pieces_from_zero))

    peak: Values = np.inf
    crack: Values = np.inf
    for x0, x1, slope in pieces:
        peak = np.minimum(peak, np.where((slope < 0) & (x0 > 0), x0, np.inf))
        crack = np.minimum(crack, np.where((slope < 0) & (x1 < 0), -x1, np.inf))
    return Law(
        stress,
        tuple(xs),
        positive("eps_cu", np.where(ys[-1] > 0, xs[-1], np.inf) if eps_cu is None else eps_cu, infinite=True),
        positive("eps_tu", np.where(ys[0] < 0, -xs[0], np.inf) if eps_tu is None else eps_tu, infinite=True),
        peak,
        crack,
    )


def from_function(
    stress: Callable[[Array], Array],
    *,
    eps_cu: ArrayLike,
    eps_tu: ArrayLike | None = None,
    breakpoints: Sequence[ArrayLike] = (),
    gauss_points: int = 10,
) -> Law:
    """A law from any vectorised function of strain, with falling branches if it has them.

    Without `eps_tu` the material takes no tension, and `stress` is only called between 0 and `eps_cu`;
    `with_tension` and `spalling` add cracking and spalling. With `eps_tu` it is called from −`eps_tu` too.
    List every kink and jump in `breakpoints`: the integration is only accurate on smooth pieces.
    """
    upper = positive("eps_cu", eps_cu)
    lower = np.zeros(()) if eps_tu is None else positive("eps_tu", eps_tu)
    kinks = tuple(np.array(point, dtype=float) for point in breakpoints)
    for kink in kinks:
        require(np.isfinite(kink), "breakpoints", kink, Message("a finite strain"))
    require(gauss_points >= 2, "gauss_points", gauss_points, Message("2 or more"))

    def bounded(e: Array) -> Array:
        values = stress(np.minimum(np.maximum(e, -lower), upper))
        return values * (e > 0) if eps_tu is None else values

    shape = case_shape(bounded(np.zeros(())), *kinks)
    return Law(
        bounded,
        (0.0, *kinks),
        upper,
        np.inf if eps_tu is None else lower,
        _first_fall(bounded, upper, kinks, shape),
        np.inf if eps_tu is None else _first_fall(lambda e: -bounded(-e), lower, [-k for k in kinks], shape),
        gauss_points,
    )


def _first_fall(stress: Callable[[Array], Array], end: Array, kinks: Sequence[Array], shape: tuple[int, ...]) -> Array:
    """The sampled strain after which the stress first falls on the way to `end`; inf if it never does."""
    even = column(np.linspace(0, 1, 129) ** 2, len(shape)) * np.broadcast_to(end, shape)
    extra = [np.broadcast_to(np.clip(kink * (1 - 1e-9), 0, end), (1, *shape)) for kink in kinks]
    strains = np.sort(np.concatenate([even, *extra]), axis=0)
    values = stress(strains)
    require(np.isfinite(values), "stress", values, Message("a finite number at every strain within the limits"))
    falls = np.diff(values, axis=0) < -1e-12 * np.abs(values).max(axis=0)
    return np.where(falls.any(axis=0), pick(strains, falls.argmax(axis=0)), np.inf)
