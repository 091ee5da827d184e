"""Exercises, assignments and marking."""
