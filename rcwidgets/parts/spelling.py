"""The input, step or value of a route that a written symbol stands for."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rcwidgets.core.expression import Variable
from rcwidgets.core.language import own_symbol
from rcwidgets.core.names import GREEK, as_seen
from rcwidgets.core.routes import Routed
from rcwidgets.core.variables import Choice, Input

_LOWERED = str.maketrans("ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤ’`´ɣƞ∆⌀∅øØΦфФℓ", "aeoxhklmnpstiru'''γηΔφφφφφφφl")
_GREEK_IN_FRONT = re.compile("|".join(sorted([*GREEK, "ksi", "fi"], key=len, reverse=True)))
_GREEK = GREEK | {"ksi": "ξ", "fi": "φ"}
# The names that calculators have, and what textbooks write for them.
_TEXTBOOK_NAMES = {
    "A_sc": "A's As2 As2,prov A's,prov",
    "A_sc_req": "A's,req As2,req",
    "A_s": "As1 As,prov As,факт As,ф As,fact As1,prov As,provided As,пр As,прин",
    "A_s_req": "As1,req As,cal As,расч",
    "a_c": "a' as'",
    "d_2": "d'",
    "b_f": "b'f beff",
    "h_f": "h'f",
    "b": "bw",
    "s": "sw",
    "s_max": "sw,max sl,max",
    "alpha_m": "am",
    "alpha_R": "aR",
    "z": "zs",
    "alpha_1": "αs1",
    "xi": "x/d x/h0",
    "rho_l": "ρ ρ1",
    "f_yd": "fywd",
    "f_yk": "fywk",
    "gamma_b1": "γb",
    "eps_diff": "εsm-εcm",
    "kappa": "1/r",
    **{f"kappa_{number}": f"(1/r){number}" for number in (1, 2, 3)},
}
_ENDINGS = {
    **{"ult": "u", "Ed": "", "ed": "", "Sd": "", "eff": "ef"},
    **dict.fromkeys(("rqd", "reqd", "required", "тр", "треб"), "req"),
}
_A_BOUND = re.compile(r"_(?:u|ult|R|Rd|req|max|min|lim|cr|crc|0)(?:_|$)")


class Spelling:
    """Accepts h_0, h0, ho, h₀ and h_{0}; σs and sigma_s; A's for the symbol A′_s; M_ult for M_u."""

    def __init__(self, model: Routed) -> None:
        self._model = model
        routes = model.routes()
        self.variables: dict[str, Variable] = {**model.inputs, **model.steps}
        self.variables |= {name: route.variable for name, route in routes.items() if name not in self.variables}
        labels = [(name, variable) for name, variable in self.variables.items()]
        labels += [(variable.symbol, variable) for variable in self.variables.values()]
        # As a sheet in the reader's language writes a subscript that is an English word.
        labels += [
            (own, each) for each in self.variables.values() if re.search("[а-я]", own := own_symbol(each.symbol))
        ]
        labels += [(other, self.variables[name]) for name, route in routes.items() for other in route.names]
        for name, others in _TEXTBOOK_NAMES.items():
            labels += [(other, self.variables[name]) for other in others.split() if name in self.variables]
        self._by_form: list[dict[str, list[Variable]]] = [{} for _ in _FOLDS]
        for label, variable in labels:
            for fold, found in zip(_FOLDS, self._by_form, strict=True):
                for form in _forms(label):
                    found.setdefault(fold(form), []).append(variable)

    def meanings(self, symbol: str) -> list[Variable]:
        """All that it may stand for, the likeliest first."""
        exact = [self.variables[symbol]] if symbol in self.variables else []
        typed = bare(symbol)
        # Word puts a capital at the start of a line. But a small v or q is a stress or a load per length, not a force.
        folds = len(_FOLDS) if len(typed) > 1 and typed[0] not in "vq" else 2
        for fold, by_form in zip(_FOLDS[:folds], self._by_form, strict=False):
            if found := next(filter(None, (by_form.get(fold(form)) for form in _meant_by(typed))), None):
                return list(dict.fromkeys([*exact, *found]))
        return exact or self._namesake(typed)

    def kin(self, symbol: str) -> list[Variable]:
        """All that have the same main letter, whatever their subscripts."""
        letter = bare(symbol)[:1]
        return [each for each in self.variables.values() if bare(each.symbol.partition("_")[0]).rstrip("'") == letter]

    def _namesake(self, typed: str) -> list[Variable]:
        if typed == "As'" and "A_s" in self._model.steps:
            return [self._model.steps["A_s"]]  # where the steel is found for both faces at once, they are equal
        # E is E_f where that is the result and the only E. But M is the load, not the capacity M_u.
        found = [each for each in self.variables.values() if bare(each.symbol.partition("_")[0]) == typed]
        return (
            found if len(found) == 1 and getattr(found[0], "key", False) and not _A_BOUND.search(found[0].name) else []
        )


def variable_called(model: Routed, symbol: str) -> Variable | None:
    """The likeliest meaning, if that is one of the calculator's own inputs and steps."""
    found = Spelling(model).meanings(model.spelled(symbol))
    return found[0] if found and (found[0].name in model.inputs or found[0].name in model.steps) else None


def input_called(model: Routed, symbol: str) -> Input | Choice | None:
    found = variable_called(model, symbol)
    return None if found is None else model.inputs.get(found.name)


@lru_cache(maxsize=4096)
def bare(symbol: str) -> str:
    """One form for all the ways of writing a symbol."""
    plain = re.sub(r"\\(?:var|mathrm|text)?|[{}]", "", symbol).translate(_LOWERED).replace("epsilon", "eps")
    if front := _GREEK_IN_FRONT.match(plain):
        plain = _GREEK[front[0]] + plain[front.end() :]
    seen = as_seen(plain)
    return re.sub(r"[_,.'()\s]", "", seen) + "'" * ("'" in seen)


def _meant_by(typed: str) -> Iterator[str]:
    yield typed
    for written, own in _ENDINGS.items():
        if typed.endswith(bare(written)) and typed != bare(written):
            yield typed.removesuffix(bare(written)) + own
    if len(typed) > 3 and (stem := typed[0] + typed[1:].replace("Ed", "")) != typed:
        yield stem  # M_0Ed,max and the like


@lru_cache(maxsize=4096)
def _forms(symbol: str) -> frozenset[str]:
    forms = {bare(symbol), bare(symbol.replace("_", ""))}
    return frozenset(forms | {form.replace("0", "o") for form in forms})


_FOLDS = (str, lambda form: form[:1] + form[1:].lower(), str.lower)
