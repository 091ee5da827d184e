"""Messages as data, and the roles and keys that logic reads in place of words."""

import copy
import gettext
import pickle

import pytest

from rcwidgets.core.language import Language, speaking
from rcwidgets.core.messages import Amount, Listed, Message, Plural, sentences, value_of, verbatim, worded
from rcwidgets.declare import Calculator, Constant, InputError, cases, pi, sqrt
from rcwidgets.parts.roles import group_of, roles_of


class Shouting(gettext.NullTranslations):
    WORDS = {"Depth": "DEPTH", "{name} of {owner}": "{owner}'S {name}", "{first} and {last}": "{first} & {last}"}

    def gettext(self, text):
        return self.WORDS.get(text, text)

    def ngettext(self, one, many, n):
        return ("{n} ROW", "{n} ROWA", "{n} ROWOV")[0 if n % 10 == 1 else 1 if n % 10 in (2, 3, 4) else 2]


def test_a_message_is_worded_when_it_is_shown_and_a_users_text_never_is():
    said = Message("{name} of {owner}", name=Message("Depth"), owner="Depth")
    rows = Plural("{n} row", "{n} rows", 22)
    listed = Listed([Message("Depth"), "b", 0.123456], "and")
    assert (said, rows, listed) == ("Depth of Depth", "22 rows", "Depth, b and 0.1235")
    with speaking(Language("x", Shouting())):
        assert [str(said), f"{rows}", worded(listed)] == ["Depth'S DEPTH", "22 ROWA", "DEPTH, b & 0.1235"]
        assert (worded("Depth"), worded(verbatim("Depth")), worded("")) == ("DEPTH", "Depth", "")
        assert str(InputError(said)) == "Depth'S DEPTH"
    assert str(said) == "Depth of Depth"


def test_braces_in_a_value_are_not_places():
    said = Message("{text} is wrong, not {other}.", text="{other}", other=value_of("N"))
    assert said.open_places() == ["N"]
    assert said.filled({"N": Amount(2.0, "day"), "other": "x"}) == "{other} is wrong, not 2 days."


@pytest.mark.parametrize("again", [copy.deepcopy, lambda said: pickle.loads(pickle.dumps(said))])
def test_a_message_survives_a_copy(again):
    said = sentences(Plural("{n} row.", "{n} rows.", 1), "", Message("{x:.1f}", x=0.25))
    assert again(said).identity == said.identity and str(again(said)) == "1 row. 0.2"


@pytest.mark.parametrize("label", ["Effective depth", "Working depth", "Рабочая высота"])
@pytest.mark.parametrize(("name", "role"), [("h_0", ""), ("d", ""), ("t", ""), ("t", "Effective_depth")])
def test_the_half_bar_slip_is_found_under_any_label(label, name, role):
    beam = Calculator("roles-beam")
    h, a = beam.input("h", "Height", 600, "mm"), beam.input("a", "To the bars", 47, "mm")
    beam.step(name, label, h - a, "mm", role=role)
    assert "half a bar" in beam.check({name: 543}).steps[0].hint


def test_roles_are_guessed_from_names_units_and_formulas_unless_declared():
    own = Calculator("roles-own")
    d, A = own.input("d", "x", 20, "mm"), own.input("A_s", "x", 300, "mm²")
    expected = {
        d: {"diameter"},
        own.input("M_l", "x", 5, "kN·m"): {"long-term"},
        own.input("z", "x", 5, "mm", role="other"): {"other"},
        own.step("need", "x", sqrt(4 * A / pi), "mm"): {"diameter"},
        own.step("rest", "x", 1 - d / Constant(1, "m")): {"share"},
    }
    assert {variable: roles_of(variable) for variable in expected} == expected
    assert [group_of(own.inputs[name]) for name in ("M_l", "A_s", "z")] == ["loads", "reinforcement", "other"]
    with pytest.raises(InputError, match="no role called 'leverage arm'. Did you mean 'lever arm'"):
        own.input("q", "x", 1, role="leverage arm")


def test_keys_stand_apart_from_labels_and_a_remark_is_no_failure():
    own = Calculator("keys-own")
    load = own.choice("load", "Load", {"short": "Кратковременная", "long": "Длительная"})
    M = own.input("M", "Moment", 10, "kN·m")
    limit = own.step("limit", "Limit", load.pick({"short": 40, "long": 20}, "kN·m"), "kN·m")
    own.step("k", "Factor", cases((M < limit / 2, 1, "Без трещин", "whole"), otherwise=(2, "С трещинами", "cracked")))
    own.verify("u", "Bending", M <= limit)
    own.remark(M < limit / 2, "No cracks under {M}.")
    own.answer("{M:kN·m} is carried: {u:%} used.")
    result = own()
    assert (result.branch("k"), result.branch_key("k"), result.branch_key("limit")) == ("Без трещин", "whole", "short")
    assert result.said_in_words == [("info", "No cracks under 10 kN·m.")] and all(met for met, _ in result.verdicts)
    assert result.answer == ("good", "10 is carried: 25 % used.")
    assert own(load="длительная", M=20.02).answer == ("bad", "A check fails: “Bending” is at 100.1 % of its limit.")
    assert own(M=[1, 30]).branch_key("k").tolist() == ["whole", "cracked"]
