def pytest_collectstart(collector):
    """nbval leaves PNGs alone, and should SVGs too: a place in one may round differently on another platform."""
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("image/svg+xml",)
