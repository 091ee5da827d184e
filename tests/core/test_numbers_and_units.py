import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rcwidgets as rc
from rcwidgets.core import units
from rcwidgets.core.number_reading import read_typed
from rcwidgets.core.numbers import format_number
from rcwidgets.display.unit_systems import SHOWN_UNITS, in_system

G = 9.80665


@pytest.mark.parametrize(
    ("text", "value", "last_digit", "unit"),
    [
        ("10,7 tf", 10.7, 0.1, "tf"),
        ("−40", -40, 1, ""),
        ("1\u00a0250,5 кН", 1250.5, 0.1, "кН"),
        ("1,234.5", 1234.5, 0.1, ""),
        ("1.234,5", 1234.5, 0.1, ""),
        ("2e5MPa", 200000, 1e5, "MPa"),
        ("1,5·10⁻³ 1/mm", 0.0015, 1e-4, "1/mm"),
        ("2.1*10^6 кгс/см2", 2.1e6, 1e5, "кгс/см2"),
        (".50", 0.5, 0.01, ""),
    ],
)
def test_numbers_as_people_type_them(text, value, last_digit, unit):
    typed = read_typed(text)
    assert (typed.value, typed.last_digit, typed.unit) == (value, last_digit, unit)


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1.2.3", "1 2", "200,000", "1e999", "9" * 200, "--3"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(rc.InputError):
        read_typed(text)


@pytest.mark.parametrize(
    ("unit", "to", "multiplier"),
    [
        ("kgf/cm²", "MPa", G / 100),
        ("кгс/см²", "MPa", G / 100),
        ("кг/см2", "MPa", G / 100),
        ("kgf/cm^2", "MPa", G / 100),
        ("kgf/cm**2", "MPa", G / 100),
        ("тс·м", "kN·m", G),
        ("tf*m", "kN·m", G),
        ("тсм", "kN·m", G),
        ("KN-m", "kN·m", 1),
        ("кН м", "kN·m", 1),
        ("МПа", "MPa", 1),
        ("Н/мм2", "MPa", 1),
        ("т", "kg", 1000),
        ("%", "", 0.01),
    ],
)
def test_engineering_and_russian_units(unit, to, multiplier):
    assert units.conversion(unit, to) == pytest.approx(multiplier, rel=1e-13)


def test_each_unit_agrees_with_pints_own_registry():
    peer = pint.UnitRegistry()
    peer.define("tf = 1000 * force_kilogram")
    bases = {"[force]": "N", "[length]": "mm", "[time]": "s"}
    for name in {name for name, _, _ in units._UNITS} - {"degC"}:
        base = "*".join(f"{bases[key]}**{power}" for key, power in units.dimension(name).items())
        assert units.factor(name) == pytest.approx(peer.Quantity(1, name).m_as(base), rel=1e-12), name


@given(st.floats(-1e12, 1e12, allow_subnormal=False))
def test_a_shown_number_reads_back_to_four_digits(value):
    assert read_typed(format_number(value)).value == pytest.approx(value, rel=5.001e-4, abs=0)


@given(st.floats(0.001, 1e6), st.sampled_from(sorted(SHOWN_UNITS["kgf"])))
def test_the_unit_switch_loses_nothing(value, unit):
    other = in_system(unit, "kgf")
    assert value * units.conversion(unit, other) * units.conversion(other, unit) == pytest.approx(value, rel=1e-13)


@given(st.text(max_size=30) | st.from_regex(r"\A[0-9,. ]{1,6}[ kNmcf/*^²%()9-]{0,12}\Z"))
def test_any_text_gives_a_number_or_an_input_error(text):
    try:
        value = rc.calculator("crack-width")(N=text)["N"]
    except rc.InputError as error:
        assert "N " in str(error)
    else:
        assert value >= 0


@pytest.mark.parametrize("text", ["1 mm**9**9**9", "__import__('os')", "2+a", "1 kN; 2"])
def test_typed_text_is_never_evaluated(text):
    with pytest.raises(rc.InputError):
        rc.calculator("crack-width")(N=text)


def test_small_numbers_keep_their_digits():
    shown = [format_number(value) for value in (0.00114, 200000, 99.996, 1.5e-7, -0.0)]
    assert shown == ["0.00114", "200000", "100", "1.5e-7", "0"]
