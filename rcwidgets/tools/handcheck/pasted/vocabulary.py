"""The words of a page of concrete design, in English and Russian. This is data: the grammar knows none of them.

Patterns are matched in lower case, with ё written as е. A name that a calculator does not have is passed over.
"""

import re
from typing import Any


def _any(words: str) -> re.Pattern[str]:
    """Patterns with ' | ' between them. Each must start a word."""
    choices = re.sub(r"\s+\|\s+", "|", words.strip())
    return re.compile(rf"(?<![^\W\d])(?:{choices})")


def lowered(text: str) -> str:
    return text.lower().replace("ё", "е")


# Short words that are never a symbol, unless a sign stands beside them.
_SMALL = """a an as at be by do if in is it no of ok on or so to up we and are but for per the use say try all bar
    top new vs
    а в и к о с у я не на по из от до за же то да но ее их мы ок шт"""
SMALL_WORDS = frozenset(_SMALL.split())
NUMBER_WORDS = {
    word: number
    for number, words in enumerate(
        (
            "one single один одна одного одно",
            "two double два две двух двумя",
            "three три трех тремя",
            "four четыре четырех четырьмя",
            "five пять пяти пятью",
            "six шесть шести шестью",
            "seven семь семи",
            "eight восемь восьми восемью",
            "nine девять",
            "ten десять десяти",
            "eleven",
            "twelve двенадцать",
        ),
        1,
    )
    for word in words.split()
}
_COUNT = rf"(?:\d\d?|{'|'.join(sorted(NUMBER_WORDS, key=len, reverse=True))})"
_SIZE = r"(?:[5-8]|1[02468]|2[0258]|3[26]|40)(?![.,]?\d)"
_MM = r"(?: ?(?:mm|мм)\b)"
_BAR = r"(?:(?:main|tension|compression|ribbed|longitudinal|top|bottom|plain|deformed) )?(?:re)?bars?\b"
_LINK = r"(?:(?:vertical|closed|shear) )?(?:links?|stirrups?|legs?|studs?)\b"
_GREEK_NAMES = "альфа бета гамма дельта дзета эта лямбда мю кси ро сигма фи пси"
_GREEK_IN_RUSSIAN = dict(zip(_GREEK_NAMES.split(), "αβγδζηλμξρσφψ", strict=True))
_SYMBOL = r"lambda|alpha|sigma|rho|xi|(?-i:[A-HJ-ZА-Мb-hk-zα-ω]'?_?(?:s|sw|b|0|Rd)?'?)"
_SUBSCRIPT = r"lim|min|max|req'?d?|required|prov|provided|ult|eff|crc?|tot|тр|треб|факт|(?-i:Ed|Rd(?:,\w+)?)"
LEGS = re.compile(
    rf"(?<![\w.,])(?P<count>{_COUNT})(?:-?х)?[- ]?(?:vertical )?(?:leg(?:s|ged)?\b|ветв\w*|срезн\w*)"
    rf"|(?:ветв\w+|legs)(?: хомутов)?[ :=-]+(?:n\w? ?= ?)?(?P<after>[1-6])(?![.,]?\d| ?[·×x*Ø])",
    re.I,
)


def _counted(found: re.Match[str]) -> str:
    """From pairs of a count and a diameter."""
    pairs = zip(found.groups()[::2], found.groups()[1::2], strict=True)
    return "+".join(f"{NUMBER_WORDS.get(lowered(count), count)}Ø{size}" for count, size in pairs if count)


# Ways of writing, each with the one that the grammar reads.
REWRITES = [
    (re.compile(pattern, re.I), plain)
    for pattern, plain in (
        (r"\b(?:кв|sq)\.? ?(мм|см|м|mm|cm|m)\b", r"\1²"),
        (r"\b(мм|см|м) ?кв\b\.?", r"\1²"),
        (r"\bc/c\b|\bcrs\b|\bctrs\b", " centres"),
        (r"\bo\.k\.", "OK"),
        (r" (?:vs\b\.?|versus|против)(?= )", ";"),
        (rf"((?:@|\bat|\bшаг\w*) ?\d+{_MM}?(?: +centres)?) ?[=≈](?= ?[\d.,]+ ?(?:mm|мм|cm|см)(?:²|\^?2))", r"\1,"),
        (r"((?<![=\d·×*/(.,+-])(?<![=·×*/+-] )\b\d+[xх×]\d+) (?=[^\W\d]\w* ?= ?[\d.,]+ ?[^\W\dxх])", r"\1; "),
        (rf"(?<![^\W\d])(?-i:HA) ?(?={_SIZE})", "Ø"),
        (rf"\b(try|use|provide|adopt|keep|take|choose) (\d\d?) ?[x×] ?({_SIZE})(?! ?[x×*/.]\S?\d){_MM}?", r"\1 \2Ø\3"),
        (
            r"\b(\w+)[/×](\w+)[/×](\w+) ?= ?([\d.,]+)[/×]([\d.,]+)[/×]([\d.,]*\d) ?([mcмс]?[mм]\b)(?! ?=)",
            r"\1 = \4 \7; \2 = \5 \7; \3 = \6 \7",
        ),
        (r"\)[_,](?=[^\W\d]{1,9} ?[=≈])", ")"),
        (
            rf"\b(?:{'|'.join(_GREEK_IN_RUSSIAN)})(?![а-я]{{2}})(?=\S* ?=)",
            lambda found: _GREEK_IN_RUSSIAN[lowered(found[0])],
        ),
        (rf"(?<![\w,])((?:{_SYMBOL})(?:,\w+)?) \(?({_SUBSCRIPT})\)?(?= ?[=≈<>≤≥])", r"\1,\2"),
        (r"\bт\. ?[кед]\.", ","),
        (r"\b(?:i\.e|e\.g)\.", ","),
        (r"(?<=[мНm²2]) ?(?:/ ?(?:пог\.? ?м|п\.? ?м|м\.? ?п)\b\.?|на (?:1 |один )?(?:пог\w*\.? ?)?м(?:етр)?\b)", "/м"),
        (r"(?<=[mN²2]) per (?:m|metre|meter)\b", "/m"),
        (r"(?<=\d) ?(?:метр(?:а|ов)?|met(?:re|er)s?)\b", " m"),
        (r"(?<=\d) ?(?:percent|per cent|процент\w*)", " %"),
        (r"(?<=\d) ?(?:degrees?|градус\w*)", "°"),
        (r"(?<=\d)( ?(?:mm|мм|cm|см|m|м))? (?:by|на) (?=\d+(?:[.,]\d+)? ?(?:mm|мм|cm|см)\b)", r"\1 × "),
        (r"(?: |(?<![^\W\dx]))(?:cot|ctg|cotg) ?(?:\( ?(?:θ|theta) ?\)|θ|theta)", " cotθ"),
        (r"(?: |(?<![^\W\dx]))(?:tan|tg) ?(?:\( ?(?:θ|theta) ?\)|θ|theta)", " tanθ"),
        (r"\b(sin|cos|tan) ?(?:\^\(?-1\)?|⁻¹)|\ba(sin|cos|tan)\b", r"arc\1\2"),
        (r"\bgrade ([456][05]0)([ABC]?)\b|\bS([456]00)\b", r"B\1\3"),
        (r"(?<=\S )(?-i:([AАBВ]))[- ](?=(?:240|300|400|500)[CСBВ]?\b(?! ?(?:[×xх*]|mm|мм)))", r"\1"),
        (r"(?<=\S )(?-i:([BВ]))[- ](?=[1-6][05]\b(?![.,]\d| ?(?:[×xх*=]|[mcмс][mм])))", r"\1"),
        (rf"\b(?:диаметр\w*|diameter(?: of)?|dia\b\.?) ?(?:d\w? ?= ?)?(?:Ø ?)?({_SIZE}){_MM}?(?! ?(?:см|cm))", r"Ø\1"),
        (rf"(?<![\w.,])({_SIZE})-?{_MM}(?:[- ](?:diameter|dia\b\.?|Ø))", r"Ø\1"),
        (rf"(?<![\w.,Ø=])(?<!= )({_SIZE})-?{_MM} (?={_BAR}|{_LINK})", r"Ø\1 "),
        (
            rf"((?:{_BAR}|{_LINK})(?= of| are)|(?<!до )стерж\w+|хомут\w+)"
            rf" (?:of |по |are )?({_SIZE}){_MM}(?! ?(?:centres|apart))",
            r"\1 Ø\2",
        ),
        (rf"((?:^|[,;.] )(?:{_BAR}|{_LINK})):? ({_SIZE}){_MM}(?=[,;.]|$)", r"\1 Ø\2"),
        (
            rf"(?<![\w.,/])({_COUNT}) ?(?:nos?\b\.?|nr\b\.?|шт\b\.?|{_BAR}|(?:\w+ )?стерж\w+)? ?(?:of )?"
            rf"(?:[AАBВ]\d\d\d\w? )?(?:Ø ?|(?<= )d ?= ?|(?-i:[HT]))({_SIZE})",
            _counted,
        ),
        (rf"\b({_COUNT}) ({_SIZE})'?s\b(?: and ({_COUNT}) ({_SIZE})(?:'?s)?\b)?", _counted),
        (rf"(?<![\w.,])(\d\d?) ?nos?\b\.? ?({_SIZE}){_MM}?", r"\1Ø\2"),
    )
]
# What cites a place in a book. Its numbers are no data.
REFERENCE = re.compile(
    r"(?:\b(табл\w*|tables?|clauses?|cl|eqn?|equation|expr?|expression|fig|figure|annex|step|example|problem|question|"
    r"пункт\w*|пп?|формул\w*|ф-л\w|рис|прил\w*|пример|задач\w|задание|вариант\w*|группа)|§|№)\.? ?№? ?"
    r"\(?(?:[A-ZА-Я]\.)?\d+(?:\.\d+)*[a-zNа-я]?(?:\(\d\))?\)?(?![\w,]\d| ?(?:mm|мм|kN|кН|[=·×*/]))"
    r"|\b(?:СП|СНиП|ГОСТ|SP|(?:BS )?EN|Eurocode|Еврокод\w*) ?\d[\d.:*-]*|\bEC ?2\b"
    r"|(?<![\w.,])\d+\.\d+\.\d+(?:\.\d+)*(?:\(\d\))?|(?<=\s)[(\[]\d\d?\.\d\d?(?:[a-zN]|\.[ab])[)\]]",
    re.I,
)

ADOPTS = _any(
    r"""take | taking | say\b | use\b | using | try\b | adopt | provid | choose | chosen | select | increase | reduce
    | round | hence | принима | принят | прим[е]м | приним | назнача | подбира | выбира | ставим | устанавлива
    | увеличива | уменьша | округл | окончательно | сортамент | берем | возьмем"""
)
TENTATIVE = _any(
    r"""guess | assum | estimat | rough | approx | prelimin | initial | trial | first (?:pass | attempt) | conservativ
    | iterat | simplif | to start | предварит | задад | задаем | задав | ориентиров | приближ | предполо | оптимальн
    | итерац | попытк | в запас | упрощ | прикид"""
)
FROM_A_TABLE = _any(r"табл | интерпол | график | table | chart | interpol")
TABLE_ROWS = _any(r"табл | интерпол | между | table | interpol | between")
# A word before a symbol, and the ending that it gives to the name.
QUALIFIERS = (
    (_any(r"min | миним | least | наименьш"), "_min"),
    (_any(r"max | максим | наибольш | предельн | limit"), "_max"),
    (_any(r"limit | balanc | граничн"), "_lim"),
    (_any(r"requir | need | треб | необходим"), "_req"),
    (_any(r"длительн | long-term | sustained"), "_l"),
)

# What a page concludes. The first pattern that is found in a stretch of text counts.
_FAILS = r"""не ?(?:обеспеч | выполн | соблюд | удовлетвор | проход | прош | достат | хвата | выдерж | допуст | подход)
    | (?<!не )наруш | разрушится | разрушается | переармир | мало\b | [✗✘❌] | n\.?g\b | no good | overstress
    | (?:not | n't)[ ](?:ok | adequate | satisf | sufficient | enough | met\b | accept | safe | verified | pass
    | work | carry)
    | not (?:comply | meet) | inadequate | insufficient | unsafe | unsatisf | unaccept | (?<!not )(?<!no )fail
    | too (?:small | large | wide | short | few | little | big | high | slender | great | shallow)
    | cannot (?:carry | resist)"""
_NEEDLESS = r"""не (?:треб | нужн | нужен | образу | возника | произойд | происход) | трещин нет | без трещин
    | not (?:be )?(?:required | needed | necessary | slender | crack) | uncracked | no cracks | singly | short column
    | no [\w\s-]{0,40}(?:required | needed | necessary) | no need | no (?:\w+ )?(?:links | reinforcement)\W*$"""
_NEEDED = r"""требу[ею]т | нужн | нужен | необходим[аоы]?\b | следует | образу | увелич | усил[еи][нт]и?[еья]\b
    | increase
    | (?<!than )(?<!than is )(?<!the )(?:requir | need | necessary) | must\b | cracked | cracks\b | slender\b
    | doubly"""
_HOLDS = r"""обеспеч | выполн[яе] | соблюд | удовлетвор | проход | достаточ | выдерж | допустим[оа]?\b | не превыша
    | в норме | хватает | подходит | [oо][kк]\b | okay | adequate | satisf | sufficient | passes | acceptable | safe\b
    | fine\b | verified | complies | within | enough | will do | not exceed | [✓✔☑✅]"""
VERDICTS = (
    ("fails", _any(_FAILS)),
    ("needless", _any(_NEEDLESS)),
    ("needed", _any(_NEEDED)),
    ("holds", _any(_HOLDS)),
    ("needed", _any(r"превыш | exceed")),
)
# After these, what is needed is so by the rules of detailing, whatever a comparison says.
NOMINAL = _any(r"конструктив | nominal | minimum")

LINKS = _any(
    r"хомут | поперечн\w* (?:арм|стерж) | поперечная\b(?! сил) | link | stirrup | shear reinf | studs?\b"
    r" | legs?\b | ветв"
)
MAIN_BARS = _any(
    r"продольн\w* (?!сил) | рабоч\w* арм | растянут | нижн | main | longitudinal | tension | tensile | bottom"
    r" | flexural"
)
COMPRESSED_BARS = _any(
    r"сжат\w* (?:арм|зон|стерж) | сжатая\b | сжатую\b | compression (?:steel|bars|reinf|face|zone) | in compression"
    r" | compression:"
)
OTHER_BARS = _any(r"монтажн | распределит | hanger | distribution | secondary")
TOP = _any(r"top\b | верхн | сверху | вверху | поверху")
# Between bars and an area, these show that the area is not theirs.
ANOTHER_AREA = _any(r"треб | нужн | по расчету | requir | need | вместо | instead | than\b")
FACTOR = _any(r"factor | ratio | coefficient | коэффициент | отношени")
SLAB = _any(r"slab | strip | плит | полос")
SQUARE = _any(r"square | квадратн")
WEB = _any(r"web\b | ребр | overall | общ")
EACH_FACE = _any(
    r"кажд | по \d+ ?ø | (?:each|per|either|both|two|opposite) (?:\w+ )?(?:face|side) | на (?:грань|сторону)"
)
IN_ALL = _any(r"всего | всей | угл | total | in all | corner | altogether")
SPACING = _any(r"@ | at\b | шаг | ш\b | через | spac | pitch | every")

# A quantity in a sentence is the first of these names that has its kind of unit. The nearest word decides.
NOUNS = [
    (_any(words), names.split())
    for words, names in (
        (r"effective depth | рабоч\w+ высот | полезн\w+ высот", "h_0 d"),
        (r"(?:effective|buckling) (?:length|height) | расчетн\w+ длин", "l_0 L"),
        (r"flange (?:width|breadth) | (?:effective )?width of (?:the )?flange | ширин\w+ (?:\w+ )?полк", "b_f"),
        (r"flange (?:thick|depth) | (?:thickness|depth) of (?:the )?flange | (?:толщин|высот)\w+ полк", "h_f"),
        (r"crack width | ширин\w+ раскрыт | limit | предельн | допуст", "w_max a_lim"),
        (r"web thick | thickness of (?:the )?web | толщин\w+ (?:стенк|ребр) | стенк", "b"),
        (r"wid(?:e|th) | breadth | web\b | ширин | ребр | strip | полос", "b"),
        (r"deep | depth | thick | slab | высот | толщин | плит", "h l L"),
        (r"high\b | height | tall", "l h"),
        (r"cover | защитн\w+ сло", "cover c_d"),
        (r"(?:до|от) центр | (?:to|from) (?:the )?(?:bar )?(?:cent|edge|face) | от гран | axis distance", "a"),
        (r"span | projection | overhang | пролет | вылет | cantilever | консол", "L"),
        (r"чертеж | drawing | проект", "l_an_prov l_lap_prov"),
        (r"laps?\b | lapped | нахлест | перепуск | стык", "l_lap_prov rho_1"),
        (r"anchorage | embed | available | анкеров | заделк | заводи | заведен", "l_an_prov"),
        (r"long\b(?!-| term) | length | длин(?!н)", "l L l_an_prov"),
        (r"@ | at\b | centres | centers | spac | pitch | apart | шаг | через", "s s_w s_r spacing"),
        (r"column | колонн | square | квадратн | сторон", "c_1 h"),
        (r"diameter | диаметр", "d_s phi c_1 h"),
        (r"длительн | long[- ]term | sustained | quasi", "M_l N_l M q"),
        (r"(?:uls|ultimate|design|factored|расчетн\w+) (?:\w+ )?(?:moment|момент)", "M_uls"),
        (r"moment | момент", "M M_02 M_1"),
        (r"shear | поперечн\w+ сил | перерезыв", "V Q"),
        (r"dead | (?<!quasi.)permanent | постоянн", "g_k"),
        (r"live | imposed | variable | временн", "q_k"),
        (r"force | reaction | сил[аыуое] | усили | реакци | axial", "N F V Q q"),
        (r"load | carr | udl | нагруз", "q N F V Q"),
        (r"modular ratio | коэффициент приведения", "alpha_e"),
        (r"creep | ползучест", "creep phi_ef"),
        (r"shrinkage | усадк", "eps_cs"),
        (r"(?:steel|reinforcement) ratio | (?:процент|коэффициент) армирован", "rho_l rho"),
        (r"lapped | стыку", "rho_1"),
        (r"stress | напряжени", "sigma_sd sigma_s"),
        (r"нужн | треб | requir | need", "A_needed A_s_req"),
        (r"стоит | установл | фактич | provid", "A_provided A_s"),
        (r"арматур | steel | reinforcement | bars", "A_s A_sl A_s_tot"),
    )
]
# These name the member, and count only where no other word does.
WEAK_NOUNS = _any(
    r"slab | плит | column | колонн | cantilever | консол | bars | steel | арматур | load | нагруз | carr | at\b"
)
# What a result is called in words, as in 'Resistance = 420 kN'.
RESULTS = [
    (_any(words), names.split())
    for words, names in (
        (r"allow | permissible | limit | предельн\w+ прогиб | допуст", "lambda_max f_max f_ult w_max"),
        (r"basic | базов", "lambda_0 N l_b_rqd l_0_an"),
        (r"actual", "slenderness"),
        (r"effective depth | рабоч\w+ высот", "h_0 d"),
        (r"deflection | прогиб", "f"),
        (r"(?:stress|steel) (?:\w+ )?factor", "k_s"),
        (r"perimeter | периметр", "u u_1 u_0 u_out u_far"),
        (r"относительн\w+ высот", "xi_req xi"),
        (r"интенсивность хомут | усилие в хомут", "q_sw q_sw_req"),
        (r"neutral axis | высот\w+ сжатой зон", "x x_req"),
        (r"curvature | кривизн", "kappa kappa_M"),
        (r"spacing | шаг", "s_req s_max"),
        (r"lever arm | плечо", "z"),
        (r"uncracked", "x_I I_I kappa_I"),
        (r"cracked", "x I_II kappa_II"),
        (r"resistance | capacity | несущ\w+ способ", "M_u M_Rd V_Rd V_Rd_c V_Rd_s N_ult F_ult Q_u"),
        (r"(?:required|needed) (?:steel|area) | (?:steel|area) (?:required|needed) | требуем\w+ площад", "A_s_req"),
        (r"steel area | area of (?:\w+ )?steel | площад\w+ (?:\w+ )?арматур", "A_s_req A_s"),
        (r"utili[sz]ation | коэффициент использования", "utilisation"),
    )
]
# Bars or links after these words are for another part of the member than the one that was designed.
ELSEWHERE = _any(
    r"middle | central | mid-?span | elsewhere | remain | rest of | в средн | в пролет | остальн | в середин"
)
# These follow their quantity: '300 mm wide'.
NOUNS_AFTER = _any(
    r"""wide | deep | thick | long\b | high\b | tall | span | cover | centres | centers | apart | spacing | square
    | slab
    | from (?:the )?(?:edge|face) | от гран | diameter | strip | effective | web\b | nominal cover
    | (?:\w+ ){0,3}(?:lapped | стыку) | dead | live | imposed | permanent"""
)
# '300×500' is the first of these pairs that the calculator has; and after the word for a flange, the flange.
SIZES = (("c_1", "c_2"), ("b", "h"))
SECTION = _any(r"(?:beam | section | column | сечени\w* | балк\w | колонн\w)\W*$")
FLANGE = (_any(r"flange | полк"), ("b_f", "h_f"))

STRENGTH_IN_A_NAME = ((re.compile(r"[CС](\d\d)(?:/|$)"), "f_ck"),)
GIVEN = _any(r"given | known | previous | assum | задан | дано | извест | предыдущ | по условию")

# What a phrase of the problem says about inputs. Of two that disagree, the earlier row holds.
PHRASES: list[tuple[re.Pattern[str], dict[str, Any]]] = [
    (_any(words), values)
    for words, values in (
        (
            r"(?:cantilever|консол)[^.]*(?:point|concentrated|сосредоточ|сил\w+ на конц|(?:end|tip) load)",
            {"scheme": "cantilever, load at the end"},
        ),
        (r"cantilever | консол", {"scheme": "cantilever, uniform load", "system": "cantilever", "k_span": 2}),
        (r"point load | concentrated | сосредоточ", {"scheme": "span, load in the middle"}),
        (r"[tl][- ]?(?:beam|section) | flanged | тавр", {"flange": "yes"}),
        (r"flat slab", {"system": "flat slab"}),
        (r"end span", {"system": "end span"}),
        (r"(?:interior|inner|internal) span", {"system": "inner span"}),
        (
            r"simply[- ]supported | simple span | (?:шарнирн|свободн)\w+[- ]оп[еио]р | однопролетн",
            {"scheme": "span, uniform load", "system": "simple span", "k_span": 8},
        ),
        (r"no (?:brittle )?partitions | not support\w* (?:brittle )?partitions", {"partitions": "no"}),
        (r"partitions", {"partitions": "yes"}),
        (r"includ\w+ (?:\w+ )?imperf | imperfections? (?:\w+ )?included", {"has_imperfection": 1}),
        (r"unbraced | sway frame", {"frame": "unbraced"}),
        (r"braced", {"frame": "braced"}),
        (r"неопределим | indeterminate", {"structure": "indeterminate"}),
        (r"определим | determinate", {"structure": "determinate"}),
        (r"circular | кругл\w+ (?:колонн|сечен) | round column", {"shape": "circle"}),
        (r"all (?:\w+ ){0,3}lapped | все (?:\w+ ){0,2}стыку", {"rho_1": 1}),
        (r"half (?:\w+ ){0,4}lapped | половин\w+ (?:\w+ ){0,2}стыку | вразбежку", {"rho_1": 0.5}),
        (r"poor", {"bond": "poor"}),
        (r"good bond | bond\w* (?:\w+ )?(?:is |are )?good | good cond", {"bond": "good"}),
        (r"straight", {"end": "straight"}),
        (r"hook | bent\b | bend\b", {"end": "bent"}),
        (r"растянут | растяжени | tension", {"action": "tension"}),
        (r"сжат | compression", {"action": "compression"}),
        (r"long[- ]term | quasi | sustained | длительн", {"duration": "long"}),
        (r"short[- ]term (?:load|moment|action) | кратковременн", {"duration": "short"}),
        (r"кратковремен | непродолж | полн | short", {"lasting": 0}),
        (r"длительн | продолжительн | long[- ]term", {"lasting": 1}),
        (
            r"(?:влажност|humidity)\D*(?:(?:выше|более|свыше|above|over|>) ?75|7[6-9]|[89]\d)",
            {"humidity": "above 75 %"},
        ),
        (r"(?:влажност|humidity)\D*(?:(?:ниже|менее|below|under|<) ?40|[1-3]\d)", {"humidity": "below 40 %"}),
        (r"(?:влажност|humidity)\D*[4-7]\d", {"humidity": "40 to 75 %"}),
        (r"corner column | углов\w+ колонн", {"position": "corner"}),
        (r"edge column | крайн\w+ колонн", {"position": "edge"}),
        (r"(?:internal|interior|inner) (?:\w+ )?column | (?:средн|внутренн)\w+ колонн", {"position": "inner"}),
    )
]
