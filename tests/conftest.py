import os
import sys

import matplotlib.font_manager  # noqa: F401 (builds the font cache now, or its notice would land in a workbook)
import pytest
from hypothesis import HealthCheck, settings

from rcwidgets.api.calculator import REGISTRY
from rcwidgets.ui.shared_case import PAGE

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")
# A progress bar that appears only on a slow machine would change a workbook's output.
os.environ["TQDM_DISABLE"] = "1"


class _SkipWithoutPeers:
    """Asked last for a module. The peer libraries cannot be installed on every Python."""

    @staticmethod
    def find_spec(name, *_):
        if name in ("concreteproperties", "sectionproperties", "structuralcodes"):
            pytest.skip(f"{name} is not installed.", allow_module_level=True)


sys.meta_path.append(_SkipWithoutPeers)


@pytest.fixture(autouse=True)
def start_with_an_empty_page():
    yield
    REGISTRY.own.clear()
    PAGE.clear()
