"""The checks of one section by a code. Each module's `declare` puts its inputs and steps on a given model."""
