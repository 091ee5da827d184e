"""What the calculators of a drop test share: the blow, and the endurance line."""

from typing import NamedTuple

from rcwidgets.declare import Calculator, Constant, Input

g = Constant(9.81, "m/s²", symbol="g")
# The levels at which specimens broke, 0.76 to 1.51, with room for their rounding.
LOWEST_LEVEL, HIGHEST_LEVEL = 0.755, 1.515
LARGEST_EXPONENT = 100
LONGEST_TEST = 15000  # blows
# Far wider than the paper's values, so as to catch slips of unit and of the decimal point, not unusual concretes.
LIKELY_K_D, LIKELY_K_R, LEAST_LIKELY_K = (1, 3), (0.1, 0.5), 0.3
BLOW_INPUTS = ("m", "h", "V", "E_d", "R")
GERMAN_RIG = {"m": 50, "h": 800, "V": 5300, "E_d": 34000, "R": 42}


class Blow(NamedTuple):
    m: Input
    h: Input
    V: Input
    E_d: Input
    R: Input


def declare_blow(test: Calculator) -> Blow:
    return Blow(
        test.input("m", "Mass of the weight", 4.5, "kg", slider=(1, 60, 0.5), tested=(4.5, 50), role="load"),
        test.input("h", "Drop height", 450, "mm", slider=(100, 1600, 10), tested=(350, 1500), role="load"),
        test.input("V", "Specimen volume", 353.4, "cm³", slider=(200, 6000), tested=(353, 5302), log=True, role="size"),
        test.input("E_d", "Dynamic modulus", 26200, "MPa", slider=(15000, 50000, 100), tested=(23700, 34000)),
        test.input("R", "Static prism strength", 30.3, "MPa", slider=(15, 70, 0.1), tested=(30, 42)),
    )


def doubt_line(test: Calculator, k_d: Input, k_r: Input) -> None:
    for value, (low, high), usual in ((k_d, LIKELY_K_D, 1.71), (k_r, LIKELY_K_R, 0.24)):
        message = f"{value.name} = {{{value.name}}} is far from the paper's {usual}. Check it."
        test.warn((value < low) | (value > high), message)


def declare_line(test: Calculator) -> tuple[Input, Input]:
    k_d = test.input("k_d", "Stress level that breaks in one blow", 1.71, slider=(1.2, 2.2, 0.01), role="material")
    k_r = test.input("k_r", "Slope of the endurance line", 0.24, slider=(0.15, 0.35, 0.005), role="material")
    doubt_line(test, k_d, k_r)
    return k_d, k_r
