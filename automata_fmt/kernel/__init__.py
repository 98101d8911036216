"""Optional compiled twins of the reader, the writer, and the algorithms that large jobs wait for.

The Python versions define the results, and own every message. `IN_USE` tells which run.
"""

import os

__all__ = ["IN_USE", "native"]

IN_USE = os.environ.get("AUTOMATA_FMT_PURE", "") in ("", "0")
if IN_USE:
    try:
        from automata_fmt.kernel import _native as native
    except ImportError:
        IN_USE = False
