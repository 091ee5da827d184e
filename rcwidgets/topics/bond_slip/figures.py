"""The panels' pictures and the workbook's figures."""

import numpy as np

from rcwidgets.declare import Axis, Message, Picture, Result
from rcwidgets.topics.bond_slip import cracking, stepwise, topic
from rcwidgets.topics.bond_slip.calculators import bond, law
from rcwidgets.topics.bond_slip.cracking_tie import tie
from rcwidgets.topics.bond_slip.evidence import GROUPS, first_two_cracks, rerun

FORCE = Axis("Tensile force N", "kN")


def bond_law(result: Result) -> list[float]:
    return [result.base(variable.name) for variable in law]


def profile(result: Result) -> stepwise.Profile:
    return stepwise.march(result.base("s_0"), result["slices"], result.base("c"), *bond_law(result))


@bond.drawing
def draw_bond(result: Result) -> Picture:
    picture = Picture(
        "The bond law with the part that is in use, and the strains beside a crack by slices and by the fit."
    )
    x, slip, tau, gap = profile(result)
    chart = picture.chart("The bond law", Axis("Slip s", "mm", keep_unit=True), Axis("Bond stress tau", "MPa"))
    last = max(1.2 * result["s_3"], 1.1 * result["s_0"])
    slips = np.sort(np.r_[last * np.linspace(0, 1, 60) ** 2, result["s_1"], result["s_3"]])
    chart.line(slips, stepwise.bond_stress(slips, *bond_law(result)), colour="ink")
    chart.band(slip, 0, tau, "in use", colour="compression")
    chart.here(slip[-1], tau[-1])

    chart = picture.chart("Strains beside the crack", Axis("Distance from the crack", "mm"), Axis("Strain", "‰"), 1.6)
    stiffness, at_crack = result["rho"] * result["alpha_E"], result.value("eps_sII", "‰")
    end = 1.1 * max(x[-1], result["l_t"])
    distance, in_concrete = np.r_[end, x[-1] - x], (at_crack - 1000 * np.r_[0, gap]) / (1 + stiffness)
    chart.line(distance, at_crack - in_concrete, "steel, by slices", colour="steel")
    if result["slices"] <= 40:
        chart.points(distance[1:], at_crack - in_concrete[1:], colour="steel", size=4)
    chart.line(distance, stiffness * in_concrete, "concrete, by slices", colour="tension", dashes="-.")
    along = np.linspace(0, end, 60)
    fitted = at_crack * (1 - cracking.recovered(along / result["l_t"]) / (1 + stiffness))
    chart.line(along, fitted, "steel, by the fitted formula", colour="compression", dashes="--")
    chart.vline(x[-1], "transfer length")
    return picture


@tie.drawing
def draw_tie(result: Result) -> Picture:
    picture = Picture(
        "The concrete's stress and strength along a cracked tie, and the cracks counted as the force rises."
    )
    N, N_cr, N_ult, L, f_ctm = (result.base(name) for name in ("N", "N_cr", "N_ult", "L", "f_ctm"))
    story = cracking.history(L, result["L_m"], result["v"], int(result["pattern"]), max(N, N_ult) / N_cr)
    cracks = story.cracks(N / N_cr)
    edges = np.r_[0, cracks, L]
    after = np.clip(np.searchsorted(edges, story.x), 1, edges.size - 1)
    distance = np.minimum(story.x - edges[after - 1], edges[after] - story.x)
    stress = f_ctm * N / N_cr * cracking.recovered(distance / max(result["l_t"], 1e-9))

    along = Axis("Position along the tie", "mm", (0, None))
    chart = picture.chart(
        "A crack forms where the stress reaches the strength", along, Axis("Concrete stress", "MPa"), 2.4
    )
    chart.line(story.x, f_ctm * story.strength, "strength", colour="grey", weight=1.1)
    chart.line(story.x, stress, "stress", colour="tension", dashes="-")
    # The tie itself, above the curves, with each crack as wide as its share of the widest.
    low, depth = f_ctm * (story.strength.max() + 0.1), 0.22 * f_ctm
    chart.rectangle(0, low, L, depth)
    if cracks.size:
        opened = cracking.widths(cracks, L, result["l_t"], result["eps_sII"])
        chart.bars(
            cracks, low + depth, base=low, thickness=0.008 * L * opened / opened.max(), colour="ink", edge="none"
        )
    chart.line([0, L], low + depth / 2, colour="steel", dashes="-", weight=2.5)

    count = picture.chart("Cracks against force", FORCE, Axis("Number of cracks"))
    top = max(N, N_ult) / 1000
    forces = story.forces[story.forces * N_cr / 1000 <= top] * N_cr / 1000
    count.line(np.r_[0, np.repeat(forces, 2), top], np.repeat(np.arange(forces.size + 1), 2))
    count.here(result["N"], cracks.size)
    count.handle(result["N"], cracks.size, across="N", label="Force")
    count.vline(result["N_cr"], "cracking force")
    return picture


@topic.figure
def sketch() -> Picture:
    picture = Picture("The transfer zone beside a crack, and the forces on one slice of its bar.", height=250)
    side = picture.sketch("Beside a crack", width=1.6, x=(-30, 800), y=(-190, 170))
    side.rectangle(0, -100, 620, 200)
    side.rectangle(0, -12, 680, 24, colour="steel")
    side.rectangle(400, -100, 36, 200, colour="compression", opacity=0.25, edge="none")
    side.text(418, 100, "slice", "above")
    side.arrow((685, 0), (790, 0), "N", colour="tension")
    for head, size in ((215, 25), (300, 48), (460, 65), (540, 75)):
        side.arrow((head + size, 32), (head, 32), colour="compression", weight=1.2)
    side.text(300, 42, "bond on the bar", "above", colour="compression")
    side.line(140, [-125, 100], colour="grey", dashes=":")
    side.text(140, 100, "no slip, x = 0", "above")
    side.text(620, 100, "crack, slip s_0", "above")
    side.dimension((140, -130), (620, -130), "transfer length l_t", "below")
    piece = picture.sketch("The bar in one slice", x=(-135, 275), y=(-105, 95))
    piece.rectangle(0, -25, 120, 50, colour="steel")
    piece.arrow((-3, 0), (-90, 0), "σ", colour="tension")
    piece.arrow((123, 0), (255, 0), "σ + Δσ", colour="tension")
    for sign in (-1, 1):
        piece.arrow((110, 36 * sign), (10, 36 * sign), colour="compression")
    piece.text(60, 40, "τ(s)", "above", colour="compression")
    piece.dimension((0, -62), (120, -62), "Δx", "below")
    return picture


@topic.figure
def experiment() -> Picture:
    picture = Picture(
        "The paper's fit against the stepwise solution, over the ranges of its numerical experiment.", 330
    )
    rows = rerun()
    lengths = (
        Axis("Transfer length by slices", "mm", (50, 10000), log=True),
        Axis("Fitted transfer length", "mm", (50, 5000), log=True),
    )
    chart = picture.chart("Every case", *lengths)
    for group in GROUPS:
        chosen = rows[rows["group"] == group]
        chart.points(chosen["l_t_steps"], chosen["l_t"], group, size=2.5, opacity=0.5)
    chart.line([50, 5000], [50, 5000], colour="ink", dashes="-", weight=1)
    ratio = Axis("Fitted length over length by slices", limits=(0.6, 1.2))
    chart = picture.chart("Ribbed bars, bond still rising", Axis("Force over yield force", limits=(0.1, 1.1)), ratio)
    rising = rows[rows["group"] == GROUPS[0]].groupby("load")["fit"]
    chart.band(rising.min().index, rising.min(), rising.max(), "least to greatest", series=0)
    chart.line(rising.median().index, rising.median(), "median", series=0)
    chart.hline(1)
    return picture


@topic.figure
def cracking_tests() -> Picture:
    picture = Picture("The loads at which two specimens cracked, among random ties like them.", 280)
    for specimen in topic.dataset("specimens.csv").to_dict("records"):
        axes = Axis("Tensile force N", "kN", (60, 135), zero=False), Axis("Random ties cracked", "%", (0, 105))
        chart = picture.chart(Message("Ø{d} specimen", d=specimen["d"]), *axes)
        seen = (specimen["N_first"], specimen["N_second"])
        for series, (forces, force) in enumerate(zip(first_two_cracks(specimen).T, seen, strict=True)):
            calculated, tested = (
                ("first crack", "first crack in the test"),
                ("second crack", "second crack in the test"),
            )[series]
            chart.line(np.sort(forces), np.linspace(0, 100, forces.size), calculated, series=series)
            if np.isfinite(force):
                chart.points(force, 100 * np.mean(forces <= force), tested, series=series, size=9)
    return picture
