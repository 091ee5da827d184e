"""A workbook's ledger for reading: what differs comes first, and long lists are cut short. `.table` has every row."""

from collections import Counter
from typing import Any

from rcwidgets.core.ledger import DIFFERS, NOT_RECOMPUTABLE, REPRODUCED
from rcwidgets.core.numbers import SHOWN_DIGITS, format_number
from rcwidgets.tools.frames import Table, rows_html

HEADINGS = ("Place", "Quantity", "Printed", "Recomputed", "Unit", "Note")
OPEN_ROWS = 12
ROWS_PER_NOTE = {DIFFERS: 6, NOT_RECOMPUTABLE: 6, REPRODUCED: 30}


def ledger_cells(row: dict[str, Any]) -> list[str]:
    printed = "–" if row["printed"] is None else format_number(row["printed"], 8)
    digits = min(7, max(SHOWN_DIGITS, len(printed.partition("e")[0].replace(".", "").strip("-0"))))
    recomputed = "–" if row["recomputed"] is None else format_number(row["recomputed"], digits)
    return [row["place"], row["what"], printed, recomputed, row["unit"], row["note"]]


def by_note(rows: list[dict[str, Any]], verdict: str, most: int | None = None) -> list[list[str]]:
    """The cells of the rows with this verdict. Rows that share a note stand together, and it is printed once."""
    groups: dict[str, list[list[str]]] = {}
    for row in rows:
        if row["verdict"] == verdict:
            groups.setdefault(row["note"], []).append(ledger_cells(row))
    cells = []
    for note, (first, *others) in groups.items():
        shown = others[:most]
        cells += [first, *([*other[:-1], note and "As above."] for other in shown)]
        if len(shown) < len(others):
            cells.append(["…", f"and {len(others) - len(shown)} more like these", "", "", "", ""])
    return cells


class LedgerView:
    def __init__(self, rows: list[dict[str, Any]]) -> None:
        self.rows = rows

    @property
    def table(self) -> Table:
        return Table(self.rows)

    @property
    def tally(self) -> str:
        counts = Counter(row["verdict"] for row in self.rows)
        return (
            f"Printed results: {counts[REPRODUCED]} reproduced, {counts[DIFFERS]} differing, "
            f"{counts[NOT_RECOMPUTABLE]} not recomputable."
        )

    def __repr__(self) -> str:
        return self.tally

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{self.tally}</b></p>"]
        for verdict, most in ROWS_PER_NOTE.items():
            if cells := by_note(self.rows, verdict, most):
                count = sum(row["verdict"] == verdict for row in self.rows)
                table = rows_html(HEADINGS, cells, (False, False, True, True, False, False))
                state = " open" if (len(self.rows) if verdict == REPRODUCED else len(cells)) <= OPEN_ROWS else ""
                parts.append(f"<details{state}><summary>{verdict.capitalize()} ({count})</summary>{table}</details>")
        return "".join(parts)
