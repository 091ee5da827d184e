"""A calculator computes, and draws its panel's picture, with NumPy and Pint alone, so that it runs in a browser."""

import json
import subprocess
import sys

NEED_SCIPY = {
    "epoxy-mix": "the quantiles of Fisher's distribution",
    "fe-beam": "a banded Cholesky factor in every few iterations",
    "frp-buckling-test": "the elliptic integrals of the elastica",
    "frp-design-strength": "the quantiles of the non-central t distribution",
    "nonlinear-plate": "sparse matrices, a banded solver and a spline",
    "rebar-characteristic-strength": "the quantiles of the non-central t distribution",
}

# Refusing the imports lets one process try every calculator.
TRY_ALL = """
import json, sys

class Refuse:
    def find_spec(self, name, path=None, target=None):
        if name in ("scipy", "pandas", "sympy", "matplotlib", "ipywidgets", "openpyxl", "PIL"):
            raise ModuleNotFoundError(name, name=name)

sys.meta_path.insert(0, Refuse())
import rcwidgets as rc
from rcwidgets.core.variables import Choice, ClassChoice

needs = {}
for name in rc.calculators():
    try:
        calculator = rc.calculator(name)
        calculator.figure().svg()
        choices = [each for each in calculator.inputs.values() if isinstance(each, Choice)]
        options = [{each.name: word} for each in choices if not isinstance(each, ClassChoice) for word in each.options]
        for inputs in (*options, *(preset.values for preset in calculator.presets[:3])):
            try:
                calculator.figure(**inputs)
            except rc.InputError:
                pass
    except ModuleNotFoundError as error:
        needs[name] = error.name
print(json.dumps(needs))
"""


def test_only_the_listed_calculators_need_scipy_and_none_needs_more():
    run = subprocess.run([sys.executable, "-c", TRY_ALL], capture_output=True, text=True, timeout=300, check=False)
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == dict.fromkeys(NEED_SCIPY, "scipy")
