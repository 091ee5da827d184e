"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result
from rcwidgets.parts.members import beam_drawing, floor_drawing, footing_drawing
from rcwidgets.parts.members.floor import MEMBERS
from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.by_eurocode import by_ec2
from rcwidgets.topics.a_floor.by_sp63 import by_sp63

SPAN = Axis("Span of the slab", "m", keep_unit=True, zero=False)
CARBON = Axis("Carbon for each m² of floor", "kg/m²", keep_unit=True)


@by_sp63.drawing
@by_ec2.drawing
def draw_building(result: Result) -> Picture:
    picture = Picture("The plan, a section through the building, and the carbon in each kind of member.")
    plan = floor_drawing.plan_view(picture, result)
    plan.handle(result["L_beam"], result["L_slab"], across="L_beam", up="L_slab", label="The grid")
    floor_drawing.building_view(picture, result)
    members = Axis("", ticks=tuple(MEMBERS.values()), flip=True, zero=False)
    chart = picture.chart("Where the carbon is", CARBON, members, 0.85)
    concrete, steel = (
        np.array([result[f"{name}_{tag}s"] for tag in MEMBERS]) * result[rate] / result["A_floors"]
        for name, rate in (("volume", "carbon_concrete"), ("steel_mass", "carbon_steel"))
    )
    chart.bars(range(4), concrete, "concrete", horizontal=True)
    chart.bars(range(4), concrete + steel, "steel", horizontal=True, base=concrete)
    return picture


def _usual(tag: str) -> Result:
    return by_sp63().of_part(by_sp63.parts[tag])


@topic.figure
def sketch() -> Picture:
    return floor_drawing.plan(by_sp63())


@topic.figure
def slab() -> Picture:
    return beam_drawing.elevation(_usual("slab"))


@topic.figure
def beam() -> Picture:
    return beam_drawing.draw(_usual("beam"))


@topic.figure
def column() -> Picture:
    return floor_drawing.column(_usual("column"))


@topic.figure
def footing() -> Picture:
    return footing_drawing.draw(_usual("footing"))


@topic.figure
def longer_spans() -> Picture:
    picture = Picture("The cost and the carbon of a building as the span of its slab grows, with beams of 6 m.")
    spans = np.arange(2400, 6001, 300)
    cost = picture.chart("Cost", SPAN, Axis("Cost for each m² of floor"))
    carbon = picture.chart("Carbon", SPAN, CARBON)
    for building, label in ((by_sp63, Message("SP 63, B25")), (by_ec2, Message("Eurocode 2, C30/37"))):
        found = building(L_slab=spans, c=450)
        works = np.where(found["utilisation"] <= 1 + 1e-9, 1, np.nan)
        cost.line(spans / 1000, works * found["cost_m2"], label)
        carbon.line(spans / 1000, works * found["carbon_m2"], label)
    return picture
