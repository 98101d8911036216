"""Builds the optional kernel. All else is in setup.cfg."""

import re
import sysconfig
from glob import glob

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildForEveryPython(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        """Python 3.15 adds the platform to the suffix .abi3.so, and older ones do not find that."""
        return re.sub(r"\.abi3-[\w-]+\.so$", ".abi3.so", super().get_ext_filename(fullname))


kernel = Extension(
    "automata_fmt.kernel._native",
    sorted(glob("automata_fmt/kernel/*.c")),
    depends=["automata_fmt/kernel/kernel.h"],
    py_limited_api=True,
    optional=True,
)
if sysconfig.get_config_var("Py_GIL_DISABLED"):
    setup()  # free-threaded Python has no limited API, which the kernel is written for
else:
    setup(
        ext_modules=[kernel],
        cmdclass={"build_ext": BuildForEveryPython},
        options={"bdist_wheel": {"py_limited_api": "cp310"}},
    )
