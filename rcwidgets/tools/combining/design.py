"""The steel that one plane needs: the search for it, and the design of the combination that is found."""

from dataclasses import fields

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Amount, Listed, Message
from rcwidgets.core.model import Model
from rcwidgets.core.units import conversion
from rcwidgets.display.result import Result
from rcwidgets.display.unit_systems import shown_unit
from rcwidgets.mechanics.combinations.criteria import Member
from rcwidgets.mechanics.combinations.rules import Variants
from rcwidgets.mechanics.combinations.search import Combination, Combinations
from rcwidgets.parts.equal_faces import KN, KNM
from rcwidgets.tools.progress import progress

_SLOW = 10_000_000  # combinations: fewer are searched before a progress bar would appear


class Design:
    """The calculator of a column, with the options of one search. A `member` is that column, or the same turned."""

    def __init__(self, column: Model, options: Result) -> None:
        self._column, self.options, self.rules = column, options, options["rules"]
        self.member = Member(**{field.name: options.base(field.name) for field in fields(Member)})
        self._least: dict[Member, float] = {}

    @property
    def used_inputs(self) -> Message:
        names = ("b", "h", "a", "R_b", "R_s", "l_0", "E_b")[: 7 if self.member.l_0 > 0 else 6]
        return Listed(Listed([name, self.options.shown(name)], between=" = ") for name in names)

    def most_steel(self, variants: Variants, member: Member) -> tuple[Combinations, Combination, float]:
        """The combinations of the variant that needs most steel, the one that governs, and its `Member.steel`."""

        def searched(combinations: Combinations) -> tuple[Combinations, Combination, float]:
            if combinations.count < _SLOW:
                return combinations, *combinations.worst(member.steel)
            with progress(combinations.count, Message("combinations")) as bar:
                return combinations, *combinations.worst(member.steel, bar.update)

        return max((searched(Combinations(cases, self.rules)) for cases in variants), key=lambda found: found[2])

    def of(self, member: Member, combination: Combination) -> Result:
        loads = {
            "R_b": float(member.strength(combination.brief)),
            "N": combination.N * KN,
            "M": combination.M * KNM,
            "k_l": float(member.long_term_share(combination.forces, combination.forces)[0]),
        }
        try:
            return self._case(member, loads)
        except InputError as error:
            said = Message("Under {combination}: {error}", combination=combination, error=error.message)
            raise InputError(said, error.name) from None

    def least_steel(self, member: Member) -> float:
        """The code minimum per face, which no load changes."""
        if member not in self._least:
            self._least[member] = float(self._case(member, {"N": 0, "M": 0}).base("A_s_min"))
        return self._least[member]

    def _case(self, member: Member, loads: dict[str, float]) -> Result:
        sizes = {name: getattr(member, name) for name in self._column.numeric_inputs if hasattr(member, name)}
        return Result.of(self._column, sizes | loads, system=self.options.system)

    def amount(self, name: str, base: float) -> Amount:
        """A value of N, M or A_s in the chosen system of units."""
        return Amount(*self._shown(name, base))

    def forces(self, combination: Combination) -> dict[str, object]:
        """The values for {combination}, {N} and {M} in a message."""
        return {"combination": combination, "N": self.amount("N", combination.N), "M": self.amount("M", combination.M)}

    def cells(self, **values: float) -> dict[str, object]:
        shown = {name: self._shown(name, base) for name, base in values.items()}
        return {f"{name} [{unit}]": value for name, (value, unit) in shown.items()}

    def _shown(self, name: str, base: float) -> tuple[float, str]:
        declared = self._column.variable(name)
        unit = shown_unit(declared, self.options.system)
        return round(base / declared.factor * conversion(declared.unit, unit), 9) + 0.0, unit
