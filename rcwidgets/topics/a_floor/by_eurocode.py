"""A building's floor from its plan and loads, down to its footings, by Eurocode 2."""

from rcwidgets.parts.eurocode import EC2
from rcwidgets.parts.members import floor, floor_codes
from rcwidgets.topics.a_floor import topic
from rcwidgets.topics.a_floor.shared import offer_cases

by_ec2 = topic.calculator("ec2-floor", "A floor, down to its footings, by Eurocode 2", EC2)
floor.declare(by_ec2, floor_codes.EUROCODE)
offer_cases(by_ec2)
