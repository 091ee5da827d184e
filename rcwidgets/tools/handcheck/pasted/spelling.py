"""The input or step that a written symbol stands for."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rcwidgets.core.declared import Declared
from rcwidgets.core.expression import Variable
from rcwidgets.core.names import as_seen

_LOWERED = str.maketrans("ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤ’`´", "aeoxhklmnpstiru'''")
# What textbooks write, and the names that calculators may have for it.
_TEXTBOOK_NAMES = {
    "A's": "A_sc",
    "As2": "A_sc",
    "As1": "A_s",
    "As,prov": "A_s",
    "As,факт": "A_s",
    "a'": "a_c",
    "d'": "d_2",
    "b'f": "b_f",
    "h'f": "h_f",
    "beff": "b_f",
    "bw": "b",
    "sw": "s",
    "sw,max": "s_max",
    "am": "alpha_m",
    "aR": "alpha_R",
    "zs": "z",
    "αs1": "alpha_1",
    "x/d": "xi",
    "x/h0": "xi",
    "ρ": "rho_l",
    "ρ1": "rho_l",
    "fywd": "f_yd",
    "εsm-εcm": "eps_diff",
    "1/r": "kappa",
    **{f"(1/r){number}": f"kappa_{number}" for number in (1, 2, 3)},
}
_A_BOUND = re.compile(r"_(?:u|ult|R|Rd|req|max|min|lim|cr|crc|0)(?:_|$)")
_ENDINGS = {"ult": "u", "Ed": "", "eff": "ef", "rqd": "req", "тр": "req", "треб": "req"}


def variable_called(model: Declared, name: str) -> Variable | None:
    """Accepts h_0, h0, ho, h₀ and h_{0}; σs and sigma_s; A's for the symbol A′_s; M_ult for M_u."""
    variables: dict[str, Variable] = {**model.inputs, **model.steps}
    if (exact := model.spelled(name)) in variables:
        return variables[exact]
    for typed in _meant_by(_bare(name)):
        # Word puts a capital at the start of a line. But a small v or q is a stress or a load per length, not a force.
        for fold in (str, str.lower) if len(typed) > 1 and typed[0] not in "vq" else (str,):
            for label in ("name", "symbol"):
                found = [v for v in variables.values() if fold(typed) in map(fold, _forms(getattr(v, label)))]
                if len(found) == 1:
                    return found[0]
    if _bare(name) == "As'":
        return model.steps.get("A_s")  # where the steel is found for both faces at once, they are equal
    # E is E_f where that is the result and the only E. But M is the load, not the capacity M_u.
    namesakes = [variable for variable in variables.values() if _bare(variable.symbol.partition("_")[0]) == _bare(name)]
    only = namesakes[0] if len(namesakes) == 1 else None
    return only if only is not None and getattr(only, "key", False) and not _A_BOUND.search(only.name) else None


def _meant_by(typed: str) -> Iterator[str]:
    yield typed
    yield from (_bare(own) for written, own in _TEXTBOOK_NAMES.items() if _bare(written) == typed)
    for written, own in _ENDINGS.items():
        if typed.endswith(_bare(written)):
            yield typed.removesuffix(_bare(written)) + own


@lru_cache(maxsize=2048)
def _forms(symbol: str) -> frozenset[str]:
    forms = {_bare(symbol), _bare(symbol.replace("_", "")), _bare(symbol.replace("xi", "ksi").replace("_", ""))}
    return frozenset(forms | {form.replace("0", "o") for form in forms})


@lru_cache(maxsize=2048)
def _bare(symbol: str) -> str:
    seen = as_seen(re.sub(r"\\(?:var|mathrm|text)?|[{}]", "", symbol).translate(_LOWERED))
    return re.sub(r"[_,.'()\s]", "", seen) + "'" * ("'" in seen)
