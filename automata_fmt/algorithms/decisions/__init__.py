"""Questions about automata that have a yes or a no."""
