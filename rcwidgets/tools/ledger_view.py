"""A ledger for reading. Rows that show one and the same thing count as one finding; `.table` has every row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rcwidgets.core.numbers import SHOWN_DIGITS, format_number
from rcwidgets.display.frames import Table
from rcwidgets.display.tables import rows_html
from rcwidgets.tools.ledger import CAUSES, DIFFERS, NOT_RECOMPUTABLE, REPRODUCED, Row

HEADINGS = ("Place", "Finding", "Printed", "Recomputed", "Why")


def numbers(row: Row) -> tuple[str, str]:
    """The printed and the recomputed value, with their unit."""
    printed = "" if row["printed"] is None else format_number(row["printed"], 8)
    digits = min(7, max(SHOWN_DIGITS, len(printed.partition("e")[0].replace(".", "").strip("-0"))))
    recomputed = "" if row["recomputed"] is None else format_number(row["recomputed"], digits)
    return f"{printed} {row['unit']}".strip() if printed else "–", recomputed or "–"


@dataclass(frozen=True)
class Finding:
    """Its first row stands as the example."""

    rows: list[Row]

    @property
    def verdict(self) -> str:
        return self.rows[0]["verdict"]

    @property
    def cause(self) -> str | None:
        return self.rows[0]["cause"]

    @property
    def title(self) -> str:
        count = f" ({len(self.rows)} values; the first is shown)" if len(self.rows) > 1 else ""
        return self.rows[0]["finding"].removesuffix(".") + count

    @property
    def cells(self) -> list[str]:
        first = self.rows[0]
        why = f"{CAUSES[self.cause]}. {first['note']}" if self.cause else first["note"]
        return [first["place"], self.title, *numbers(first), why]


def findings(rows: Iterable[Row]) -> list[Finding]:
    groups: dict[tuple[str | None, ...], list[Row]] = {}
    for row in rows:
        # A row without a finding of its own is named after its quantity, and joins those that share its note.
        alone = (row["note"] or row["place"] + row["what"]) if row["finding"] == row["what"] else row["finding"]
        groups.setdefault((row["workbook"], row["verdict"], row["cause"], alone), []).append(row)
    return [Finding(group) for group in groups.values()]


class LedgerView:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.findings = findings(rows)

    @property
    def table(self) -> Table:
        return Table(self.rows)

    @property
    def tally(self) -> str:
        verdicts = Counter(finding.verdict for finding in self.findings)
        causes = Counter(finding.cause for finding in self.findings)
        why = "; ".join(f"{words.lower()}: {causes[cause]}" for cause, words in CAUSES.items() if causes[cause])
        return (
            f"Findings: {verdicts[REPRODUCED]} reproduced, {verdicts[DIFFERS]} differing{f' ({why})' if why else ''}, "
            f"{verdicts[NOT_RECOMPUTABLE]} not recomputable."
        )

    def cells(self, verdict: str) -> list[list[str]]:
        return [finding.cells for finding in self.findings if finding.verdict == verdict]

    def __repr__(self) -> str:
        return self.tally

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{self.tally}</b></p>"]
        for verdict in (DIFFERS, NOT_RECOMPUTABLE, REPRODUCED):
            if cells := self.cells(verdict):
                table = rows_html(HEADINGS, cells, (False, False, True, True, False))
                state = " open" if verdict == DIFFERS else ""
                summary = f"<summary>{verdict.capitalize()} ({len(cells)})</summary>"
                parts.append(f"<details{state}>{summary}{table}</details>")
        return "".join(parts)
