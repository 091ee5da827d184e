"""From a table of load cases to the steel of a column: one section, or every station of an export."""
