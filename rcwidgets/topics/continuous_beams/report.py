"""The report of a designed beam or slab."""

from rcwidgets.parts.members.beam_report import beam_chapters
from rcwidgets.topics.continuous_beams import by_eurocode, by_sp63

by_sp63.beam.report(beam_chapters)
by_eurocode.beam.report(beam_chapters)
