"""Worked steps: the trace of each construction, and the blocks that show it."""
