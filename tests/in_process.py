"""Runs a plain pipeline of our tools in the test's own process, for a quick run.

To start Python and load a tool takes far longer than most jobs of the tests. The full run starts
every tool for real, and so does a quick run wherever a command needs anything else from a shell.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
from importlib import import_module
from tempfile import TemporaryFile

import pytest
from support import TOOLS

# A word that a shell would only take the quotes from.
WORD = r"""(?:[\w./=,:+@%^-]|'[^']*'|"[^"$`\\]*")+"""
STAGE = rf"{WORD}(?: +{WORD})*"
PIPELINE = re.compile(rf"(?P<stages>{STAGE}(?: +\| +{STAGE})*) *(?:> (?P<file>[\w./-]+))?")
MAX_SECONDS = 120
FILTERS = "cat", "cut", "echo", "grep", "head", "printf", "sed", "sort", "tail", "tr", "wc"


def run_in_process(command, stdin, folder):
    """What subprocess.run would give, or None if the command needs real processes."""
    found = PIPELINE.fullmatch(command)
    stages = re.findall(STAGE, found["stages"]) if found else []
    if not stages or not all(can_take_its_turn(stage.split()[0]) for stage in stages):
        return None
    if found["file"]:
        (folder / found["file"]).write_bytes(b"")  # as a shell does, before the command runs
    data, errors = stdin, b""
    for stage in stages:
        run = run_tool if stage.split()[0] in TOOLS else run_filter
        signal.alarm(MAX_SECONDS)  # a tool that hangs ends this worker, and so fails its test
        try:
            status, data, messages = run(stage, data, folder)
        finally:
            signal.alarm(0)
        errors += messages
    if found["file"]:
        (folder / found["file"]).write_bytes(data)
    return subprocess.CompletedProcess(command, status, b"" if found["file"] else data, errors)


def can_take_its_turn(program):
    """The stages run one after the other, so each must end. aut-words may write for ever."""
    return program in (*TOOLS, *FILTERS) and program != "aut-words"


def run_filter(stage, data, folder):
    done = subprocess.run(stage, shell=True, input=data, capture_output=True, cwd=folder)
    return done.returncode, done.stdout, done.stderr


def run_tool(stage, data, folder):
    name, *arguments = shlex.split(stage)
    main = import_module(f"automata_fmt.commands.{name.replace('-', '_')}").main
    with (
        TemporaryFile("w+") as stdin,
        TemporaryFile("w+") as stdout,
        TemporaryFile("w+") as stderr,
        pytest.MonkeyPatch.context() as patch,
    ):
        os.pwrite(stdin.fileno(), data, 0)
        patch.chdir(folder)
        patch.setattr(sys, "argv", [name, *arguments])
        for stream, file in ("stdin", stdin), ("stdout", stdout), ("stderr", stderr):
            patch.setattr(sys, stream, file)
        return main(), written_to(stdout), written_to(stderr)


def written_to(file):
    file.seek(0)
    return file.buffer.read()
