"""Promises to users: released names keep their units, and a seed keeps giving a student the same numbers.

released.json records what was released. Add to it when a workbook is released; never change what it holds.
"""

import json
from pathlib import Path

import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED["calculators"])
def test_released_names_keep_their_units(name):
    units = RELEASED["calculators"][name]
    assert {variable: rc.calculator(name).variable(variable).unit for variable in units} == units


@pytest.mark.parametrize("workbook", RELEASED["draws"])
def test_a_seed_gives_the_numbers_that_it_gave(workbook):
    papers = catalogue.topic(workbook).assignment("name\nAnna\nБорис\n", "released").papers
    assert [paper.numbers for paper in papers] == RELEASED["draws"][workbook]
