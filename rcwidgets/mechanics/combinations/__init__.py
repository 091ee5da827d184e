"""The admissible combinations of load cases, and an exact search for the worst of them."""
