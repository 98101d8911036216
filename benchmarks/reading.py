"""How much longer aut-read's reader takes on ten times the text. Linear time gives about 10."""

import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

from padded_texts import PADDED  # noqa: E402

from automata_fmt import Budget, Error  # noqa: E402
from automata_fmt.errors import Warn  # noqa: E402
from automata_fmt.readers.document import read_document  # noqa: E402
from automata_fmt.text.options import Options  # noqa: E402

REPEATS = 4000


def seconds(text):
    start = time.perf_counter()
    with suppress(Error):
        read_document(text, Options(Warn(), Budget()))
    return time.perf_counter() - start


for before, piece, after in PADDED:
    small = min(seconds(before + piece * REPEATS + after) for _ in range(2))
    large = seconds(before + piece * 10 * REPEATS + after)
    print(f"{large / small:5.1f} {large:6.2f} s  {before[-24:]!r} {piece!r}", flush=True)
