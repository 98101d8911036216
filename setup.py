"""Builds the optional kernel. All else is in setup.cfg."""

from glob import glob

from setuptools import Extension, setup

kernel = Extension(
    "automata_fmt.kernel._native",
    sorted(glob("automata_fmt/kernel/*.c")),
    depends=["automata_fmt/kernel/kernel.h"],
    py_limited_api=True,
    optional=True,
)
setup(ext_modules=[kernel], options={"bdist_wheel": {"py_limited_api": "cp310"}})
