"""A column with almost no moment, by the factor phi of SP 63.13330."""

from rcwidgets.core.expression import Cases, Constant, Expr, cases
from rcwidgets.core.functions import ceil, maximum, minimum
from rcwidgets.core.lookup import Lookup
from rcwidgets.core.model import Model
from rcwidgets.core.variables import Step
from rcwidgets.parts import sp63
from rcwidgets.parts.sections.column_rules import PLAIN_CONCRETE, declare_least_ratio
from rcwidgets.parts.sp63 import clause

SHORT_TERM: dict[float, float] = {10: 0.9, 20: 0.85}
LONG_TERM: dict[float, float] = {6: 0.92, 10: 0.9, 15: 0.83, 20: 0.7}
LONG_TERM_B60: dict[float, float] = {6: 0.91, 10: 0.89, 15: 0.8, 20: 0.65}
B55 = Constant(30, "MPa")
PLACE = clause("8.1.16")


def _long_term_phi(lambda_h: Step, R_b: Expr) -> Cases:
    """Both rows of the table as one step."""
    strong, usual = (Lookup(lambda_h, rows, "") for rows in (LONG_TERM_B60, LONG_TERM))
    table = Cases(
        [*((R_b > B55) & condition for condition in strong.conditions), R_b > B55, *usual.conditions],
        strong.formulas + usual.formulas,
        strong.labels + usual.labels,
        [*(f"B60 {key}" for key in strong.branch_keys), *usual.branch_keys],
    )
    table.gives_reason, table.cells = False, [*strong.cells, *usual.cells]
    return table


def declare(column: Model) -> None:
    _declare_data(column)
    _declare_strength(column)
    _declare_checks(column)


def _declare_data(column: Model) -> None:
    N = column.input("N", "Axial force, compression +", 2400, "kN", slider=(100, 8000, 10), role="load")
    column.input("N_l", "Long-term part of the force", N, "kN", slider=(0, 8000, 10))
    column.input("M", "Moment, only to see if the method holds", 0, "kN·m", slider=(0, 100, 1), role="load")
    l_0 = column.input("l_0", "Effective length", 4800, "mm", slider=(1000, 8000, 100))
    b = column.input("b", "Width", 400, "mm", slider=(250, 800, 10))
    h = column.input("h", "Depth, in the plane of the moment", 400, "mm", slider=(250, 800, 10))
    A_s_tot = column.input(
        "A_s_tot", "All the bars, such as 4Ø25", "4Ø25", "mm²", slider=(0, 12000, 10), symbol="A_s,tot"
    )
    sp63.declare_R_b(column)
    R_s = sp63.declare_R_s(column)
    sp63.declare_R_sc(column, R_s)
    column.require(A_s_tot < b * h, "The bars, {A_s_tot}, do not fit in a section {b} by {h}.", A_s_tot)
    column.require(
        l_0 <= 20 * minimum(b, h),
        "l_0 = {l_0} is over 20 times the smaller side, where the table of phi ends. Use sp63-column.",
        l_0,
    )


def _declare_strength(column: Model) -> None:
    N, N_l, l_0, b, h, A_s_tot, R_b, R_sc = column.variables("N N_l l_0 b h A_s_tot R_b R_sc")
    A = column.step("A", "Area of the section", b * h, "mm²")
    lambda_h = column.step("lambda_h", "Length over the smaller side", l_0 / minimum(b, h))
    phi_sh = column.lookup("phi_sh", "Buckling factor, whole load", lambda_h, SHORT_TERM, hold_ends=True, eq=PLACE)
    note = "the table has one row for B20 to B55, and a lower one for B60"
    phi_lt = column.step(
        "phi_lt", "Buckling factor, long-term load", _long_term_phi(lambda_h, R_b), eq=PLACE, note=note
    )
    plain = A_s_tot <= 0
    N_u = column.step(
        "N_u",
        "Capacity for the whole load",
        cases(
            (~plain, phi_sh * (R_b * A + R_sc * A_s_tot), "with bars"),
            otherwise=(phi_sh * PLAIN_CONCRETE * R_b * A, "plain concrete"),
        ),
        "kN",
        eq=PLACE,
        key=True,
    )
    N_ul = column.step(
        "N_ul",
        "Capacity for the long-term load",
        cases(
            (~plain, phi_lt * (0.9 * R_b * A + R_sc * A_s_tot), "with bars"),
            otherwise=(phi_lt * PLAIN_CONCRETE * 0.9 * R_b * A, "plain concrete"),
        ),
        "kN",
        eq=PLACE,
        key=True,
        mistakes={"the factor 0.9 on the concrete was left out": phi_lt * (R_b * A + R_sc * A_s_tot)},
    )
    A_sh = column.step("A_sh", "Steel for the whole load", maximum((N / phi_sh - R_b * A) / R_sc, 0), "mm²")
    A_lt = column.step("A_lt", "Steel for the long-term load", maximum((N_l / phi_lt - 0.9 * R_b * A) / R_sc, 0), "mm²")
    column.step("A_s_req", "Steel that strength needs", maximum(A_sh, A_lt), "mm²", key=True, symbol="A_s,req")
    column.step("utilisation", "Demand over resistance", maximum(N / N_u, N_l / N_ul), key=True)


def _declare_checks(column: Model) -> None:
    N, N_l, M, b, h, A_s_tot = column.variables("N N_l M b h A_s_tot")
    R_b, A, lambda_h, A_s_req, utilisation = column.variables("R_b A lambda_h A_s_req utilisation")
    mu_min = declare_least_ratio(column, lambda_h, all_round=True)
    A_s_min = column.step("A_s_min", "Least steel", mu_min * A, "mm²", eq=clause("10.3.6"), symbol="A_s,min")
    notch = Constant(10, "mm²")
    column.step("A_s_use", "Steel to provide", notch * ceil(maximum(A_s_req, A_s_min) / notch), "mm²", symbol="A_s,use")
    column.verify("u_min", "Least steel", A_s_min <= A_s_tot, eq=clause("10.3.6"), advice="Use at least {A_s_use}.")
    column.verify(
        "u_e",
        "The force is central enough for this method",
        M / N <= h / 30,
        eq=PLACE,
        when=(M > 0, "there is no moment"),
        advice="Use sp63-column.",
    )
    holds = (utilisation <= 1) & (A_s_tot >= A_s_min) & (M <= N * h / 30)
    column.verdict(holds, "The column is strong enough: its utilisation is {utilisation}.", "")
    column.verdict(utilisation <= 1, "", "Not enough capacity: the bars are {A_s_tot}, and {A_s_use} are needed.")

    column.warn(
        M > N * h / 30, "M = {M} puts the force more than h/30 off centre, so this method is unsafe. Use sp63-column."
    )
    column.warn(
        minimum(b, h) < Constant(300, "mm"),
        "With a side under 300 mm, the accidental eccentricity of 10 mm is over 1/30 of it. "
        "Check with sp63-column too.",
    )
    column.warn(
        (R_b < Constant(11.5, "MPa")) | (R_b > Constant(33, "MPa")),
        "The long-term values of phi are for classes B20 to B60, and R_b = {R_b} is outside them.",
    )
    column.warn(N_l > N, "The long-term part N_l = {N_l} is larger than the whole force N = {N}.")
    column.warn(
        A_s_tot < A_s_min,
        "A_s_tot = {A_s_tot} is below the least steel, so the code counts the column as plain concrete. "
        "Check that with sp63-column and A_s = 0.",
        redraws=False,
    )
    column.warn(maximum(A_s_tot, A_s_req) > 0.1 * A, "The bars would fill over a tenth of the section. Make it larger.")
