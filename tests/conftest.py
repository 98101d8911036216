"""Tests run the launchers in bin/, with the interpreter that runs the tests."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from browser import Browser
from hypothesis import HealthCheck, settings
from in_process import run_in_process
from support import EXAMPLES, EXAMPLES_PER_TEST, ROOT, quick_or_full

sys.path.insert(0, str(ROOT))
os.environ["PATH"] = os.pathsep.join(
    [str(ROOT / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
)
# Each tool would else compile its modules anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=EXAMPLES_PER_TEST,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Shell:
    """Runs pipelines in a scratch copy of examples/."""

    def __init__(self, folder, is_always_real):
        self.folder, self.is_always_real = folder, is_always_real

    def run(self, command, stdin="", **environment):
        data, done = stdin.encode() if isinstance(stdin, str) else stdin, None
        if not (self.is_always_real or environment):
            done = run_in_process(command, data, self.folder)
        done = done or subprocess.run(
            ["sh", "-c", command],
            input=data,
            capture_output=True,
            cwd=self.folder,
            env={**os.environ, **environment},
            timeout=120,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr
        return done

    def __call__(self, command, stdin="", **environment):
        """The output of a command that must succeed, with no message."""
        done = self.run(command, stdin, **environment)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def fails(self, status, command, stdin=""):
        """The message of a command that must fail, with no output."""
        done = self.run(command, stdin)
        assert (done.returncode, done.stdout) == (status, "")
        return done.stderr

    def states(self, command, stdin=""):
        return int(self(f"{command} | aut-info | sed -n 's/^states: //p'", stdin))

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


@pytest.fixture
def sh(tmp_path, request):
    is_marked = request.node.get_closest_marker("real_processes") is not None
    folder = Path(shutil.copytree(EXAMPLES, tmp_path / "examples"))
    return Shell(folder, is_always_real=quick_or_full(is_marked, True))


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    """It is slow to start, so the tests share it."""
    started = Browser(tmp_path_factory.mktemp("profile"))
    yield started
    started.close()


@pytest.fixture
def browser(chromium):
    chromium.open_private_window()
    yield chromium
    chromium.close_private_window()
    assert chromium.errors == []
