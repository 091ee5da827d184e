"""Bending by the rectangular block of EN 1992-1-1: first the steel that is needed, then the strength of the section."""

from rcwidgets.core.expression import Constant, Expr, cases
from rcwidgets.core.functions import ceil, maximum, minimum, sqrt
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Root
from rcwidgets.parts import eurocode
from rcwidgets.parts.bars import Room, declare_bars, declare_E_s, suggest_bars
from rcwidgets.parts.depths import declare_depths
from rcwidgets.parts.eurocode import NORMAL_STRENGTH, clause
from rcwidgets.parts.sections import layouts
from rcwidgets.parts.sections.layouts import AREA_NOTCH, NO_FLANGE, NO_TOP_BARS, Force, Section

THINNEST_ZONE = 1e-9  # as a share of d; the strains have no value at x = 0


def declare(beam: Model) -> None:
    section = _declare_data(beam)
    _declare_needed_steel(beam, section)
    _declare_bars(beam, section)
    _declare_strength(beam, section)
    _declare_checks(beam)


def _declare_data(beam: Model) -> Section:
    layouts.declare_moment(beam)
    f_ck = eurocode.declare_f_ck(beam)
    f_yk = eurocode.declare_f_yk(beam)
    E_s = declare_E_s(beam)
    b = layouts.declare_width(beam)
    h, d = declare_depths(beam)
    flange = layouts.declare_flange(beam, b, d)
    layouts.declare_compression_bars(beam)
    d_2 = beam.input(
        "d_2",
        "Depth of the compression bars",
        minimum(h - d, d / 4),
        "mm",
        slider=(15, 120, 5),
        rare=True,
        role="cover",
    )
    beam.require(d_2 < d, "The compression bars, at d_2 = {d_2}, must lie above the tension bars, at {d}.", d_2)
    f_cd = eurocode.declare_f_cd(beam, f_ck).f_cd
    f_yd = eurocode.declare_f_yd(beam, f_yk).f_yd

    def by_strength(normal: float, high: Expr | float) -> Expr:
        return cases((f_ck <= NORMAL_STRENGTH, normal, "up to C50/60"), otherwise=(high, "above C50/60"))

    grade = f_ck.number_in("MPa")
    beam.step(
        "lam",
        "Depth of the block as a share of x",
        by_strength(0.8, 0.8 - (grade - 50) / 400),
        eq=clause("(3.19), (3.20)"),
        symbol="lambda",
    )
    eta = beam.step(
        "eta",
        "Stress in the block as a share of f_cd",
        by_strength(1, 1 - (grade - 50) / 200),
        eq=clause("(3.21), (3.22)"),
    )
    eps_cu3 = beam.step(
        "eps_cu3",
        "Strain at which concrete crushes",
        by_strength(0.0035, 0.0026 + 0.035 * ((90 - grade) / 100) ** 4),
        eq=clause("table 3.1"),
    )
    xi_y = beam.step("xi_y", "Largest x/d at which the bars yield", eps_cu3 / (eps_cu3 + f_yd / E_s), eq=clause("6.1"))
    xi_lim = beam.input(
        "xi_lim",
        "Largest x/d allowed, for ductility",
        by_strength(0.45, 0.35),
        slider=(0.25, 0.6, 0.01),
        rare=True,
        eq=clause("5.6.3"),
        role="share",
    )
    beam.require(xi_lim <= xi_y, "xi_lim = {xi_lim} is too large: the bars yield only up to x/d = {xi_y}.", xi_lim)

    return Section(b, flange, d, eta * f_cd)


class Zone:
    """The forces in the compressed zone, for a neutral axis at any depth x."""

    def __init__(self, beam: Model, section: Section) -> None:
        self.section = section
        self.lam, self.E_s, self.eps_cu3, self.d_2, self.f_yd = beam.variables("lam E_s eps_cu3 d_2 f_yd")

    def top_stress(self, x: Expr) -> Expr:
        """In the compression bars, which are stretched if they lie below the neutral axis."""
        stress: Expr = self.E_s * self.eps_cu3 * (x - self.d_2) / x
        return maximum(minimum(stress, self.f_yd), -self.f_yd)

    def block_force(self, x: Expr) -> Expr:
        return self.section.strength * self.section.b * self.lam * x

    def block_moment(self, x: Expr, width: Expr) -> Expr:
        return self.section.strength * width * self.lam * x * (self.section.depth - self.lam * x / 2)

    def overhang_force(self, x: Expr) -> Expr:
        h_f, b_f = self.section.flange
        return self.section.strength * (b_f - self.section.b) * minimum(self.lam * x, h_f)


def _declare_needed_steel(beam: Model, section: Section) -> None:
    M, f_ck, f_yk, b, h, d, h_f = beam.variables("M f_ck f_yk b h d h_f")
    b_f, A_sc, d_2, xi_lim, f_yd, lam = beam.variables("b_f A_sc d_2 xi_lim f_yd lam")
    zone = Zone(beam, section)
    strength = section.strength
    no_bars = A_sc <= 0
    x_lim = beam.step("x_lim", "Largest depth of the neutral axis", xi_lim * d, "mm", eq=clause("5.6.3"))
    M_lim = beam.step(
        "M_lim",
        "Largest moment without compression bars",
        section.by_layout(lambda case: case.plus_moments(zone.block_moment(x_lim, case.width)), lam * x_lim <= h_f),
        "kN·m",
        eq=clause("6.1"),
    )
    beam.require(
        (M <= M_lim) | (d_2 < x_lim),
        "M = {M} needs compression bars, but at d_2 = {d_2} they lie below the neutral axis, at {x_lim}. "
        "Make the section deeper.",
        d_2,
    )
    sigma_sc_lim = beam.step(
        "sigma_sc_lim",
        "Stress in compression bars at that depth",
        zone.top_stress(x_lim),
        "MPa",
        eq=clause("6.1"),
        symbol="sigma_sc,lim",
        when=((M > M_lim) | (A_sc > 0), "no compression bars are needed"),
        mistakes={"the compression bars were taken to yield": f_yd},
    )
    too_large = (M > M_lim) & no_bars | (M > M_lim + A_sc * sigma_sc_lim * (d - d_2))
    beam.require(
        no_bars | (d_2 < x_lim),
        "At d_2 = {d_2} the compression bars lie below the deepest neutral axis, {x_lim}. Leave them out: A_sc = 0.",
        d_2,
    )
    M_f = beam.step(
        "M_f",
        "Moment with the whole flange compressed",
        strength * b_f * h_f * (d - h_f / 2),
        "kN·m",
        eq=clause("6.1"),
        when=(h_f > 0, NO_FLANGE),
    )
    mu = beam.step(
        "mu",
        "Relative moment",
        section.by_layout(lambda case: case.less_moments(M) / (strength * case.width * d**2), M <= M_f),
        eq=clause("6.1"),
        when=(no_bars, "there are compression bars"),
        mistakes={
            "f_ck was used in place of f_cd, as in the factor K of British books": M / (f_ck * b * d**2),
            "the height h was used in place of d": M / (strength * b * h**2),
            "the flange was left out": M / (strength * b * d**2),
        },
    )

    def carries_moment(with_flange: bool) -> Root:
        def sides(x: Expr) -> tuple[Expr, Expr]:
            concrete = zone.block_moment(x, b)
            if with_flange:
                concrete += zone.overhang_force(x) * (d - minimum(lam * x, h_f) / 2)
            return concrete + A_sc * zone.top_stress(x) * (d - d_2), M

        return Root(sides, between=(THINNEST_ZONE * d, d))

    x_req = beam.step(
        "x_req",
        "Depth of the neutral axis under the moment",
        cases(
            (too_large, x_lim, "held at its limit"),
            (no_bars, d * (1 - sqrt(1 - 2 * mu)) / lam, "within the limit"),
            (h_f <= 0, carries_moment(with_flange=False), "rectangle, with compression bars"),
            otherwise=(carries_moment(with_flange=True), "T-beam, with compression bars"),
        ),
        "mm",
        eq=clause("6.1"),
        mistakes={"this is the depth of the block, not yet divided by lambda": d * (1 - sqrt(1 - 2 * mu))},
    )
    z = beam.step(
        "z",
        "Lever arm of the block",
        d - lam * x_req / 2,
        "mm",
        eq=clause("6.1"),
        mistakes={"x was used in place of the block's depth": d - x_req / 2},
        role="lever arm",
    )
    # Their 1.134 is twice 0.85/1.5.
    by_the_factor_K = d * (0.5 + sqrt(0.25 - M / (f_ck * b * d**2) / 1.134))
    beam.other_method(
        z,
        cases((no_bars & ~too_large & (h_f <= 0), by_the_factor_K, ""), otherwise=(z, "")),
        "the value of British books, which take α_cc = 0.85; give alpha_cc = 0.85 to check your steps by it",
    )
    A_sc_req = beam.step(
        "A_sc_req",
        "Compression steel to provide",
        cases(
            (too_large, (M - M_lim) / (sigma_sc_lim * (d - d_2)), "the concrete is not enough"),
            otherwise=(A_sc, "no extra bars are needed"),
        ),
        "mm²",
        eq=clause("6.1"),
        symbol="A_sc,req",
        key=True,
    )
    sigma_sc_req = beam.step(
        "sigma_sc_req",
        "Stress in compression bars under the moment",
        zone.top_stress(x_req),
        "MPa",
        eq=clause("6.1"),
        symbol="sigma_sc,req",
        when=(A_sc_req > 0, NO_TOP_BARS),
    )
    beam.step(
        "A_s_req",
        "Tension steel needed",
        section.by_layout(
            lambda case: (
                case.plus_forces(strength * case.width * lam * x_req) / f_yd if case.others else M / (f_yd * z)
            ),
            lam * x_req <= h_f,
            (A_sc_req <= 0, Force(A_sc_req * sigma_sc_req, d - d_2)),
            special=(
                (
                    zone.block_force(x_req) + zone.overhang_force(x_req) + A_sc_req * sigma_sc_req < 0,
                    Constant(0, "mm²"),
                    "the bars near the compressed face are stretched, and suffice",
                    "stretched",
                ),
            ),
        ),
        "mm²",
        eq=clause("6.1"),
        symbol="A_s,req",
        key=True,
        mistakes={
            "f_yk was used in place of f_yd": M / (f_yk * z),
            "the whole of d was taken as the lever arm": M / (f_yd * d),
            "the lever arm was taken as 0.9 d": M / (f_yd * 0.9 * d),
            "the lever arm was limited to 0.95 d, as British books do": M / (f_yd * minimum(z, 0.95 * d)),
        },
    )
    beam.verdict(
        ~too_large,
        "",
        "This moment needs compression bars of {A_sc_req}, a larger section or a stronger concrete. "
        "The check counts only the compression bars that you give as A_sc.",
    )


def _declare_bars(beam: Model, section: Section) -> None:
    f_ck, f_yk, b, h, d, h_f, b_f = beam.variables("f_ck f_yk b h d h_f b_f")
    A_sc, d_2, f_yd, lam, x_lim, sigma_sc_lim, A_s_req = beam.variables("A_sc d_2 f_yd lam x_lim sigma_sc_lim A_s_req")
    zone = Zone(beam, section)
    strength = section.strength
    no_bars = A_sc <= 0
    f_ctm = eurocode.declare_f_ctm(beam, f_ck)
    A_s_min = beam.step(
        "A_s_min",
        "Least tension steel",
        maximum(0.26 * f_ctm / f_yk, 0.0013) * b * d,
        "mm²",
        eq=clause("(9.1N)"),
        symbol="A_s,min",
        mistakes={"f_yd was used in place of f_yk": 0.26 * f_ctm / f_yd * b * d},
    )
    A_s_max = beam.step(
        "A_s_max",
        "Most steel at either face",
        cases((h_f <= 0, 0.04 * b * h, "rectangle"), otherwise=(0.04 * (b * h + (b_f - b) * h_f), "T-beam")),
        "mm²",
        eq=clause("9.2.1.1"),
        symbol="A_s,max",
    )
    widest = minimum(2 * h, Constant(250, "mm"))
    A_s_lim = beam.step(
        "A_s_lim",
        "Most tension steel that keeps the beam ductile",
        section.by_layout(
            lambda case: case.plus_forces(strength * case.width * lam * x_lim) / f_yd,
            lam * x_lim <= h_f,
            (no_bars, Force(A_sc * sigma_sc_lim, d - d_2)),
        ),
        "mm²",
        eq=clause("5.6.3"),
        symbol="A_s,lim",
    )
    most = minimum(A_s_lim, A_s_max)
    chosen = declare_bars(beam, maximum(A_s_req, A_s_min), most, Room(b, h - d, widest), clause("8.2"))
    helped = (chosen.area > A_s_lim) & (d_2 < x_lim)
    A_sc_use = beam.step(
        "A_sc_use",
        "Compression steel that the chosen bars need",
        AREA_NOTCH * ceil((A_sc + (chosen.area - A_s_lim) * f_yd / zone.top_stress(x_lim)) / AREA_NOTCH),
        "mm²",
        when=(helped, "the beam is ductile as it is, or compression bars cannot help"),
        symbol="A_sc,use",
    )
    allowed = chosen._replace(fit=chosen.fit & (A_sc <= A_s_max))
    beam.remark(chosen.fit & (A_sc > A_s_max), "No standard bars pass every check while A_sc is above {A_s_max}.")
    suggest_bars(beam, allowed, most, helped & (maximum(chosen.area, A_sc_use) <= A_s_max))


def _declare_strength(beam: Model, section: Section) -> None:
    f_yk, E_s, b, h, d, h_f, b_f = beam.variables("f_yk E_s b h d h_f b_f")
    A_sc, d_2, A_s, f_yd, lam, eps_cu3, xi_y = beam.variables("A_sc d_2 A_s f_yd lam eps_cu3 xi_y")
    zone = Zone(beam, section)
    strength = section.strength
    no_bars = A_sc <= 0
    x_y = beam.step(
        "x_y",
        "Depth of the neutral axis if all bars yield",
        section.by_layout(
            lambda case: case.less_forces(f_yd * A_s) / (lam * strength * case.width),
            f_yd * (A_s - A_sc) <= strength * b_f * h_f,
            (no_bars, Force(f_yd * A_sc, d - d_2)),
        ),
        "mm",
        eq=clause("6.1"),
        mistakes={"this is the depth of the block, not yet divided by lambda": f_yd * (A_s - A_sc) / (strength * b)},
    )

    def balances(with_flange: bool) -> Root:
        def sides(x: Expr) -> tuple[Expr, Expr]:
            concrete = zone.block_force(x) + zone.overhang_force(x) if with_flange else zone.block_force(x)
            return concrete + A_sc * zone.top_stress(x), A_s * minimum(E_s * eps_cu3 * (d - x) / x, f_yd)

        return Root(sides, between=(THINNEST_ZONE * d, d))

    all_yield = (x_y <= xi_y * d) & (no_bars | (E_s * eps_cu3 * (x_y - d_2) >= f_yd * abs(x_y)))
    depth_of_axis = cases(
        (all_yield, x_y, "all bars yield"),
        (h_f <= 0, balances(with_flange=False), "rectangle; not all bars yield"),
        otherwise=(balances(with_flange=True), "T-beam; not all bars yield"),
    )
    depth_of_axis.gives_reason = False
    x = beam.step(
        "x",
        "Depth of the neutral axis",
        depth_of_axis,
        "mm",
        eq=clause("6.1"),
        key=True,
        mistakes={"all bars were taken to yield": x_y, "this is the depth of the block": lam * x_y},
    )
    xi = beam.step("xi", "Relative depth of the neutral axis", x / d, eq=clause("5.6.3"), role="share")
    beam.step(
        "sigma_s",
        "Stress in the tension bars",
        cases((xi <= xi_y, f_yd, "they yield"), otherwise=(E_s * eps_cu3 * (d - x) / x, "they stay elastic")),
        "MPa",
        eq=clause("6.1"),
    )
    sigma_sc = beam.step(
        "sigma_sc",
        "Stress in the compression bars",
        zone.top_stress(x),
        "MPa",
        eq=clause("6.1"),
        when=(A_sc > 0, NO_TOP_BARS),
        mistakes={"the compression bars were taken to yield": f_yd},
    )
    beam.step(
        "M_Rd",
        "Moment of resistance",
        section.by_layout(
            lambda case: case.plus_moments(zone.block_moment(x, case.width)),
            lam * x <= h_f,
            (no_bars, Force(A_sc * sigma_sc, d - d_2)),
        ),
        "kN·m",
        eq=clause("6.1"),
        key=True,
        mistakes={
            "the lever arm was taken as d − x/2, without lambda": A_s * f_yd * (d - x / 2),
            "the height h was used in place of d": A_s * f_yd * (h - lam * x / 2),
            "f_yk was used in place of f_yd": A_s * f_yk * (d - lam * x / 2),
            "the moment of the compression bars or of the flange was left out": zone.block_moment(x, b),
        },
    )


def _declare_checks(beam: Model) -> None:
    M, A_sc, xi_lim, A_s = beam.variables("M A_sc xi_lim A_s")
    A_s_min, A_s_max, xi, M_Rd = beam.variables("A_s_min A_s_max xi M_Rd")
    beam.verify(
        "utilisation", "Bending", M <= M_Rd, eq=clause("6.1"), key=True, advice="Add bars, or make the beam deeper."
    )
    beam.verify(
        "u_xi", "Ductility", xi <= xi_lim, eq=clause("5.6.3"), advice="Add compression bars, or make the beam deeper."
    )
    beam.verify("u_min", "Least steel", A_s_min <= A_s, eq=clause("9.2.1.1"), advice="Use at least {A_s_min}.")
    beam.verify(
        "u_max", "Most steel", maximum(A_s, A_sc) <= A_s_max, eq=clause("9.2.1.1"), advice="Use a larger section."
    )
