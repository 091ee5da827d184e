"""No worked example of a whole floor was at hand. The path of the load is set against the handbooks' coefficients."""

from functools import partial

from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.by_sp63 import by_sp63

HANDBOOKS = "Handbook tables for equal spans, from memory"
# By the number of spans: the reaction at the first inner support over w l, with all spans loaded and with the worst.
REACTIONS = {2: ("1.250", "1.250"), 3: ("1.100", "1.200"), 4: ("1.143", "1.223"), 5: ("1.132", "1.218")}


def _reaction(spans: int, on_beam: str, on_floor: str) -> float:
    found = by_sp63(n_slab=spans)
    return float(found.base(on_beam) / (found.base(on_floor) * found.base("L_slab")))


for spans, (permanent, live) in REACTIONS.items():
    what = f"Reaction to a permanent load, {spans} spans"
    topic.printed(HANDBOOKS, what, permanent, "", partial(_reaction, spans, "g_on_beam", "g_k"))
    what = f"Greatest reaction to a live load, {spans} spans"
    topic.printed(HANDBOOKS, what, live, "", partial(_reaction, spans, "q_on_beam", "q_k"))


@topic.table
def coefficients() -> list[dict[str, object]]:
    """Reactions over w l and moments over w l², as the floor's slab has them."""
    rows: list[dict[str, object]] = []
    for spans in range(2, 7):
        unloaded, loaded = (by_sp63(n_slab=spans, q_k=q_k) for q_k in (0, 3))
        per_load = [loaded.base(name) * loaded.base("L_slab") ** 2 for name in ("g_d_slab", "q_d_slab")]
        permanent = unloaded.base("M_B_slab")
        rows.append(
            {
                "Spans": spans,
                "Reaction, permanent load": round(_reaction(spans, "g_on_beam", "g_k"), 3),
                "Reaction, live load": round(_reaction(spans, "q_on_beam", "q_k"), 3),
                "Moment, permanent load": round(float(permanent / per_load[0]), 4),
                "Moment, live load": round(float((loaded.base("M_B_slab") - permanent) / per_load[1]), 4),
            }
        )
    return rows


@topic.table
def loads() -> list[dict[str, object]]:
    from rcwidgets.parts.members.floor_drawing import load_table

    table = load_table(by_sp63())
    return [dict(zip(table.headings, row, strict=True)) for row in table.rows]
