"""What must hold for every topic and its workbook."""

import math

import pytest

from rcwidgets.api import catalogue
from rcwidgets.files.tables import Upload, table_bytes
from rcwidgets.tools.classroom.exercises import Prediction

SHORT_WORKBOOKS = {"curing-pressure"}


@pytest.fixture(params=catalogue.topic_names())
def topic(request):
    return catalogue.topic(request.param).load()


def test_each_difference_in_the_ledger_is_explained_and_no_agreement_is_called_one(topic):
    rows = topic.ledger()
    assert rows
    for entry, row in zip(topic.entries, rows, strict=True):
        assert (row["verdict"] == "differs") == (bool(entry.differs) or row["cause"] == "rounding"), row
        assert bool(entry.cause) == bool(entry.differs), f"Give the difference its cause: {row}"
        assert row["note"] if row["recomputed"] is None else math.isfinite(row["recomputed"]), row


def test_exercises_accept_their_own_solutions(topic):
    assert len(topic.exercises) >= (2 if topic.name in SHORT_WORKBOOKS else 3)
    assert len({exercise.name for exercise in topic.exercises}) == len(topic.exercises)
    for exercise in topic.exercises:
        assert exercise.sensible(exercise.shown_numbers), f"{exercise.name} warns, or has no single answer"
        if isinstance(exercise, Prediction):
            declared = exercise.calculator.inputs[exercise.change]
            assert declared.low <= exercise.to <= declared.high
            assert exercise.outcome(exercise.shown_numbers)[0] in Prediction.OUTCOMES
            continue
        both = (exercise.numbers_for("test", "a student"), exercise.shown_numbers)
        for numbers in both[: 1 if len(exercise.calculator.steps) > 300 else 2]:  # a member takes seconds to mark
            solved = exercise.solved(numbers)
            right = {asked.name: solved.shown(asked.name) for asked in exercise.asked}
            assert {step.verdict for step in exercise.mark(numbers, right)} == {"ok"}
            last = exercise.asked[-1].name
            assert exercise.mark(numbers, {last: 1.5 * solved[last] + 1})[0].verdict == "wrong"


def test_there_are_enough_variants_for_a_large_class(topic):
    counts = [math.prod(map(len, exercise.pools.values())) for exercise in topic.exercises if exercise.marked]
    assert min(counts) >= 500, counts


def test_each_analysis_gives_the_same_on_its_template(topic):
    assert all(name == analysis.name for name, analysis in topic.analyses.items())
    for analysis in topic.analyses.values():
        template = analysis.table(Upload("template.csv", table_bytes(analysis.table(), ".csv")))
        own, uploaded = analysis.run(analysis.table(), {}), analysis.run(template, {})
        assert list(map(repr, own.tables.values())) == list(map(repr, uploaded.tables.values()))
        assert own.tables or own.notices
