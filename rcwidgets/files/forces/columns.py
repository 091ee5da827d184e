"""Our own layout of a table of load cases."""

from rcwidgets.files.tables import Column

TYPES = {
    "permanent": ("dead", "постоянная", "постоянное", "постоянные"),
    "long": ("long-term", "длительная", "длительное", "длительные"),
    "short": ("short-term", "кратковременная", "кратковременное", "кратковременные"),
    "special": ("accidental", "особая", "особое", "особые"),
    "skip": (),
}
COLUMNS = (
    Column(
        "case",
        "its name",
        kind="text",
        aliases=("load case", "name", "Загружение", "Нагрузка"),
        hints=("load", "Наименование", "Название"),
    ),
    Column(
        "type",
        "permanent, long, short or special",
        choices=TYPES,
        aliases=("Тип", "Вид"),
        hints=("load type", "duration", "Тип нагрузки", "Вид нагрузки"),
        blank=True,
    ),
    Column(
        "group",
        "cases of one group exclude each other",
        kind="text",
        aliases=("Группа",),
        hints=("load group", "groups", "exclusion group", "Группа взаимоисключения", "№ группы"),
        required=False,
        blank=True,
    ),
    Column(
        "gamma_f",
        "load factor",
        aliases=("γ_f",),
        hints=("load factor", "Коэффициент надёжности"),
        required=False,
        blank=True,
        above=0,
    ),
    Column(
        "N",
        "design force, compression positive",
        "kN",
        hints=("axial force", "Продольная сила"),
        at_least=-1e9,
        at_most=1e9,
    ),
    Column(
        "M",
        "design moment",
        "kN·m",
        hints=("moment", "bending moment", "Момент", "Изгибающий момент"),
        at_least=-1e9,
        at_most=1e9,
    ),
    *(
        Column(name, meaning, aliases=aliases, required=False, blank=True, at_least=0, at_most=most)
        for name, meaning, aliases, most in (
            ("psi_0", "under en-1990, its factor when another case leads", ("ψ_0",), 1),
            ("psi_2", "under en-1990, its quasi-permanent share", ("ψ_2",), 1),
            ("gamma_f_min", "lower load factor of a permanent case", ("γ_f,min", "gamma_inf", "gamma_f_inf"), None),
        )
    ),
    Column(
        "reversible",
        "yes if it acts with either sign",
        choices={"yes": ("y", "true", "1", "x", "±", "да"), "no": ("n", "false", "0", "нет")},
        aliases=("Знакопеременная", "Знакопеременное"),
        required=False,
        blank=True,
    ),
)
FACTORS = {column.name: column for column in COLUMNS if column.name in ("psi_0", "psi_2", "gamma_f_min")}
# A converted export keeps these, so that it can be edited, saved and read again.
EXTRAS = (
    Column("element", "if the table holds several", kind="text", required=False),
    Column("section", "or station, if it holds several", kind="text", required=False),
    Column("M_other", "moment in the other plane", "kN·m", required=False, blank=True),
    Column("step", "Max or Min of an envelope", kind="text", required=False, blank=True),
)
