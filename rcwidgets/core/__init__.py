"""Formulas, steps, units, messages and evaluation. Knows no concrete, no HTML and no widgets."""
