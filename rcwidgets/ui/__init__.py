"""Panels and forms. The only place that imports ipywidgets."""
