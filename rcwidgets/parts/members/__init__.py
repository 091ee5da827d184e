"""Whole members, built from the section checks. Each is declared on a given model, so that a floor can use it."""
