"""205 shear tests of beams with FRP bars, which two workbooks use. The CSV files give their credit."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

TESTS, BY_FE_BEAM = (Path(__file__).with_name(name) for name in ("frp_shear_tests.csv", "frp_shear_model.csv"))


def frp_tests() -> pd.DataFrame:
    """Each with what `benchmarks/frp_shear.py` calculated for it. 'd [mm]' becomes the column d."""
    import pandas as pd

    tests = pd.read_csv(TESTS, comment="#").join(pd.read_csv(BY_FE_BEAM, comment="#"))
    return tests.rename(columns=lambda heading: heading.partition(" [")[0])
