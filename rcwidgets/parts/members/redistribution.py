"""The limits that EN 1992-1-1, 5.5, sets on the redistribution of moments."""

from rcwidgets.core.expression import Expr

UNEQUAL_SPANS = 2  # the largest ratio of neighbouring spans


def normal_hinge(redistribution: Expr) -> Expr:
    """The x/d that allows this much redistribution, up to C50/60."""
    return (1 - redistribution - 0.44) / 1.25
