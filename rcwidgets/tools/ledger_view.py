"""A workbook's ledger for reading: what differs comes first, and what agrees is folded away."""

from collections import Counter
from typing import Any

from rcwidgets.core.ledger import DIFFERS, NOT_RECOMPUTABLE, REPRODUCED
from rcwidgets.core.numbers import format_number
from rcwidgets.tools.frames import Table, rows_html

HEADINGS = ("Place", "Quantity", "Printed", "Recomputed", "Unit", "Note")
OPEN_ROWS = 12


def ledger_cells(row: dict[str, Any]) -> list[str]:
    printed = "–" if row["printed"] is None else format_number(row["printed"], 8)
    recomputed = "–" if row["recomputed"] is None else format_number(row["recomputed"])
    return [row["place"], row["what"], printed, recomputed, row["unit"], row["note"]]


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
        for verdict in (DIFFERS, NOT_RECOMPUTABLE, REPRODUCED):
            if rows := [ledger_cells(row) for row in self.rows if row["verdict"] == verdict]:
                table = rows_html(HEADINGS, rows, (False, False, True, True, False, False))
                state = (
                    " open" if len(rows) <= OPEN_ROWS and (verdict != REPRODUCED or len(self.rows) <= OPEN_ROWS) else ""
                )
                parts.append(
                    f"<details{state}><summary>{verdict.capitalize()} ({len(rows)})</summary>{table}</details>"
                )
        return "".join(parts)
