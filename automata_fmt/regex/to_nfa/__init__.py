"""From an expression to an NFA."""
