"""Material laws against their defining formulas."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rcwidgets.core.errors import InputError
from rcwidgets.mechanics import laws

CONCRETE = laws.bilinear_concrete(30)


@pytest.mark.parametrize(
    ("law", "strains", "stresses"),
    [
        (CONCRETE, [-1, 0, 0.5, 1.5, 3.5], [0, 0, 10, 30, 30]),
        (laws.parabola_rectangle(20), [-1, 1, 2, 3], [0, 15, 20, 20]),
        (laws.parabola_rectangle(20, n=1.5), [1.5], [20 * (1 - 0.25**1.5)]),
        (laws.with_tension(CONCRETE, 2, 20000), [-0.11, -0.05, 0.5], [0, -1, 10]),
        (laws.with_tension(CONCRETE, 2, 20000, 0.00015), [-0.16, -0.15, -0.11], [0, -2, -2]),
        (laws.spalling(CONCRETE), [3.5, 3.6], [30, 0]),
        (laws.elastic_plastic(435, R_sc=400), [-9, -1, 1, 9], [-435, -200, 200, 400]),
        (laws.linear_brittle(1000, 50000), [-20, 1], [-1000, 0]),
        (laws.linear_brittle(1000, 50000, 100), [1, 3], [50, 100]),
        (laws.through_points([0, 0.002, 0.006], [0, 30, 10]), [-1, 1, 4], [0, 15, 20]),
        (laws.from_function(lambda e: 100 * np.sqrt(e), eps_cu=0.01), [-1, 2.5], [0, 5]),
    ],
)
def test_stress_at_strains_in_per_mille(law, strains, stresses):
    assert_allclose(law.stress(np.array(strains) / 1000), stresses)


def test_limit_strains():
    assert laws.linear_brittle(1000, 50000).eps_tu == 0.02
    assert laws.spalling(CONCRETE).eps_cu == np.inf
    points = laws.through_points([-0.001, -0.0001, 0, 0.002, 0.006], [0, -2, 0, 30, 10])
    assert (points.eps_cu, points.eps_tu, points.eps_peak, points.eps_cr) == (0.006, np.inf, 0.002, 0.0001)


def test_the_falling_branch_of_a_function_is_found_for_each_case():
    top = np.array([0.002, 0.01])
    law = laws.from_function(lambda e: 30 * e / top * np.exp(1 - e / top), eps_cu=0.005)
    assert law.shape == (2,)
    assert_allclose(law.eps_peak, [0.002, np.inf], atol=0.005 / 64)  # The widest gap between samples.


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: laws.bilinear_concrete([20, -3]), "R_b = -3"),
        (lambda: laws.elastic_plastic(np.nan), "R_s = nan"),
        (lambda: laws.with_tension(CONCRETE, 2, 20000, 1e-5), "eps_cr = 1e-05"),
        (lambda: laws.through_points([0, 0.002, 0.001], [0, 1, 2]), "strains = 0.001"),
        (lambda: laws.through_points([0.001, 0.002], [5, 9]), "zero at zero strain"),
        (lambda: laws.through_points([0, 0.002], [0]), "two or more points"),
        (lambda: laws.from_function(lambda e: e * np.nan, eps_cu=0.003), "stress = nan"),
    ],
)
def test_impossible_laws_are_named(build, message):
    with pytest.raises(InputError, match=message):
        build()
