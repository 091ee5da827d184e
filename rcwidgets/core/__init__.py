"""Calculators, units and their rendering. Knows no concrete and no widgets."""
