"""A building's floor from its plan and loads, down to its footings, by SP 63."""

from rcwidgets.parts.members import floor, floor_codes
from rcwidgets.parts.sp63 import SP63
from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.shared import offer_cases

by_sp63 = topic.calculator("sp63-floor", "A floor, down to its footings, by SP 63", SP63)
floor.declare(by_sp63, floor_codes.SP63)
offer_cases(by_sp63)
