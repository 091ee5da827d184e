"""A value read from a table, by a straight line between two of its rows."""

from collections.abc import Mapping
from itertools import pairwise
from typing import cast

import numpy as np

from rcwidgets.core.arrays import Array
from rcwidgets.core.errors import InputError
from rcwidgets.core.expression import Cases, Constant, Expr, Operand, Values, Variable, as_expr
from rcwidgets.core.messages import Amount, Listed, Message
from rcwidgets.core.printing import TextPrinter


def _written(cell: Expr) -> str:
    return Amount(cell.value, cell.unit, 10) if isinstance(cell, Constant) and not cell.symbol else TextPrinter()(cell)


class Lookup(Cases):
    """Each row, and each stretch between two rows, is a branch. Beyond the table, its end rows hold."""

    gives_reason = False

    def __init__(self, by: Variable, rows: Mapping[float, Operand], unit: str) -> None:
        if not isinstance(rows, Mapping) or len(rows) < 2:
            raise InputError("a table needs two rows at least, written as {6: 0.92, 10: 0.9}.")
        if not all(isinstance(key, int | float | np.number) and np.isfinite(key) for key in rows):
            raise InputError(
                Message("each row of the table must begin with a number, which is a value of {name}.", name=by.name)
            )
        self.by = by
        self.keys = [Constant(key, by.unit) for key in sorted(rows)]
        self.cells = [
            Constant(cell, unit) if isinstance(cell, int | float | np.number) else as_expr(cell)
            for cell in map(rows.__getitem__, sorted(rows))
        ]
        table = [
            (x, y, Listed(map(_written, (x, y)), between=" → ")) for x, y in zip(self.keys, self.cells, strict=True)
        ]
        conditions: list[Expr] = [by < self.keys[0], by <= self.keys[0]]
        formulas = [self.cells[0], self.cells[0]]
        labels = [
            Message("below the table, so its first row, {row}", row=table[0][2]),
            Message("the table's row {row}", row=table[0][2]),
        ]
        for (x_1, y_1, first), (x_2, y_2, second) in pairwise(table):
            conditions += [by < x_2, by <= x_2]
            formulas += [y_1 + (y_2 - y_1) * ((by - x_1) / (x_2 - x_1)), y_2]
            labels += [
                Message("between the table's rows {first} and {second}", first=first, second=second),
                Message("the table's row {row}", row=second),
            ]
        last = Message("beyond the table, so its last row, {row}", row=table[-1][2])
        places = [place for row in range(1, len(table) + 1) for place in (f"before-{row}", f"row-{row}")]
        super().__init__(conditions, [*formulas, self.cells[-1]], [*labels, last], [*places, "beyond"])

    def evaluate(self, values: Values, start: int = 0) -> Array:
        cells = [cell.evaluate(values) for cell in self.cells]
        if any(map(np.ndim, cells)):
            return super().evaluate(values, start)
        return cast(Array, np.interp(self.by.evaluate(values), [key.base for key in self.keys], cells))
