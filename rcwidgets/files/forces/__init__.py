"""Tables of load cases, in our own layout or as analysis programs export them."""
