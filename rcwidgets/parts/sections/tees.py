"""An elastic rectangle, or a T whose flange is compressed. A rectangle keeps its own short formulas."""

from typing import NamedTuple

from rcwidgets.core.expression import Cases, Expr


class Tee(NamedTuple):
    b: Expr
    h: Expr
    h_f: Expr
    b_f: Expr

    @property
    def overhangs(self) -> Expr:
        """The area of the flange beside the web."""
        return (self.b_f - self.b) * self.h_f

    def overhang_inertia(self, arm: Expr) -> Expr:
        """About an axis that lies `arm` from the middle of the flange."""
        return self.overhangs * (self.h_f**2 / 12 + arm**2)

    def by_shape(self, rectangle: Expr, tee: Expr) -> Cases:
        return _plain(Cases([self.h_f <= 0], [rectangle, tee], ["rectangle", "T-section"], ["rectangle", "tee"]))

    def by_axis(self, rectangle: Expr, in_flange: Expr, flange: Expr, web: Expr) -> Cases:
        """For a cracked section, whose neutral axis lies in the flange where `in_flange` holds."""
        labels = ["rectangle", "neutral axis within the flange", "neutral axis in the web"]
        return _plain(
            Cases([self.h_f <= 0, in_flange], [rectangle, flange, web], labels, ["rectangle", "flange", "web"])
        )


def _plain(whole: Cases) -> Cases:
    whole.gives_reason = False
    return whole
