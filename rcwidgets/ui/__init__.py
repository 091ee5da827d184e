"""Panels and forms. Each is a plain object that draws itself as HTML; only `jupyter` imports a widget library."""
