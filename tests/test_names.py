"""A shipped name or number is taken once."""

import pytest

import rcwidgets as rc
from rcwidgets.api import catalogue
from rcwidgets.declare import Calculator, Source, Topic


def another(number=99):
    return Topic("rcwidgets.topics.another", number, "Another", "Group", "Why?", Source("", ""))


def test_a_second_shipped_calculator_of_one_name_is_refused():
    first = rc.calculator("crack-width")
    with pytest.raises(ValueError, match="crack-width is taken by a calculator of 12-crack-width"):
        another().calculator("crack-width", "A second one")
    assert rc.calculator("crack-width") is first


def test_a_users_own_calculator_still_goes_before_ours():
    own = Calculator("crack-width")
    assert rc.calculator("crack-width") is own


def test_a_second_workbook_of_one_number_is_refused(monkeypatch):
    twins = {"crack-width": catalogue.topic("crack-width"), "another": another(12)}
    monkeypatch.setattr(catalogue, "topic_names", lambda: list(twins))
    monkeypatch.setattr(catalogue, "topic", twins.get)
    with pytest.raises(ValueError, match="crack-width and another both have the number 12"):
        catalogue.topics()


def test_a_second_figure_of_one_name_is_refused():
    topic = another()
    topic.figure(another)
    with pytest.raises(ValueError, match="declares another twice"):
        topic.figure(another)
