"""A real kernel's memory after each workbook, and its growth over 1,000 moves of a slider."""

from contextlib import contextmanager
from pathlib import Path

import nbformat
import psutil
from common import Row, report
from jupyter_client.manager import start_new_kernel

from rcwidgets import launch

PANEL = f"""
import sys; sys.path.append({str(Path(__file__).parents[1] / "tests")!r})
import rcwidgets as rc, user
panel = rc.calculator('crack-width').panel(); display(panel); reader = user.User(panel)
"""
MOVE = "reader.slide('N', {});"


@contextmanager
def kernel():
    manager, client = start_new_kernel()

    def run(code):
        """Runs the code, and returns the kernel's memory in MB."""
        assert client.execute_interactive(code, output_hook=lambda _: None)["content"]["status"] == "ok", code
        return psutil.Process(manager.provisioner.pid).memory_info().rss / 1e6

    yield run
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def measure() -> list[Row]:
    used = {}
    for path in sorted(launch.shipped_workbooks().glob("*.ipynb")):
        with kernel() as run:
            used[path.stem] = [run(cell.source) for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"][
                -1
            ]
    with kernel() as run:
        before = run(PANEL)
        after = [run(MOVE.format(20 + move * 7 % 370)) for move in range(1000)][-1]
    largest = max(used, key=used.get)
    return [
        (
            f"Kernel after a workbook: the largest (`{largest}`); the smallest",
            f"{used[largest]:.0f} MB",
            f"{min(used.values()):.0f} MB",
            "",
            "300 MB",
        ),
        (
            "Kernel after 1,000 slider moves; before",
            f"{after:.0f} MB",
            f"{before:.0f} MB",
            f"{after / before - 1:+.1%}",
            "10 %",
        ),
    ]


if __name__ == "__main__":
    report(measure())
