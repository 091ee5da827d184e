"""The progress bar of every long run. It appears only once a run has lasted a while."""

from typing import Any


def progress(total: int, what: str) -> Any:
    """Use as `with progress(n, "cases") as bar: bar.update(done)`. TQDM_DISABLE=1 turns it off."""
    from tqdm.auto import tqdm

    return tqdm(total=total, unit=f" {what}", unit_scale=total > 9999, delay=1.0, leave=False)
