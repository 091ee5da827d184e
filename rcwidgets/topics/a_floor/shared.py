"""The answer and the presets that the floors of both codes share."""

from rcwidgets.declare import Calculator


def offer_cases(building: Calculator) -> None:
    building.answer(
        "Every member works: a slab of {h_slab}, beams of {b_beam:mm} × {h_beam}, columns of {c} with "
        "{n_bars_column}Ø{d_bar_column:mm}, and pads {B_footing} square and {h_footing} deep."
    )
    building.preset("Flats (illustrative)", L_slab=4500, L_beam=5400, q_k=2, g_part=1, storeys=5, H_storey=3000)
    building.preset("Offices with long spans (illustrative)", L_slab=5400, L_beam=8100, storeys=3, c=500, R=350)
    building.preset("A store (illustrative)", L_slab=3000, L_beam=6000, q_k=7.5, psi=0.8, g_part=0, storeys=3)
