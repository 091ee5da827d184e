"""The steps that lead to an answer in the case at hand."""

from collections.abc import Iterable

from rcwidgets.core.case import Case
from rcwidgets.core.evaluation import governing_formula


def route_to(case: Case, goals: Iterable[str]) -> list[str]:
    """In working order, through the branches that govern. Steps of other regimes are not on the way."""
    needed = set(goals)
    route = []
    for name, step in reversed(case.steps.items()):
        if name in needed and not case.skipped(name):
            needed.update(governing_formula(step, case.values).names())
            route.append(name)
    return route[::-1]


def main_result(case: Case) -> str:
    """The key result with the longest way to it: the one that a hand calculation usually ends with."""
    return max((step.name for step in case.model.key_steps), key=lambda name: len(route_to(case, [name])))
