"""The picture of every panel's default case. Those that solve for long are drawn by their own tests."""

import pytest

import rcwidgets as rc
from rcwidgets.plotting.canvas import Canvas
from rcwidgets.plotting.layout import PHONE, lay_out


@pytest.mark.parametrize("name", rc.calculators())
def test_each_handle_is_in_sight_and_stands_for_its_input(name):
    calculator = rc.calculator(name)
    if calculator.slow:
        pytest.skip("solves for long")
    result, canvas = calculator(), Canvas()
    picture = calculator.draw(result)
    canvas.svg(picture, width=PHONE)
    for chart, frame in enumerate(lay_out(picture, "si", PHONE).frames):
        for number, handle in enumerate(frame.chart.handles):
            assert frame.grip(handle), handle.label
            ways = [(way, at) for way, at in ((handle.across, handle.x), (handle.up, handle.y)) if way]
            assert [way[1](at) for way, at in ways] == pytest.approx([result[way[0]] for way, _ in ways])
            event = {"chart": chart, "handle": number, "x": handle.x, "y": handle.y, "done": True}
            assert set(canvas.dragged(event, calculator.inputs)) == {way[0] for way, _ in ways}
