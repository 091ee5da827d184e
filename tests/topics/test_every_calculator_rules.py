"""Four rules of engineering sense, on seeded random cases of every calculator that they can apply to."""

import numpy as np
import pytest

import rcwidgets as rc
from rcwidgets.core.evaluation import evaluate
from rcwidgets.core.sampling import random_cases
from rcwidgets.display.result import Result
from rcwidgets.parts.roles import group_of, roles_of

ALL = [calculator for calculator in map(rc.calculator, rc.calculators()) if not calculator.slow]
# A designed member chooses its bars anew for each load, so the rules on a given section do not hold for it.
SECTIONS = [calculator for calculator in ALL if "steel_mass" not in calculator.steps]
CAPACITIES = ("M_u", "M_Rd", "V_Rd", "v_Rd", "F_ult", "F_u", "q_u", "N_u", "N_ul", "N_max", "N_code", "N_solver")
# These forces are what a specimen carried, or they relieve the member.
NOT_LOADS = {
    "coupler-acceptance": {"P_u"},
    "cellular-acceptance": {"q_test"},
    "gfrp-bar-in-beam": {"M"},
    "eccentric-service-stress": {"N_p"},
}
# Shrinkage can bend a member upwards, and a small load then takes that deflection away.
# Glass-fibre bars carry no compression, so they only take the place of concrete.
HELD = {"ec2-deflection": {"eps_cs": 0}, "section-state": {"bars": "steel"}}


def each(calculators):
    return pytest.mark.parametrize("calculator", calculators, ids=lambda calculator: calculator.name)


def worked(calculator, inputs, only=()):
    return Result(evaluate(calculator, inputs, only, masked=True))


def drawn(calculator, count=400):
    """A third of the cases lie near the defaults, and a third have an input at an end of its slider."""
    count = count // 8 if calculator.solves(calculator.steps) and calculator.inputs.keys() & {"N", "F"} else count
    near, far, beyond = (
        random_cases(calculator, count // 3, seed, reach=reach) for seed, reach in enumerate((0.3, 1, 1.2))
    )
    cases = {}
    for name, declared in calculator.inputs.items():
        values = np.concatenate([near[name], far[name], beyond[name]])
        if name not in calculator.numeric_inputs:
            cases[name] = values
        elif not declared.rare and (declared.follows is None or name == "A_s"):
            cases[name] = np.clip(values, declared.low, declared.high)
    # Without this, almost every random section would be a T with compression bars.
    for place, name in enumerate(("h_f", "A_sc", "A_sw")):
        if name in cases and calculator.inputs[name].allows(np.float64(0)):
            cases[name][place :: place + 2] = 0
    if "h_f" in cases and "b_f" in calculator.inputs and calculator.inputs["b_f"].follows is not None:
        cases["b_f"] = cases["b"] * np.linspace(1, 4, len(cases["b"]))
    return cases | HELD.get(calculator.name, {})


def loads(calculator):
    return [
        name
        for name, declared in calculator.numeric_inputs.items()
        if group_of(declared) == "loads"
        and declared.unit in ("kN", "kN·m", "kN/m", "kPa")
        and declared.follows is None
        and name not in NOT_LOADS.get(calculator.name, ())
    ]


def steel(calculator):
    inputs = calculator.numeric_inputs.items()
    bars = [name for name, declared in inputs if declared.unit == "mm²" and "bars" in roles_of(declared)]
    return bars or [name for name, declared in inputs if "diameter" in roles_of(declared)]


def possible(result):
    return np.broadcast_to(result.values.possible, result.shape)


def failing(result):
    """Where a check fails, or a verdict is against the case."""
    failed = np.zeros(result.shape, dtype=bool)
    for check in result.model.checks:
        failed |= result.where(check.applies[0] & ~check.holds if check.applies else ~check.holds)
    for verdict in result.model.verdicts:
        if verdict.failed:
            failed |= result.where(~verdict.holds)
    return failed


def assert_never(wrong, result, step):
    """Names the inputs of the first case that breaks a rule."""
    for place in np.argwhere(wrong)[:1]:
        case = {name: np.broadcast_to(value, result.shape)[tuple(place)].item() for name, value in result.given.items()}
        pytest.fail(f"{step}, in {wrong.sum()} cases; first at {case}")


def falls(values, tolerance=1e-6):
    """Along the first axis, below the highest value so far."""
    highest = np.fmax.accumulate(values, axis=0)
    return values < highest - tolerance * np.abs(highest) - 1e-9


@each([calculator for calculator in SECTIONS if loads(calculator) and "utilisation" in calculator.steps])
def test_a_utilisation_never_falls_as_the_load_grows(calculator):
    cases, shares = drawn(calculator), np.geomspace(0.05, 6, 25)[:, None]
    result = worked(calculator, cases | {name: shares * cases[name] for name in loads(calculator) if name in cases})
    used = result["utilisation"]
    assert np.isfinite(used).mean() > 0.2
    assert_never(falls(used), result, "utilisation")
    if "N_max" in calculator.steps:
        assert_never(used < result["N"] / result["N_max"] - 1e-9, result, "utilisation below N / N_max")


@each([calculator for calculator in ALL if {"utilisation", "N_max"} <= calculator.steps.keys()])
def test_past_half_the_squash_load_more_force_alone_never_helps(calculator):
    """Below that it may, since compression closes cracks. In plain concrete it may at any force."""
    cases = drawn(calculator)
    cases |= {"A_s": np.maximum(cases["A_s"], 200)} if "A_s" in cases else {}
    forces = np.linspace(0.55, 1.3, 25)[:, None] * worked(calculator, cases)["N_max"]
    result = worked(calculator, cases | {"N": np.nan_to_num(forces, nan=1)})
    assert_never(falls(result["utilisation"]), result, "utilisation")


JUDGED = [c for c in ALL if loads(c) and (c.checks or any(verdict.failed for verdict in c.verdicts))]


@each(JUDGED)
def test_a_light_load_brings_no_new_failure(calculator):
    """So a statement such as "no cracks" is not shown as a failed check."""
    usual = calculator()
    light = usual.vary(**{name: np.array([0.02, 0.1, 0.5]) * usual.value(name) for name in loads(calculator)})
    assert failing(usual) or not failing(light).any(), [text for met, text in light.verdicts if not met]


@each(
    [
        calculator
        for calculator in SECTIONS
        if steel(calculator) and calculator.steps.keys() & {*CAPACITIES, "utilisation"}
    ]
)
def test_more_steel_never_lowers_a_capacity(calculator):
    cases = drawn(calculator, 150)
    bars, capacities = steel(calculator), calculator.steps.keys() & set(CAPACITIES)
    # Under an axial force, bars at one face alone move the centre of resistance away from the force.
    groups = [bars] if cases.keys() & {"N", "e_0"} else [[name] for name in bars]
    for group in groups:
        name, declared = group[0], calculator.inputs[group[0]]
        amounts = np.linspace(declared.low, declared.high, 30)[:, None]
        result = worked(
            calculator, cases | dict.fromkeys(group, amounts), calculator.steps.keys() & {*CAPACITIES, "utilisation"}
        )
        for step in capacities:
            # Eurocode's stress block ends above the neutral axis, so a bar between the two costs a little lever arm.
            tolerance = 1e-2 if (step, name) == ("M_Rd", "A_sc") else 1e-6
            assert_never(falls(result[step], tolerance), result, f"{step} against {name}")
        if "utilisation" in calculator.steps and not calculator.steps.keys() & {"w_k", "a_crc", "f"}:
            passes = np.where(possible(result), result["utilisation"] <= 1, np.nan)
            assert_never(falls(passes), result, f"passing against {name}")


def area(count, diameter):
    return count * np.pi * diameter**2 / 4


def chosen_bars(result):
    return {"d_bar": result["d_bar"], "n_bars": result["n_bars"]}


def with_top_bars(result):
    return chosen_bars(result) | {"A_sc": result["A_sc_use"]}


def stirrups(result):
    return {"A_sw": area(result["n_use"], result["d_use"]), "s": result["s_use"]}


# By calculator: the step that a suggestion quotes, and the inputs of one who follows it.
SUGGESTIONS = {
    "sp63-bending": {"A_sc_use": with_top_bars, "d_bar": chosen_bars},
    "ec2-bending": {"A_sc_use": with_top_bars, "d_bar": chosen_bars},
    "sp63-shear": {"d_use": stirrups},
    "ec2-shear": {"d_use": lambda result: stirrups(result) | {"n_legs": result["n_use"]}},
    "sp63-punching": {"d_use": lambda result: {"A_sw": area(2, result["d_use"]), "s_w": result["s_use"]}},
    "ec2-punching": {"d_use": lambda result: {"A_sw": area(result["n_use"], result["d_use"])}},
}


def quoted(verdict, names):
    return next((name for name in names if f"{{{name}}}" in verdict.passed), None)


@each([c for c in ALL if any(quoted(verdict, ("d_use", "d_bar")) for verdict in c.verdicts)])
def test_what_we_suggest_passes_all_our_checks(calculator):
    cases = {name: values for name, values in drawn(calculator, 3000).items() if name != "A_s"}
    result, ways = worked(calculator, cases), SUGGESTIONS[calculator.name]
    for verdict in calculator.verdicts:
        if step := quoted(verdict, ways):
            suggested = result.where(verdict.holds)
            assert suggested.sum() >= 3, verdict.passed
            built = worked(calculator, cases | ways[step](result))
            assert_never(suggested & (failing(built) | ~possible(built)), built, verdict.passed)


@each([rc.calculator(name) for name in ("sp63-bending", "ec2-bending")])
def test_where_no_bars_are_suggested_we_say_so(calculator):
    result = worked(calculator, {name: values for name, values in drawn(calculator, 3000).items() if name != "A_s"})
    said = sum(
        result.where(verdict.holds)
        for verdict in calculator.verdicts
        if verdict.passed.startswith(("Bars that", "No standard"))
    )
    assert_never(possible(result) & (said != 1), result, "one sentence on the bars")


def test_the_steel_that_an_axial_column_is_told_to_use_passes():
    calculator = rc.calculator("sp63-axial-column")
    cases = drawn(calculator) | {"M": 0}
    built = worked(calculator, cases | {"A_s_tot": worked(calculator, cases)["A_s_use"]})
    assert possible(built).sum() > 100
    assert_never(failing(built), built, "A_s_use")
