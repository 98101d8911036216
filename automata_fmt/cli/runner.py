"""Runs a tool, and turns every way in which it can end into a message and an exit status."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from collections.abc import Callable

from automata_fmt import __version__
from automata_fmt.cli.arguments import Tool
from automata_fmt.cli.call import Call
from automata_fmt.errors import Error, LimitError
from automata_fmt.limits import within_memory

Job = Callable[[Call], int | None]

YES, NO, BAD_INPUT, OVER_LIMIT = 0, 1, 2, 3
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE

# At its exit, Python would search every object for cycles, which is a tenth of a small job's time.
atexit.register(gc.freeze)


def run_tool(tool: Tool, job: Job) -> int:
    call = Call(tool)
    # Our data has no cycles, and the collector would walk millions of tuples again and again.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _run_reporting(call, job)
    except BrokenPipeError:
        return PIPE_CLOSED
    except KeyboardInterrupt:
        call.pause_progress()
        return _die_of_interrupt()
    finally:
        call.pause_progress()
        if collecting:
            gc.enable()


def status_for(error: Error) -> int:
    return OVER_LIMIT if isinstance(error, LimitError) else BAD_INPUT


def _run_reporting(call: Call, job: Job) -> int:
    try:
        return within_memory(lambda: _work(call, job))
    except Error as error:
        call.report(error)
        return status_for(error)


def _work(call: Call, job: Job) -> int:
    call.start(sys.argv[1:])
    status = None
    if call.has("--help"):
        call.write(call.tool.help())
    elif call.has("--manual"):
        from automata_fmt.cli.manual import manual_text  # it needs much that no tool does

        call.write(manual_text(call.operands[0] if call.operands else call.tool.name))
    elif call.has("--version"):
        call.write(f"{call.tool.name} (automata-fmt) {__version__}\n")
    else:
        status = job(call)
        call.write_steps()
    call.flush()
    return status or YES


def _die_of_interrupt() -> int:
    """A shell stops its loop only if the command died of the signal itself."""
    if os.name == "posix":
        import signal

        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.kill(os.getpid(), signal.SIGINT)
    return INTERRUPTED
