"""The sentence that leads the panel, by either code."""

from rcwidgets.declare import Calculator


def declare_answer(beam: Calculator) -> None:
    chosen = beam.steps["b_bars"].when
    assert chosen is not None
    beam.answer("{n_bars}Ø{d_bar:mm} carry the moment: {utilisation:%} used.", when=chosen[0])
    beam.answer("Bars of {A_s:bars} carry the moment: {utilisation:%} used.")
