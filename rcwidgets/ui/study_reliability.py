"""The part of the study form that finds the chance of failure."""

import re
from itertools import combinations
from typing import Any

from rcwidgets.core import units
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Variable
from rcwidgets.core.messages import Meant, Message
from rcwidgets.core.variables import Check, Input, Step
from rcwidgets.display.notation import prose_html
from rcwidgets.display.report import notice_html
from rcwidgets.parts.roles import group_of
from rcwidgets.tools.findings import Findings
from rcwidgets.tools.progress import Work
from rcwidgets.tools.reliability import IMPORTANCE, MONTE_CARLO, USUAL_SAMPLES, stepwise_reliability
from rcwidgets.ui.entries import with_its_unit
from rcwidgets.ui.hosting import installed
from rcwidgets.ui.study_controls import NONE, StudyControls
from rcwidgets.ui.view import View, fold

SIDES = {"at_most": Message("is above"), "at_least": Message("is below")}
LAWS = {
    "normal": Meant("distribution", "normal"),
    "lognormal": Message("lognormal"),
    "gumbel": Message("Gumbel, largest values"),
    "gumbel-min": Message("Gumbel, smallest values"),
}
METHODS = {IMPORTANCE: Message("Importance sampling"), MONTE_CARLO: Message("Monte Carlo")}
LIMIT, SAMPLES = Message("Limit"), Message("Samples")
USUAL_SCATTER = "10 %"
HELP = Message(
    "Each mean is the input's value in this case. Type its scatter as a share, 10 %, or as a standard deviation, "
    "sd 5. The 10 % that the boxes open with is only illustrative."
)


class ReliabilityPart:
    def __init__(self, controls: StudyControls) -> None:
        self._controls, self._model, self._entries = controls, controls.model, controls.entries
        self._methods = {key: label for key, label in METHODS.items() if key == IMPORTANCE or installed("scipy")}
        self._can_scatter = {name: each for name, each in self._model.numeric_inputs.items() if not each.integer}

    def _rows(self, step: Step) -> dict[str, str]:
        """The lists open on a load and a material's property that the result or its limit depends on."""
        case, other = self._controls.form.case, self._other(step)
        needed = self._model.needed_for([step.name, *([other] if other != NONE else [])], case.given) - case.absent
        used = [each for name, each in self._can_scatter.items() if name in needed and each.default]
        usual = [[each.name for each in used if group_of(each) == group][:1] for group in ("loads", "materials")]
        suggested = [*usual[0], *usual[1]] or [each.name for each in used[:1]]
        return self._controls.rows("random", self._can_scatter, suggested)

    def _alike(self, step: Step) -> dict[str, Variable]:
        """What may serve as its limit."""
        every: dict[str, Variable] = {**self._model.numeric_inputs, **self._model.steps}
        kind = units.dimension(step.unit)
        return {n: v for n, v in every.items() if v is not step and step.unit and units.dimension(v.unit) == kind}

    def _other(self, step: Step) -> str:
        alike, checks = self._alike(step), self._model.checks
        sides = [side for c in checks if step in (c.demand, c.resistance) for side in (c.demand, c.resistance)]
        usual = next((side.name for side in sides if isinstance(side, Variable) and side.name in alike), NONE)
        return self._entries.one_of(f"other {step.name}", [NONE, *alike], usual)

    def _side(self, step: Step) -> str:
        resists = any(check.resistance is step for check in self._model.checks)
        return self._entries.one_of(f"side {step.name}", SIDES, "at_least" if resists else "at_most")

    def _usual_limit(self, step: Step) -> str:
        return "1" if isinstance(step, Check) or step.name == "utilisation" else ""

    def _law(self, declared: Input) -> str:
        return self._entries.one_of(
            f"law {declared.name}", LAWS, "lognormal" if group_of(declared) == "materials" else None
        )

    def _method(self) -> str:
        return self._entries.one_of("method", self._methods)

    def render(self, view: View, step: Step) -> str:
        controls, other, alike = self._controls, self._other(step), self._alike(step)
        limit = [controls.select(view, f"side {step.name}", Message("It fails if the result"), SIDES, self._side(step))]
        if alike:
            limit.append(controls.list(view, f"other {step.name}", LIMIT, alike, other, Message("a value")))
        if other == NONE:
            label = Message("Value") if alike else LIMIT
            limit.append(controls.box(view, f"limit {step.name}", label, controls.unit(step), self._usual_limit(step)))
        shown, rows = view.bar(*limit), self._rows(step)
        for name, chosen in rows.items():
            nothing = Message("add an input…") if chosen == NONE else Message("(take this row away)")
            row = [controls.list(view, name, Message("Scatters"), self._can_scatter, chosen, nothing)]
            if chosen != NONE:
                law = self._law(self._can_scatter[chosen])
                row.append(controls.select(view, f"law {chosen}", Message("Distribution"), LAWS, law))
                row.append(controls.box(view, f"scatter {chosen}", Message("Scatter"), "", USUAL_SCATTER))
            shown += view.bar(*row)
        pairs = [
            controls.box(view, box, Message("{first} with {second}", first=first.written, second=second.written))
            for box, (first, second) in self._pairs(rows).items()
        ]
        if pairs:
            how = prose_html(Message("A number between −1 and 1. An empty box means that the two are independent."))
            shown += fold(Message("Correlations"), f"<p>{how}</p>{view.bar(*pairs)}")
        method = controls.select(view, "method", Message("Method"), self._methods, self._method())
        samples = controls.box(view, f"samples {self._method()}", SAMPLES, "", str(USUAL_SAMPLES[self._method()]))
        return shown + view.bar(method, samples) + notice_html("info", HELP)

    def _pairs(self, rows: dict[str, str]) -> dict[str, tuple[Input, Input]]:
        chosen = [each for name, each in self._can_scatter.items() if name in rows.values()]
        return {f"correlation {a.name} {b.name}": (a, b) for a, b in combinations(chosen, 2)}

    def _distribution(self, declared: Input) -> tuple[str, float, str]:
        scatter = self._entries.get(f"scatter {declared.name}", USUAL_SCATTER).strip()
        if not scatter:
            raise InputError(Message("Type the scatter of {name}, such as 10 %.", name=declared.name))
        if deviation := re.fullmatch(r"(?i)sd\s*=?(.+)", scatter):
            scatter = "sd " + with_its_unit(deviation[1], self._controls.unit(declared))
        return self._law(declared), self._controls.form.case.number(declared.name), scatter

    def study(self, step: Step) -> Work[Findings]:
        controls, case, rows, other = self._controls, self._controls.form.case, self._rows(step), self._other(step)
        limit: Any = other
        if other == NONE:
            typed = f"limit {step.name}" in self._entries.texts
            if not typed and not self._usual_limit(step):
                raise InputError("Type the limit that the result must not pass.")
            limit = controls.number(f"limit {step.name}", LIMIT, step) if typed else 1.0
        random = {name: self._distribution(self._can_scatter[name]) for name in controls.distinct(rows)}
        given = case.beyond_the_defaults() | random
        if self._model.needed_for([step.name, *([other] if other != NONE else [])], given).isdisjoint(random):
            said = Message("Under “Scatters”, choose at least one input that {name} depends on.", name=step.name)
            raise InputError(said)
        typed_pairs = ((pair, self._entries.get(box).strip()) for box, pair in self._pairs(rows).items())
        correlation = {(first.name, second.name): text for (first, second), text in typed_pairs if text}
        method = self._method()
        samples = re.sub(r"\s", "", self._entries.get(f"samples {method}", str(USUAL_SAMPLES[method])))
        if not re.fullmatch("[0-9]{1,10}", samples):
            raise InputError("Type the number of samples in digits only, such as 10000.")
        limits = {self._side(step): limit, "method": method, "correlation": correlation}
        work = stepwise_reliability(self._model, step.name, given, **limits, samples=int(samples), system=case.system)
        return (yield from work)
