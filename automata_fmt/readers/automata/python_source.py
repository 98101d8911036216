"""The call of automata-lib's DFA(...) or NFA(...) in Python source. It is parsed, and never run."""

import ast
import re
import warnings
from typing import Any

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.json_text import automaton_of
from automata_fmt.readers.automata.sketch import not_finite
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_CALL = re.compile(r"(?:FA|PDA|TM)\s*\(\s*(?:#.*\s*)?\w+\s*=")
_COLLECTIONS = ("set", "frozenset", "list", "tuple", "dict", "frozendict")
MAX_DEPTH = 10


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text calls DFA or NFA with the keyword input_symbols."""
    is_call = _CALL.search(source.text) and re.search(r"input_symbols\s*=", source.text)
    return Evidence(Strength.HEADER, "it calls DFA or NFA with keywords") if is_call else None


def read(source: Source, options: Options) -> Automaton:
    """Reads the one such call, and raises InputError unless its arguments are literals."""
    calls = [
        node
        for node in ast.walk(_parsed(source.without(fence)))
        if isinstance(node, ast.Call) and any(k.arg == "input_symbols" for k in node.keywords)
    ]
    if not calls:
        raise refusal(Code.NO_LANGUAGE, "there is no call of DFA or NFA here", "add one")
    if len(calls) > 1:
        line = max(call.lineno for call in calls)
        raise refusal(Code.SEVERAL, "this is a second automaton", "give each a file", line)
    [call] = calls
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
    if name.endswith(("PDA", "TM")):
        raise not_finite("a machine with a stack or a tape", call.lineno)
    if not name.endswith(("DFA", "NFA")) or name == "GNFA" or call.args:
        raise _not_literal(call)
    return automaton_of({k.arg or "": _value(k.value) for k in call.keywords}, options)


def _parsed(text: str) -> ast.AST:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # those of an odd escape in a string
            return ast.parse(text)
    except SyntaxError as error:
        problem = f"this is not Python ({error.msg})"
        raise refusal(Code.SYNTAX, problem, "check that it runs", error.lineno or 0) from None
    except (RecursionError, MemoryError, ValueError):
        raise refusal(Code.UNSUPPORTED, "this Python is nested too deep", "simplify it") from None


def _value(node: ast.expr | None, depth: int = 0) -> Any:
    """As JSON would have it: a string, a list or a dict."""
    if depth > MAX_DEPTH or node is None:
        raise _not_literal(node)
    if isinstance(node, ast.Constant) and isinstance(node.value, str | int):
        return node.value if isinstance(node.value, bool) else str(node.value)
    if isinstance(node, ast.Set | ast.List | ast.Tuple):
        return [_value(member, depth + 1) for member in node.elts]
    if isinstance(node, ast.Dict):
        return _mapping(node, depth)
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _COLLECTIONS:
        return _collection(node, depth)
    raise _not_literal(node)


def _mapping(node: ast.Dict, depth: int) -> dict[str, Any] | list[str]:
    """People write {} for the empty set too."""
    found = {}
    for key_node, value in zip(node.keys, node.values):
        key = _value(key_node, depth + 1)
        if not isinstance(key, str):
            raise _not_literal(key_node)
        if key in found:
            problem = f"the key {cite(key)} occurs twice in one dict"
            raise refusal(Code.REPEATED, problem, "list both values once", value.lineno)
        found[key] = _value(value, depth + 1)
    return found if found or depth == 1 else []


def _collection(call: ast.Call, depth: int) -> Any:
    if call.keywords or len(call.args) > 1:
        raise _not_literal(call)
    inner = _value(call.args[0], depth) if call.args else []
    return list(inner) if isinstance(inner, str) else inner


def _not_literal(node: ast.expr | None) -> InputError:
    problem = "this would have to be run, and only what is written out is read"
    fix = "write the states and transitions inside the call of DFA or NFA"
    return refusal(Code.UNSUPPORTED, problem, fix, node.lineno if node else 0)
