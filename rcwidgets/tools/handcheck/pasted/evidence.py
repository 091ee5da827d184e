"""Whether a line that differs from ours is shown to be wrong, or may only have been misread."""

import math
from typing import Protocol

from rcwidgets.core import units
from rcwidgets.core.variables import ClassValue, Input
from rcwidgets.tools.handcheck.pasted.causes import cause_in_the_line
from rcwidgets.tools.handcheck.pasted.fitting import Fit, Fitting
from rcwidgets.tools.handcheck.pasted.known import Known, Stated, has_same_digits
from rcwidgets.tools.handcheck.pasted.marks import Marks
from rcwidgets.tools.handcheck.pasted.strangers import Strangers
from rcwidgets.tools.handcheck.pasted.terms import Term

_ABSURD = math.log(25)  # no one goes on with a value that is so far off, unless by a power of ten
_A_GUESS = math.log(4)
_SHORT_RULE = 2  # numbers, as in 0.9·450
_GLOSS = 2  # lines below a formula, in which 'where b = 300' may stand


class ReadSoFar(Protocol):
    known: Known
    marks: Marks
    strangers: Strangers
    guessed: set[str]
    begun: bool


def is_shown_wrong(record: ReadSoFar, term: Term, fit: Fit, fitting: Fitting) -> bool:
    """One slip changes one thing in a line. Where more differs, we have more likely misread it."""
    known, guessed = record.known, record.guessed
    if known.on_defaults or not known.model.routes():
        return True  # no data were read that could be misread; or no other route is known to compare with
    if fit.distance > 1 and has_same_digits(fit.reading.value, fit.expected, 0.02):
        return True
    if fit.distance > _ABSURD:
        return False
    sources = [known.stated[name] for name in fit.trace.stated]
    sources = [each for each in sources if not isinstance(each.value, str)]
    if any(each.line > term.line + _GLOSS * (bool(each.symbol) and not each.bars) for each in sources):
        return False  # it was chosen further down, so the line may be for an earlier choice
    if not term.is_worked:
        is_among_data = any(each.is_datum and each.line == term.line for each in known.stated.values())
        return record.begun or not is_among_data or not fit.variable.unit or _is_from_a_table(known, fit)
    if _has_a_rival_reading(known, term, sources):
        return False
    cause = cause_in_the_line(known, term, fit)
    foreign = len(set(fitting.foreign_numbers()))
    if cause is not None:
        return not guessed & set(cause.symbols) and foreign < 3  # among many strange numbers, one mends it by chance
    earlier = known.stated.get(fit.variable.name)
    is_worked_again = earlier is not None and not earlier.is_datum  # perhaps for another section or case
    if (is_worked_again or record.marks.doubted) and fitting.unexplained(fit.way):
        return False
    is_assumed = any(each.name in fit.trace.assumed for each in record.strangers.lexicon.meanings(term.name or " "))
    if is_assumed or (fit.trace.assumed and not fit.variable.unit):
        return False  # ours rests on a rule of thumb for what the page did not say
    return foreign < 2 and not guessed & fit.trace.stated


def _has_a_rival_reading(known: Known, term: Term, sources: list[Stated]) -> bool:
    """The line lacks a datum that we took from a sentence, and has a quantity of that kind which we could not place."""

    def stands(value: Stated) -> bool:
        return any(value.gives(number.value) for number in term.numbers)

    placed = [float(each.value) for each in known.stated.values() if not isinstance(each.value, str)]
    strays = [each for each in known.loose if each.unit and stands(each) and each.value not in placed]
    missing = [each for each in sources if each.is_datum and not (each.symbol or each.bars or stands(each))]
    return any(units.dimension(one.unit) == units.dimension(other.unit) for one in strays for other in missing)


def is_far_fetched(known: Known, term: Term, fit: Fit, fitting: Fitting) -> bool:
    """A symbol that may be a datum means a value of another book's route only in a line that is like that route."""
    name = fit.variable.name
    if not term.is_worked or known.is_datum(name) or name in known.model.steps:
        return False
    return fitting.likeness(fit) <= 0 and fitting.unexplained(fit.way) > 0


def may_be_a_guess(known: Known, term: Term, fit: Fit) -> bool:
    """A round value or a short rule, such as z = 0.9d, of about the right size."""
    is_short = len(term.numbers) <= _SHORT_RULE
    return is_short and fit.distance < _A_GUESS and not _is_a_strength(fit)


def _is_a_strength(fit: Fit) -> bool:
    is_set = isinstance(fit.variable, Input) and fit.variable.set_by is not None
    return is_set or isinstance(fit.way.formula, ClassValue)


def _is_from_a_table(known: Known, fit: Fit) -> bool:
    """Among the data, any other value is given to the page, whatever we take its symbol for."""
    return fit.variable.unit in ("MPa", "GPa", "mm", "mm²") or known.is_datum(fit.variable.name)
