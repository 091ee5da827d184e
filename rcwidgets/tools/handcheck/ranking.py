"""From the slips that fit to a few causes in words, the likeliest first."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rcwidgets.core.arrays import Array
from rcwidgets.core.messages import Listed, Message, as_message
from rcwidgets.core.variables import Step
from rcwidgets.tools.handcheck.candidates import Trial, governing
from rcwidgets.tools.handcheck.slip import Cause, Slip, called

MOST_HINTS = 3
MOST_PLACES = 3
# A cause is not worth reading beside one that is this many times likelier.
_OUTWEIGHED = 50
# A further way to reach the same wrong value in the same step tells the reader less than a new place does,
# and less again if it is of the same kind.
_SAID_ALREADY = 0.5


class Guess(NamedTuple):
    """A slip that fits. `rank` weighs it against other slips, and `odds` against chance."""

    trial: Trial
    slip: Slip
    column: int
    rank: float
    odds: float


def likeliest(
    guesses: Sequence[Guess], step: Step, known: Mapping[str, Array], worked: Mapping[str, Array], least_odds: float
) -> list[tuple[Cause, list[Guess]]]:
    """The causes, each with the guesses that it stands for; or none, if chance would do as well."""
    grouped: dict[object, list[Guess]] = defaultdict(list)
    for guess in sorted(guesses, key=lambda guess: -guess.rank):
        grouped[_same_story(guess)].append(guess)
    said: Counter[object] = Counter()
    worth = []
    for group in sorted(grouped.values(), key=lambda group: -_rank(group)):
        trial, slip, column = group[0][:3]
        name = trial.place.name
        outcome = (name, f"{worked[name][0, column]:.6}" if name in worked else column)
        worth.append((_rank(group) * _SAID_ALREADY ** (said[outcome] + said[outcome, slip.kind]), group))
        said.update([outcome, (outcome, slip.kind)])
    worth.sort(key=lambda pair: -pair[0])
    hints: dict[object, tuple[Cause, list[Guess]]] = {}
    for rank, group in worth:
        if len(hints) == MOST_HINTS or rank * _OUTWEIGHED <= worth[0][0]:
            break
        # A slip in an input and the same slip in one step may read alike.
        cause = _cause(group, step, known)
        hints.setdefault(as_message(cause.text).identity, (cause, []))[1].extend(group)
    odds = sum(guess.odds for _, group in hints.values() for guess in group)
    return list(hints.values()) if odds >= least_odds else []


def _rank(group: Sequence[Guess]) -> float:
    """Only the places that the hint will name count for it."""
    named = [*dict.fromkeys(guess.trial.place for guess in group)][:MOST_PLACES]
    return sum(guess.rank for guess in group if any(guess.trial.place is place for place in named))


def _same_story(guess: Guess) -> object:
    """Slips of unit in one step all say 'check the units here', and one slip at several places is one cause."""
    if guess.slip.kind == "unit" and isinstance(guess.trial.place, Step):
        return guess.trial.place
    if guess.slip.kind == "table" and guess.slip.number is not None:
        return guess.slip.symbols, guess.slip.number
    return as_message(guess.slip.cause).identity


def _cause(group: list[Guess], step: Step, known: Mapping[str, Array]) -> Cause:
    trial, slip = group[0][:2]
    text = as_message(slip.cause)
    symbols = slip.symbols
    if slip.kind == "unit":
        whole = next((g.slip for g in group if g.trial.miscopied is None and g.slip.formula is None), None)
        detail = next((g.slip for g in group if g.slip.formula is not None or g.trial.miscopied is not None), None)
        if whole and detail and isinstance(trial.place, Step):
            text = Message("{cause} (perhaps {detail})", cause=whole.cause, detail=detail.cause)
            symbols = (*whole.symbols, *detail.symbols)
    places = [*dict.fromkeys(g.trial.place for g in group if isinstance(g.trial.place, Step))][:MOST_PLACES]
    first = next((guess for guess in group if places and guess.trial.place is places[0]), None)
    formula = first.trial.worked(first.slip, governing(places[0], known)) if first else None
    worked = None if formula is None else (places[0].name, formula)
    # A slip in an input that fits all through the calculation needs no step to place it.
    if any(not isinstance(guess.trial.place, Step) for guess in group):
        places = []
    earlier = Listed((called(place) for place in places if place is not step), "or")
    if earlier and step in places:
        text = Message("here or in {earlier}, {cause}", earlier=earlier, cause=text)
    elif earlier:
        text = Message("in {earlier}, which you did not type, {cause}", earlier=earlier, cause=text)
    steps = tuple(place.name for place in places)
    return Cause(slip.kind, text, steps, symbols or steps, worked, slip.cause)
