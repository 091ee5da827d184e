"""The plate's response, in N and mm. One solved load path serves every span, thickness, strength and load."""

from functools import lru_cache

import numpy as np

from rcwidgets.declare import Array, Floats, Result
from rcwidgets.mechanics.concrete_curves import CURVES, E_0, LIMIT_STRAIN, PEAK_STRAIN, STRENGTH
from rcwidgets.mechanics.plate import LoadPath, elastic_deflection, incremental_path, load_path

LAWS = {name: curve.stress for name, curve in CURVES.items()} | {"elastic": lambda strain: E_0 * strain}
FINE_POINTS = 600


@lru_cache(maxsize=256)
def solved_path(law: str, nu: float, aspect: float, cells: float) -> LoadPath:
    return load_path(LAWS[law], LIMIT_STRAIN, nu, aspect, int(cells))


@lru_cache(maxsize=256)
def _fine_path(law: str, nu: float, aspect: float, cells: float) -> Array:
    """Logarithms of the load, strain, and centre and edge deflections, interpolated between the steps."""
    from scipy.interpolate import CubicSpline

    path = solved_path(law, nu, aspect, cells)
    middle = path.deflection.shape[1] // 2
    steps = np.log([path.load, path.strain, path.deflection[:, middle, middle], path.deflection[:, 0, middle]])
    fine = CubicSpline(steps[1], steps, axis=1)(np.log(np.linspace(path.strain[0], path.strain[-1], FINE_POINTS)))
    # Every law starts as a power of the strain, so small loads lie on a straight line in logarithms.
    power = np.log10(LAWS[law](1e-8) / LAWS[law](1e-9))
    return np.c_[steps[:, 0] - 100 * np.array([power, 1, 1, 1]), fine]


def scales(L: Floats, h: Floats, R: Floats, eps_R: Floats) -> tuple[Floats, Floats]:
    """What turns the load and the deflection of the solved plate into those of this one."""
    return R / STRENGTH * (h / L) ** 2, eps_R / PEAK_STRAIN * L**2 / h


def respond(q: Array, *given: Array) -> dict[str, Array]:
    keys = list(zip(*(values.tolist() for values in given[:4]), strict=True))
    L, h, R, eps_R = given[4:]
    load, deflection = scales(L, h, R, eps_R)
    found = np.empty((6, len(keys)))
    for case, key in enumerate(keys):
        path, fine = solved_path(*key), _fine_path(*key)
        share = np.log(q[case] / load[case])
        strain, centre, edge = (np.exp(np.interp(share, fine[0], row)) for row in fine[1:])
        found[:, case] = path.load[-1], strain, LAWS[key[0]](strain), centre, edge, path.residual
    return {
        "q_u": found[0] * load,
        "eps": found[1] * eps_R / PEAK_STRAIN,
        "sigma": found[2] * R / STRENGTH,
        "centre": found[3] * deflection,
        "edge": found[4] * deflection,
        "residual": found[5],
    }


def by_increments(case: Result, steps: int) -> Array:
    """The deflection at the centre, in mm, before and after each of Petrov's equal steps of load."""
    load, deflection = scales(case["L"], case["h"], case["R"], case["eps_R"])
    q, cells = float(case.base("q") / load), int(case["cells"])
    return deflection * incremental_path(LAWS[case["law"]], q, case["nu"], case["aspect"], cells, steps)


def levy(nu: Array, aspect: Array) -> dict[str, Array]:
    return {"centre": elastic_deflection(nu, aspect, 0)}
