"""The calculators' sections, and what the section solvers find for them. Everything is in N and mm."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.mechanics import outline_capacity, section_capacity
from rcwidgets.mechanics.laws import bilinear_concrete, elastic_plastic, parabola_rectangle
from rcwidgets.mechanics.limit_planes import WhollyCompressed
from rcwidgets.mechanics.outline import Outline, PlacedBars, box, circle
from rcwidgets.mechanics.section import Bars, Section, rectangle
from rcwidgets.parts.sp63 import LONG_TERM

BATCH = 400  # cases at a time, which bounds the memory of a large study
EPS_B0 = 0.002
BOTH_PLANES = np.array([[0.0], [np.pi / 2]])
Answers = dict[str, Array]


class Layout(NamedTuple):
    """Cases of `biaxial-column` that all have one shape."""

    shape: Array
    b: Array
    h: Array
    a: Array
    n_b: Array
    n_h: Array
    n: Array
    d: Array
    R_b: Array
    R_s: Array
    R_sc: Array
    E_s: Array

    @property
    def is_round(self) -> bool:
        return bool(np.all(self.shape == "circle"))

    def bar_places(self) -> tuple[Array, Array, Array]:
        """x, y, and whether the bar exists. On a circle, the first bar is at the top."""
        i = np.arange(int(self.n.max()))[:, None]
        across, up = self.b / 2 - self.a, self.h / 2 - self.a
        if self.is_round:
            return up * np.sin(2 * np.pi * i / self.n), up * np.cos(2 * np.pi * i / self.n), i < self.n
        # Walk along the top and down the right side; the other half is the same after a half turn.
        half = self.n_b + self.n_h - 2
        place, side = i % half, np.where(i < half, 1, -1)
        x = np.minimum(2 * place / (self.n_b - 1) - 1, 1)
        y = np.minimum(1 - 2 * (place - self.n_b + 1) / (self.n_h - 1), 1)
        return side * x * across, side * y * up, i < self.n

    def outline(self) -> Outline:
        x, y, exists = self.bar_places()
        bars = PlacedBars(x, y, exists * np.pi * self.d**2 / 4, elastic_plastic(self.R_s, self.E_s, R_sc=self.R_sc))
        return Outline(circle(self.h) if self.is_round else box(self.b, self.h), bilinear_concrete(self.R_b), bars)


def in_batches(solve: Callable[..., Answers]) -> Callable[..., Answers]:
    """Makes a solver's function, which takes the fields of `Layout` and then loads, from one that takes an outline."""

    def solver(*columns: Array) -> Answers:
        answers: Answers = {}
        fields = len(Layout._fields)
        for shape in np.unique(columns[0]):
            alike = np.flatnonzero(columns[0] == shape)
            for rows in np.array_split(alike, len(alike) // BATCH + 1):
                some = [values[rows] for values in columns]
                for name, values in solve(Layout(*some[:fields]).outline(), *some[fields:]).items():
                    answers.setdefault(name, np.empty(len(columns[0])))[rows] = values
        return answers

    return solver


def direction(M_x: Array, M_y: Array, sense_x: Array, sense_y: Array) -> Array:
    """Of moments with these sizes, which act in the senses of the last two."""
    return np.arctan2(np.where(sense_y < 0, -M_y, M_y), np.where(sense_x < 0, -M_x, M_x))


@in_batches
def _along(section: Outline, N: Array, *moments: Array) -> Answers:
    state = outline_capacity.capacity(section, N, direction(*moments))
    plane = {"eps_0": state.eps_0, "kappa": state.kappa, "angle": state.angle}
    return plane | {"M_u": np.maximum(state.M, 0), "residual": state.residual}


def along_the_moment(*columns: Array) -> Answers:
    """The columns are a `Layout`, N, the moments and N_l. Both loads go through the solver together, to save time."""
    fields = len(Layout._fields)
    layout, (N, *moments, N_l) = Layout(*columns[:fields]), columns[fields:]
    whole, lasting = (*layout, N, *moments), (*layout._replace(R_b=LONG_TERM * layout.R_b), N_l, *moments)
    both = _along(*map(np.concatenate, zip(whole, lasting, strict=True)))
    halves = {name: values.reshape(2, -1) for name, values in both.items()}
    answers = {name: values[0] for name, values in halves.items()}
    return answers | {"M_ul": halves["M_u"][1], "residual": np.fmax(*halves["residual"])}


@in_batches
def at_the_codes_limits(section: Outline, N: Array, *moments: Array) -> Answers:
    state = outline_capacity.capacity(section, N, direction(*moments), WhollyCompressed(EPS_B0))
    return {"M_u": np.maximum(state.M, 0), "residual": state.residual}


@in_batches
def in_each_plane(section: Outline, N: Array) -> Answers:
    state = outline_capacity.at_angle(section, N, BOTH_PLANES)
    return {"x": state.M[0], "y": state.M[1], "residual": state.residual.max(axis=0)}


@in_batches
def at_each_eccentricity(section: Outline, e_x: Array, e_y: Array) -> Answers:
    forces = outline_capacity.force_at_eccentricity(section, [e_x, e_y], BOTH_PLANES)
    return {"x": forces[0], "y": forces[1]}


class EurocodeSection(NamedTuple):
    """Equal bars at two faces, the parabola-rectangle law of table 3.1, and steel with no limit strain."""

    b: Array
    h: Array
    a: Array
    A_s: Array
    f_ck: Array
    f_cd: Array
    f_yd: Array
    E_s: Array

    def strains(self) -> tuple[Array, Array, Array]:
        """eps_c2, eps_cu2 and the exponent."""
        high, fall = self.f_ck > 50, ((90 - self.f_ck) / 100) ** 4
        eps_cu2 = np.where(high, 0.0026 + 0.035 * fall, 0.0035)
        eps_c2 = 0.002 + 0.000085 * np.maximum(self.f_ck - 50, 0) ** 0.53
        return np.minimum(eps_c2, eps_cu2), eps_cu2, np.where(high, 1.4 + 23.4 * fall, 2)

    def section(self) -> Section:
        steel = elastic_plastic(self.f_yd, self.E_s, np.inf)
        bars = [Bars(self.A_s, depth, steel) for depth in (self.a, self.h - self.a)]
        return rectangle(self.b, self.h, parabola_rectangle(self.f_cd, *self.strains()), bars)


def eurocode_squash(*values: Array) -> Answers:
    column = EurocodeSection(*values)
    return {"N": column.section().forces(column.strains()[0], 0.0)[0]}


def eurocode_moment(N: Array, *values: Array) -> Answers:
    """With no tension, the plane turns about the point that has the strain eps_c2 (figure 6.1 of the standard)."""
    column = EurocodeSection(*values)
    eps_c2, eps_cu2, _ = column.strains()
    state = section_capacity.ultimate(column.section(), N, rule=WhollyCompressed(eps_c2, eps_cu2, pivot=True))
    return {"M": state.M, "residual": state.residual}
