"""The grammar of a row. It is parsed here and never handed to Python.

row      = { chain | any other token }
chain    = side { relation side }
side     = bars { "+" bars } | sum [ unit ]
sum      = product { ("+" | "-") product }
product  = power { [ "*" | "/" ] power }
power    = [ "-" ] atom [ "^" power ]
atom     = number [ unit ] | symbol | function atom | "(" sum { ";" sum } ")"
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from rcwidgets.core import units
from rcwidgets.core.expression import Constant, Expr, Op, Values, pi
from rcwidgets.parts.roles import roles_of
from rcwidgets.parts.spelling import bare
from rcwidgets.tools.handcheck.pasted.rows import Row
from rcwidgets.tools.handcheck.pasted.tokens import Lexicon, Token, tidied
from rcwidgets.tools.handcheck.pasted.vocabulary import SMALL_WORDS

_DEEPEST = 20
_MOST_FACTORS = 120  # in one side; a longer one is no hand calculation
_FUNCTIONS = {
    "√": "sqrt",
    "∛": "cbrt",
    "log": "lg",
    "tg": "tan",
    "ctg": "cot",
    "корень": "sqrt",
    "мин": "min",
    "макс": "max",
}
_FUNCTIONS |= {
    name: name
    for name in [
        "sqrt",
        "cbrt",
        "ln",
        "lg",
        "exp",
        "abs",
        "min",
        "max",
        "sin",
        "cos",
        "tan",
        "cot",
        "arcsin",
        "arccos",
        "arctan",
    ]
}
_END = Token("end", "", 0, 0, 0, True)


class Number(Expr):
    """A number on the page. Another may be tried in its place, under its `key`."""

    def __init__(self, token: Token, unit: str, is_power: bool) -> None:
        self.token, self.unit, self.is_power = token, unit, is_power
        self.value = token.value
        self.key = f"#{token.start}"

    def evaluate(self, values: Values) -> Any:
        return values.get(self.key, np.float64(self.value))


class Symbol(Expr):
    def __init__(self, text: str) -> None:
        self.text = text

    def evaluate(self, values: Values) -> Any:
        return values[self.text]


@dataclass(eq=False)
class Side:
    """What stands between two relations. With no `tree` and no `bars`, it could not be read.

    `loosely` is the tree for one who writes a/b·c and means a/(b·c).
    """

    text: str
    tokens: list[Token]
    tree: Expr | None = None
    unit: str = ""
    bars: list[Token] = field(default_factory=list)
    loosely: Expr | None = None

    @property
    def line(self) -> int:
        return self.tokens[-1].line

    @cached_property
    def numbers(self) -> list[Number]:
        nodes = () if self.tree is None else self.tree.walk()
        return [node for node in nodes if isinstance(node, Number) and not node.is_power]

    @cached_property
    def symbols(self) -> list[str]:
        return [] if self.tree is None else [node.text for node in self.tree.walk() if isinstance(node, Symbol)]

    @property
    def is_number(self) -> bool:
        signed = isinstance(self.tree, Op) and self.tree.op == "neg"
        return isinstance(self.tree.args[0] if signed else self.tree, Number)  # type: ignore[union-attr]

    @property
    def is_sum(self) -> bool:
        return self.tree is not None and not self.symbols and not self.is_number

    @property
    def is_symbol(self) -> bool:
        return isinstance(self.tree, Symbol)

    def worked(self, tried: dict[str, Any] | None = None) -> Any:
        """Its value as written. Where numbers have units of their own, in N, mm and s."""
        in_base = {number.key: number.value * units.factor(number.unit) for number in self.numbers if number.unit}
        return np.nan if self.tree is None else self.tree.evaluate(Values(in_base | (tried or {})))


@dataclass(eq=False)
class Chain:
    """`before` and `after` are the row's text up to the neighbouring chains."""

    sides: list[Side]
    relations: list[str]
    start: int
    end: int
    before: str = ""
    after: str = ""


class _Stuck(Exception):
    pass


def chains_of(row: Row, tokens: list[Token], lexicon: Lexicon) -> list[Chain]:
    chains = list(_Parser(row, [token for token in tokens if token.kind != "class"], lexicon).chains())
    for place, chain in enumerate(chains):
        chain.before = row.text[chains[place - 1].end if place else 0 : chain.start]
        chain.after = row.text[chain.end : chains[place + 1].start if place + 1 < len(chains) else None]
    return chains


class _Parser:
    def __init__(self, row: Row, tokens: list[Token], lexicon: Lexicon) -> None:
        self._text, self._tokens, self._lexicon = row.text, tokens, lexicon
        self._place = self._start = self._depth = self._powers = 0
        self._loose = False

    def _peek(self, ahead: int = 0) -> Token:
        place = self._place + ahead
        return self._tokens[place] if 0 <= place < len(self._tokens) else _END

    def _take(self, *texts: str) -> str:
        text = self._peek().text
        self._place += text in texts
        return text if text in texts else ""

    def chains(self) -> Iterator[Chain]:
        while self._place < len(self._tokens):
            start = self._place
            sides, relations = self._chain()
            if sides and (relations or sides[0].numbers or sides[0].bars):
                if sides[0].is_symbol:
                    self._lexicon.seen.add(bare(sides[0].text))
                yield Chain(sides, relations, sides[0].tokens[0].start, sides[-1].tokens[-1].end)
            self._place = max(self._place, start + 1)

    def _chain(self) -> tuple[list[Side], list[str]]:
        first = self._name_before_a_remark() or self._side(opening=True)
        if first is None and self._peek().kind == "relation" and self._peek().text not in "=≈":
            first = Side("", [self._peek()])  # it compares the value before it
        sides, relations = [first] if first else [], []
        while sides and (relation := self._relation(sides)):
            start = self._place
            side = self._side(opening=False)
            if side is None or (self._peek().kind == "sign" and self._peek().text not in "()-"):
                side = self._unread(start) or side
            if side is None:
                break
            sides.append(side)
            relations.append(relation)
        return sides, relations

    def _relation(self, sides: list[Side]) -> str:
        """Also the colon, tab or 'is' between a symbol and its value."""
        token, following = self._peek(), self._peek(1)
        if token.kind == "relation":
            self._place += 2 if following.text == "≈" else 1
            return token.text
        named = len(sides) == 1 and sides[0].is_symbol and self._lexicon.meanings(sides[0].text)
        if named and self._lexicon.is_symbol(sides[0].text):
            if token.text in (":", "is", "of") and following.kind == "number":
                self._place += 1
                return "="
            if token.kind == "number" and (following.kind in ("unit", "end") or following.text in ",;"):
                return "="
        return ""

    def _name_before_a_remark(self) -> Side | None:
        """The A_s of 'A_s (required) = 900'."""
        name = self._peek()
        if name.kind != "word" or self._peek(1).text != "(":
            return None
        for ahead in range(2, 8):
            token = self._peek(ahead)
            if token.text == ")" and ahead > 2 and self._peek(ahead + 1).text == "=":
                self._place += ahead + 1
                return Side(name.text, [name], Symbol(name.text))
            if token.kind not in ("word", "mark") or name.text in _FUNCTIONS:
                break
        return None

    def _unread(self, start: int) -> Side | None:
        """All up to the next equals sign, or to the end of a clause that has numbers in it."""
        end = start
        while end < len(self._tokens) and self._tokens[end].text not in ("=", "≈", ";", "→"):
            end += 1
        tokens = self._tokens[start:end]
        is_prose = all(token.kind in ("word", "mark") for token in tokens) and end == len(self._tokens)
        if not tokens or is_prose:
            return None
        self._place = end
        return Side(self._text[tokens[0].start : tokens[-1].end], tokens)

    def _side(self, opening: bool) -> Side | None:
        start = self._start = self._place
        first = self._peek()
        if first.kind == "bars":
            self._place += 1
            while self._peek().text in ("+", "и", "and", "plus") and self._peek(1).count and first.count:
                self._place += 2
            tokens = self._tokens[start : self._place]
            return Side(self._written(tokens), tokens, bars=tokens[::2])
        if opening and not self._may_open(first):
            return None
        tree = self._tried(loose=False)
        if tree is None:
            return None
        self._place += self._peek().kind == "unit"
        tokens = self._tokens[start : self._place]
        side = Side(self._written(tokens), tokens, tree)
        own_units = [token for token in tokens if token.kind == "unit"]
        if own_units and (own_units[0] is tokens[-1] or side.is_number):
            side.unit = tidied(own_units[0].text)
        if any(token.text == "/" for token in tokens):
            end, self._place = self._place, start
            side.loosely = self._tried(loose=True)
            self._place = end
        for number in side.numbers if side.unit else ():
            number.unit = ""
        return side

    def _written(self, tokens: list[Token]) -> str:
        return self._text[tokens[0].start : tokens[-1].end].replace("\n", " ")

    def _may_open(self, token: Token) -> bool:
        """A word of prose starts no formula, and nor does a dash after one."""
        following = self._peek(1)
        if token.kind != "word":
            return token.text != "-" or (token.spaced and not following.spaced)
        if self._lexicon.is_symbol(token.text) or token.text.lower() in _FUNCTIONS or following.text in ("=", "≈"):
            return True
        beside_a_sign = following.kind == "relation" or following.text in ("*", "/", "^", "+")
        return beside_a_sign and (len(token.text) == 1 or token.text.lower() not in SMALL_WORDS)

    def _tried(self, loose: bool) -> Expr | None:
        start = self._place
        self._loose, self._depth, self._powers = loose, 0, 0
        try:
            return self._sum()
        except _Stuck:
            self._place = start
            return None

    def _sum(self) -> Expr:
        tree = self._product()
        while self._peek().text in ("+", "-") and not self._starts_prose(self._peek(1)):
            start, depth = self._place, self._depth
            try:
                tree = Op(self._take("+", "-"), tree, self._product())
            except _Stuck:
                self._place, self._depth = start, depth
                break
        return tree

    def _starts_prose(self, token: Token) -> bool:
        """The dash of '450 mm - effective depth' is no minus."""
        is_prose = token.kind == "word" and not self._lexicon.is_symbol(token.text) and len(token.text) > 1
        is_prose = is_prose and token.text.lower() not in (*_FUNCTIONS, "pi")
        ends_a_value = self._peek(-1).kind in ("unit", "number") and self._place - self._start <= 2
        return token.text.upper() in ("OK", "ОК") or is_prose and (ends_a_value or self._peek(2).kind == "word")

    def _product(self) -> Expr:
        tree = self._power()
        while True:
            start, depth = self._place, self._depth
            divides = self._peek().text == ":" and self._peek(-1).kind != "word" and self._peek(1).kind == "number"
            sign = self._take(":") if divides and self._peek().spaced == self._peek(1).spaced else self._take("*", "/")
            if not sign and not self._multiplies():
                return tree
            try:
                below = sign in ("/", ":")
                factor = self._product() if below and self._loose else self._power()
            except _Stuck:
                self._place, self._depth = start, depth
                return tree
            if not sign and self._tokens[start].spaced and self._is_remark(start):
                self._place = start
                return tree
            tree = Op("/" if below else "*", tree, factor)

    def _multiplies(self) -> bool:
        """Whether the next token is a factor with no sign before it."""
        before, token, following = self._peek(-1), self._peek(), self._peek(1)
        if token.text in ("√", "∛", "π", "(") or (token.text.lower() in _FUNCTIONS and following.text == "("):
            return before.kind != "unit"
        if token.kind == "number":
            return before.text in (")", "π") and not token.spaced
        if token.kind != "word" or before.kind == "unit":
            return False
        if not token.spaced:
            return True
        if not self._lexicon.is_symbol(token.text) or self._text[before.end : token.start] != " ":
            return False
        lone_number = before.kind == "number" and self._place - self._start == 1
        return not (lone_number and following.text == "=") or self._is_coefficient(before.value, token.text)

    def _is_coefficient(self, number: float, symbol: str) -> bool:
        """'z = 0.9 d = 405' is a product, and 'b = 300 h = 600' is not."""
        meanings = self._lexicon.meanings(symbol)
        lengths = [meaning for meaning in meanings if meaning.unit == "mm"]
        is_put_in = self._peek(2).value == number and self._peek(3).kind == "sign"
        own_units = {meaning.unit for meaning in self._lexicon.meanings(self._peek(-3).text)} - {""}
        if is_put_in or (number < 1 and any(meaning.unit in own_units for meaning in meanings)):
            return True
        if bare(symbol) in self._lexicon.seen or any("diameter" in roles_of(length) for length in lengths):
            return number <= 50
        return number < 5 and bool(lengths)

    def _is_remark(self, start: int) -> bool:
        """Brackets after a space hold a remark, unless they are part of a calculation that goes on."""
        if self._tokens[start].text != "(":
            return False
        only_a_value = self._place - start <= 3 or self._peek(-2).kind == "unit" and self._place - start == 4
        after_a_result = start - self._start == 1 and self._tokens[start - 1].kind == "number"
        goes_on = self._peek().text in ("=", "≈") or self._peek().kind in ("sign", "unit")
        return (only_a_value or after_a_result) and not goes_on

    def _power(self) -> Expr:
        self._depth += 1
        if self._depth > _DEEPEST or self._place - self._start > 2 * _MOST_FACTORS:
            raise _Stuck
        sign = self._take("-", "+")
        tree = self._atom()
        if self._take("^"):
            self._powers += 1
            try:
                tree = Op("^", tree, self._power())
            finally:
                self._powers -= 1
        self._depth -= 1
        return Op("neg", tree) if sign == "-" else tree

    def _atom(self) -> Expr:
        token = self._peek()
        self._place += 1
        if token.kind == "number":
            has_unit = self._peek().kind == "unit" and not self._powers
            self._place += has_unit
            return Number(token, tidied(self._peek(-1).text) if has_unit else "", self._powers > 0)
        if token.text in ("π", "pi"):
            return pi
        function = _FUNCTIONS.get(token.text.lower())
        if function and (self._peek().text == "(" or function not in ("min", "max", "abs")):
            return self._call(function)
        if token.text == "(":
            return self._within_brackets()[0]
        if token.kind != "word":
            raise _Stuck
        return Symbol(token.text)

    def _within_brackets(self, several: bool = False) -> list[Expr]:
        terms = [self._sum()]
        while several and self._take(";", ","):
            terms.append(self._sum())
        self._place += self._peek().kind == "unit"
        if not self._take(")"):
            raise _Stuck
        return terms

    def _call(self, function: str) -> Expr:
        terms = self._within_brackets(function in ("min", "max")) if self._take("(") else [self._power()]
        if function in ("sin", "cos", "tan", "cot"):
            angle = terms[0]
            if isinstance(angle, Number):
                angle.unit = ""
                angle = angle * Constant(math.pi / 180)
            return 1 / Op("tan", angle) if function == "cot" else Op(function, angle)
        return Op(function, *terms)
