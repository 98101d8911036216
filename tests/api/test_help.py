"""help() says what each public name takes, returns and raises."""

import doctest
import inspect
import pydoc
import re
import subprocess
import sys
from functools import cached_property

import pytest
from support import ROOT

import automata_fmt as af

NFA = af.from_regex("a*b")
INSTANCES = [
    *(NFA, af.determinize(NFA), af.Budget(), af.CharClass([(97, 5000)]), af.Error("x")),
    *(af.worked("reverse", NFA), af.grade(NFA, "ab")),
]
SPECIAL = ["__init__", "__new__", "__or__", "__and__", "__sub__", "__xor__", "__invert__", "__le__"]


def check_function(function, text):
    signature = inspect.signature(function)
    parameters = [name for name in signature.parameters if name not in ("self", "cls")]
    assert [name for name in parameters if f"`{name}`" not in text] == [], function
    assert "Returns" in text or signature.return_annotation in (None, "None"), function
    is_bookkeeping = function.__qualname__.startswith(("Budget.", "Error."))
    assert "Raises" in text or not parameters or is_bookkeeping, function


@pytest.mark.parametrize("name", [name for name in af.__all__ if name.islower()])
def test_a_function(name):
    function = getattr(af, name)
    check_function(function, function.__doc__ or "")
    assert re.search(rf"\b{name}\b", af.__doc__)


def test_every_class_has_an_instance_here():
    classes = {getattr(af, name) for name in af.__all__ if not name.islower()}
    assert classes - set(map(type, INSTANCES)) == {af.InputError, af.LimitError}
    assert all(each.__doc__ for each in classes)


@pytest.mark.parametrize("instance", INSTANCES, ids=lambda each: type(each).__name__)
def test_the_members_of_a_class(instance):
    public_class = getattr(af, type(instance).__name__)
    inherited = {*dir(str), *dir(Exception), "flat"}
    names = [name for name in dir(instance) if name[0] != "_" and name not in inherited]
    for name in names + [name for name in SPECIAL if name in vars(public_class)]:
        member = getattr(public_class, name, None)
        if isinstance(member, property | cached_property):
            assert member.__doc__, name
        elif inspect.isroutine(member) and name != "show_in_notebook":
            check_function(member, member.__doc__ or "")
        else:
            assert f"`{name}`" in type(instance).__doc__, name


def test_help_on_the_package_shows_the_lazy_names():
    program = "import automata_fmt; help(automata_fmt)"
    command = [sys.executable, "-X", "utf8", "-c", program]
    text = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8").stdout
    for name in af.__all__:
        assert re.search(rf"(?m)^    (class )?{name}\(", text), name
        assert pydoc.getdoc(getattr(af, name)).splitlines()[0] in text


def test_the_examples_in_the_docstrings():
    names = {name: getattr(af, name) for name in af.__all__}
    runner = doctest.DocTestRunner()
    for each in af, *names.values():
        runner.run(doctest.DocTestParser().get_doctest(each.__doc__, names, "", None, None))
    assert runner.failures == 0 < runner.tries
