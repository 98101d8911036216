"""A line on the terminal that shows that long work is going on."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

from automata_fmt.cli.streams import write_message
from automata_fmt.cli.windows import IS_WINDOWS

QUIET_SECONDS = 1.0
REFRESH_SECONDS = 0.25
# The old console of Windows knows no escape sequences.
_ERASE_LINE = f"\r{'':79}\r" if IS_WINDOWS else "\r\x1b[K"


class Progress:
    """A thread draws the line, so no algorithm needs to know about it."""

    def __init__(self, tool: str, detail: Callable[[], str]) -> None:
        self._tool = tool
        self._detail = detail
        self._lock = threading.Lock()
        self._busy_since: float | None = None
        self._drawn = False
        threading.Thread(target=self._draw_forever, daemon=True).start()

    def resume(self) -> None:
        self._busy_since = time.monotonic()

    def pause(self) -> None:
        """Erases the line. Call this before writing anything, and before waiting for input."""
        with self._lock:
            self._busy_since = None
            if self._drawn:
                write_message(_ERASE_LINE)
                self._drawn = False

    def _draw_forever(self) -> None:
        while True:
            time.sleep(REFRESH_SECONDS)
            with self._lock:
                seconds = time.monotonic() - (self._busy_since or float("inf"))
                if seconds >= QUIET_SECONDS:
                    detail = f", {self._detail()}".removesuffix(", ")
                    write_message(f"{_ERASE_LINE}{self._tool}: working, {seconds:.0f} s{detail}")
                    self._drawn = True
