"""The moment on an inclined section at a pinned end, by SP 63.13330."""

from rcwidgets.parts import sp63
from rcwidgets.parts.sections import sp63_inclined_moment
from rcwidgets.topics.continuous_beams import topic

end = topic.calculator("sp63-inclined-moment", "The moment on an inclined section, by SP 63", sp63.SP63)
sp63_inclined_moment.declare(end)
end.answer("With {l_s} of anchorage the inclined section holds: {u_c:%} used.")
