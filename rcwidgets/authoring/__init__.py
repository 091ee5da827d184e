"""Chores for those who write workbooks: running and saving notebooks, and generating pages. Not public."""
