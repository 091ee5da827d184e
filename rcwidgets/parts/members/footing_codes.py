"""What SP 63.13330 and EN 1992-1-1 each put into a pad."""

from rcwidgets.core.expression import Expr, cases, pi
from rcwidgets.core.functions import maximum, minimum
from rcwidgets.core.model import Model
from rcwidgets.core.solving import Root
from rcwidgets.parts import eurocode, sp63
from rcwidgets.parts.members import by_eurocode, by_sp63
from rcwidgets.parts.members.footing import DEEPEN, MORE_BARS, PadCode, open_value
from rcwidgets.parts.members.pieces import Piece
from rcwidgets.parts.members.reinforcement import UNCONFIRMED, advise
from rcwidgets.parts.sections import ec2_punching, sp63_punching

SP63_PUNCHING = Piece.of("sp63-punching", sp63_punching.declare, "Punching")
EC2_PUNCHING = Piece.of("ec2-punching", ec2_punching.declare, "Punching")
SINGLY = {"A_sc": 0, "A_sc_req": 0}


class SP63Pad(PadCode):
    shared = ("R_b", "R_bt", "gamma_b1", "R_s")
    load_factor = 1.15
    widest = 200
    depth = "h_0"

    def declare_shared(self, model: Model) -> None:
        sp63.declare_R_bt(model, sp63.declare_R_b(model))
        meaning = "Factor on concrete (0.9 for long-term load)"
        model.input("gamma_b1", meaning, sp63.LONG_TERM, slider=(0.7, 1, 0.05), at_most=1, rare=True)
        sp63.declare_R_s(model)
        sp63.refuse_wire_and_plain_bars(model)

    def _section(self, model: Model) -> dict[str, object]:
        M, B, h, a, h_0 = model.variables("M B h a h_0")
        return {"M": M, "b": B, "h": h, "a": a, "h_0": h_0, "a_c": 1, "R_sc": 0, **SINGLY}

    def needed_steel(self, model: Model, final: bool) -> Expr:
        part = self.section(model, by_sp63.BENDING, "", self._section(model), "A_s_req A_s_min")
        return maximum(part["A_s_req"], part["A_s_min"])

    def declare_checks(self, model: Model) -> None:
        N, B, c, p, overhang, h_0, A_s, A_s_min, xi_R = model.variables("N B c p l h_0 A_s A_s_min xi_R")
        bind = self._section(model) | {"A_s": A_s, "A_s_min": A_s_min, "xi_R": xi_R}
        bending = self.section(model, by_sp63.BENDING, "b", bind, "utilisation u_xi u_min")
        advise(bending, ["utilisation"], MORE_BARS)
        advise(bending, ["u_xi"], DEEPEN)

        within = c + 2 * h_0 < B
        F = model.step(
            "F",
            "Punching force, less the soil under the cone",
            cases((within, N - p * (c + 2 * h_0) ** 2, "usual case"), otherwise=(0, "the cone covers the whole base")),
            "kN",
            eq=sp63.clause("8.1.47"),
            role="load",
            mistakes={
                "the soil under the cone was not subtracted": N,
                "only the soil within the contour was subtracted": N - p * (c + h_0) ** 2,
            },
        )
        cone = self.section(model, SP63_PUNCHING, "p", {"F": F, "c_1": c, "c_2": c, "h_0": h_0}, "F_b")
        when = (within, "the cone covers the whole base")
        model.verify("u_punching", "Punching", F <= cone["F_b"], eq=sp63.clause("8.1.47"), when=when, advice=DEEPEN)

        Q = model.step("Q", "Shear force at the column's face", p * B * overhang, "kN", role="load")
        none = dict.fromkeys(("A_sw", "q_sw", "q_w", "q_sw_req", "s_max", "Q_sw"), 0)
        bind = {"Q": Q, "q": p * B, "b": B, "h_0": h_0, **none}
        advise(self.section(model, by_sp63.SHEAR, "v", bind, "u_Q u_support", "v"), ["u_Q", "u_support"], DEEPEN)

    def missing_anchorage(self, model: Model) -> Expr:
        overhang, cover, d_bar, A_s, A_s_req = model.variables("l cover d_bar A_s A_s_req")
        bind = {"d_s": d_bar, "k_A": minimum(A_s_req / A_s, 1), "eta_1": 2.5, "alpha_1": 1}
        return self.section(model, by_sp63.ANCHORAGE, "an", bind, "l_an", "1")["l_an"] - (overhang - cover)


class EurocodePad(PadCode):
    shared = ("f_ck", "f_yk", "gamma_c", "f_cd", "f_yd", "f_ctm", "a_0")
    load_factor = 1.4
    widest = 250
    depth = "d"

    def declare_shared(self, model: Model) -> None:
        f_ck = eurocode.declare_f_ck(model, "C30/37")
        f_yk = eurocode.declare_f_yk(model)
        eurocode.declare_f_cd(model, f_ck)
        eurocode.declare_f_yd(model, f_yk)
        eurocode.declare_f_ctm(model, f_ck)
        B, c = model.variables("B c")

        def no_slope(a: Expr) -> tuple[Expr, Expr]:
            """The utilisation is in proportion to a (B² − c² − 4ac − πa²)/(4c + 2πa)."""
            outside = B**2 - c**2 - 4 * a * c - pi * a**2
            return (4 * c) * outside, a * (4 * c + 2 * pi * a) ** 2

        meaning = "Distance at which the punching stress is worst"
        model.step("a_0", meaning, Root(no_slope, between=(0 * B, B / 2)), "mm", role="size")

    def _section(self, model: Model) -> dict[str, object]:
        M, B, h, d = model.variables("M B h d")
        return {"M": M, "b": B, "h": h, "d": d, **SINGLY, **by_eurocode.NO_COMPRESSION_BARS}

    def needed_steel(self, model: Model, final: bool) -> Expr:
        part = self.section(model, by_eurocode.BENDING, "", self._section(model), "A_s_req A_s_min xi_y")
        B, c, p, d, f_yd = model.variables("B c p d f_yd")
        tie = eurocode.clause("9.8.2.2")
        look = {"slider": (150, 1400, 5), "rare": True, "eq": tie, "role": "lever arm"}
        z_i = open_value(model, final, "z_i", "Lever arm of the tie", 0.9 * d, "mm", **look)
        force = p * B * (B / 2 - 0.35 * c) ** 2 / (2 * z_i)
        F_s = model.step("F_s", "Greatest force in the bars as a tie", force, "kN", eq=tie, role="other")
        A_s_tie = model.step("A_s_tie", "Steel needed for the tie", F_s / f_yd, "mm²", symbol="A_s,tie")
        return maximum(part["A_s_req"], A_s_tie, part["A_s_min"])

    def declare_checks(self, model: Model) -> None:
        N, B, c, p, overhang, d, A_s, A_s_tie, a_0 = model.variables("N B c p l d A_s A_s_tie a_0")
        same = {name: model.variable(name) for name in ("A_s", "A_s_min", "lam", "eta", "eps_cu3", "xi_y", "xi_lim")}
        bending = self.section(model, by_eurocode.BENDING, "b", self._section(model) | same, "utilisation u_xi u_min")
        advise(bending, ["utilisation"], MORE_BARS)
        advise(bending, ["u_xi"], DEEPEN)
        model.warn(
            A_s < A_s_tie * (1 - 1e-9),
            "The bars, {A_s}, are less than the {A_s_tie} of the code's tie model, which takes the moment a little "
            "inside the column. Many books design for the moment at the face alone.",
        )

        slips = {"the shear was taken at the column's face": p * B * overhang}
        shear = p * B * maximum(overhang - d, 0)
        V = model.step("V_Ed", "Shear force at d from the column", shear, "kN", role="load", mistakes=slips)
        strip = self.section(model, by_eurocode.SHEAR, "v", {"V": V, "b": B, "d": d, "A_sl": A_s}, "V_Rd_c")
        model.verify("u_V", "Shear across the pad", V <= strip["V_Rd_c"], eq=eurocode.clause("6.2.2"), advice=DEEPEN)

        bind = {"V": N, "beta": 1, "c_1": c, "c_2": c, "d": d} | {
            name: strip[name] for name in ("rho_l", "v_c", "v_min")
        }
        slab = self.section(model, EC2_PUNCHING, "p", bind, "v_Rd_c u_face")
        advise(slab, ["u_face"], "Make the pad deeper or the column wider.")
        base = eurocode.clause("6.4.4")
        slips = {"only the perimeter at 2 d was checked": 2 * d, "only the perimeter at d was checked": d}
        meaning = "Column face to the perimeter that governs"
        a = model.step("a_crit", meaning, minimum(a_0, 2 * d), "mm", eq=base, mistakes=slips, role="size")
        slips = {"the corners were drawn square": 4 * c + 8 * a}
        u = model.step("u_crit", "Length of that perimeter", 4 * c + 2 * pi * a, "mm", eq=base, mistakes=slips)
        V_red = model.step(
            "V_red",
            "Punching force, less the soil within the perimeter",
            N - p * (c**2 + 4 * a * c + pi * a**2),
            "kN",
            eq=eurocode.clause("(6.48)"),
            symbol="V_Ed,red",
            role="load",
            mistakes={"the soil within the perimeter was not subtracted": N},
        )
        v_Ed = model.step("v_Ed", "Shear stress on the perimeter", V_red / (u * d), "MPa", eq=eurocode.clause("(6.49)"))
        v_Rd = model.step(
            "v_Rd",
            "Resistance on the perimeter",
            slab["v_Rd_c"] * 2 * d / a,
            "MPa",
            eq=eurocode.clause("(6.50)"),
            note=UNCONFIRMED,
            mistakes={"the factor 2 d / a was left out": slab["v_Rd_c"]},
        )
        model.verify("u_punching", "Punching", v_Ed <= v_Rd, eq=base, advice=DEEPEN)

    def missing_anchorage(self, model: Model) -> Expr:
        B, c, h, p, z_i, cover, d_bar, A_s, f_yd = model.variables("B c h p z_i cover d_bar A_s f_yd")
        tie = eurocode.clause("9.8.2.2")
        x = model.step("x_an", "Edge to the first crack", minimum(h / 2, B / 2 - 0.35 * c), "mm", eq=tie, role="size")
        force = p * B * x * (B / 2 - 0.35 * c - x / 2) / z_i
        F_x = model.step("F_x", "Force in the bars at that crack", force, "kN", eq=tie, role="other")
        plain = dict.fromkeys(("eta_1", "alpha_1", "alpha_235", "alpha_4"), 1)
        bind = {"phi": d_bar, "sigma_sd": minimum(F_x / A_s, f_yd), **plain}
        return self.section(model, by_eurocode.ANCHORAGE, "an", bind, "l_bd")["l_bd"] - (x - cover)
