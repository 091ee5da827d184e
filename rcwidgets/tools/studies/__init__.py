"""Parameter studies: sweeps, tables of cases, sensitivities and solving backwards."""
