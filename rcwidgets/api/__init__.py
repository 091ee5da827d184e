"""The objects that users hold. They join the core to the tools and the widgets, importing each only when it is used."""
