"""The report of a floor: the loads, and then each member with what it takes from the one before."""

from rcwidgets.declare import Alike, Chapter, Checks, Data, Message, Result, Steps
from rcwidgets.parts.members import floor_drawing, footing_drawing
from rcwidgets.parts.members.beam_report import member_chapters
from rcwidgets.parts.members.floor import MEMBERS
from rcwidgets.topics.a_floor.by_eurocode import by_ec2
from rcwidgets.topics.a_floor.by_sp63 import by_sp63

QUANTITIES = "volume formwork steel_mass"


@by_sp63.report
@by_ec2.report
def chapters(result: Result) -> list[Chapter]:
    model = result.model
    slab, beam, column, pad = (result.of_part(model.parts[tag]) for tag in MEMBERS)
    amounts: dict[str, list[str]] = {
        title: [f"{name}_{tag}s" for name in QUANTITIES.split()] for tag, title in MEMBERS.items()
    }

    def inputs(member: Result, *first: str | Steps) -> Chapter:
        return Chapter(Message("Inputs"), *first, Data(member))

    def strength(member: Result, *more: str) -> Chapter:
        return Chapter(Message("Calculation"), Steps(member, [*(check.name for check in member.model.checks), *more]))

    return [
        Chapter(
            Message("The building"),
            Message(
                "A one-way slab rests on beams, the beams on the inner columns, and the columns on square pads. "
                "Each member takes the greatest reactions of the one before."
            ),
            floor_drawing.plan(result),
            Data(result, [name for name, declared in model.inputs.items() if not declared.within]),
        ),
        Chapter(Message("Loads"), Steps(result, "g_k p_d"), floor_drawing.load_table(result)),
        Chapter(
            MEMBERS["slab"],
            inputs(
                slab,
                Message(
                    "A strip one metre wide is designed. Its cracks, deflection and anchorage are given in tables; "
                    "they are worked out in the same way as the beam's."
                ),
            ),
            *member_chapters(slab, brief=True),
        ),
        Chapter(
            MEMBERS["beam"],
            inputs(beam, Steps(result, "h_beam b_beam g_on_beam q_on_beam g_web g_d_beam")),
            *member_chapters(beam),
        ),
        Chapter(
            MEMBERS["column"],
            inputs(column, Steps(result, "N N_l l_0")),
            strength(column, "d_sw s_w"),
            Chapter(Message("Drawing and checks"), floor_drawing.column(column), Checks(column)),
        ),
        Chapter(
            MEMBERS["footing"],
            inputs(pad, Steps(result, "N_ser")),
            strength(pad),
            Chapter(Message("Drawing and checks"), footing_drawing.draw(pad), Checks(pad), Steps(result, "u_pads")),
        ),
        Chapter(
            Message("Quantities"),
            Alike(
                result,
                Message("Concrete, formwork and steel in the whole building"),
                amounts,
                QUANTITIES,
                in_full=False,
            ),
            Steps(result, "cost_m2 carbon_m2"),
        ),
    ]
