"""Working that is pasted as text: from rows to statements, and from those to the inputs and steps of a case."""
