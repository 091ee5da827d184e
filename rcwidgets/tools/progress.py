"""The progress bar of every long run. It appears only once a run has lasted a while."""

import os
import sys
from typing import Any


def progress(total: int, what: str) -> Any:
    """Use as `with progress(n, "cases") as bar: bar.update(done)`. TQDM_DISABLE=1 turns it off."""
    from tqdm.auto import tqdm

    # In a notebook tqdm does not read this variable itself.
    off = bool(os.environ.get("TQDM_DISABLE"))
    # A bar that is removed from a notebook leaves an error message in app mode.
    stays = "ipykernel" in sys.modules
    return tqdm(total=total, unit=f" {what}", unit_scale=total > 9999, delay=1.0, leave=stays, disable=off)
