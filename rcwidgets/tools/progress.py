"""The progress bar of every long run. It appears only once a run has lasted a while."""

import os
from typing import Any


def progress(total: int, what: str) -> Any:
    """Use as `with progress(n, "cases") as bar: bar.update(done)`. TQDM_DISABLE=1 turns it off."""
    from tqdm.auto import tqdm

    # In a notebook tqdm does not read this variable itself.
    off = bool(os.environ.get("TQDM_DISABLE"))
    return tqdm(total=total, unit=f" {what}", unit_scale=total > 9999, delay=1.0, leave=False, disable=off)
