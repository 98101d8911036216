"""python3 -m automata_fmt.kernel tells which path is in use."""

from __future__ import annotations

from automata_fmt.kernel import IN_USE

print("compiled" if IN_USE else "pure Python")
