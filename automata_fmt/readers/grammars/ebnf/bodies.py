"""Lays the lexemes of a right side as plain rules. Each bracket or repeat gets a nonterminal."""

from __future__ import annotations

from typing import Any, NamedTuple

from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.grammar.model import Alternative, Grammar, Scope
from automata_fmt.limits import Budget
from automata_fmt.text.classes import symbols_for
from automata_fmt.text.escapes import cite, syntax_error

# The kinds of lexeme, beside brackets, "|" and "-", and the value of each.
NAME = "name"  # the name
TEXT = "text"  # a list of symbols, and of ranges where there is a choice of characters
AUTOMATON = "automaton"
AFTER, BEFORE = "after", "before"  # a repeat on that side of its operand: (least, most or None)
PROSE = "prose"  # what the author wrote in the place of a definition
FAULT = "fault"  # the problem, the fix, and perhaps an option

CLOSER = {"(": ")", "[": "]", "{": "}"}
STEPS_PER_ALTERNATIVE = 20


class Lexeme(NamedTuple):
    kind: str
    value: Any
    place: int  # in the whole text


class Definition:
    def __init__(self, name: str, line: int, title: str = "") -> None:
        self.name = name
        self.line = line
        self.title = title
        self.body: list[Lexeme] = []
        self.is_ended = False  # by a full stop or a semicolon


class _Group:
    """A bracket that is still open, or with the opener "" the right side as a whole."""

    def __init__(self, opener: str, nonterminal: int, line: int) -> None:
        self.opener = opener
        self.nonterminal = nonterminal
        self.line = line
        self.factors: list[Alternative | Lexeme] = []  # a lexeme is a BEFORE or a "-"


class Layer:
    """`mistakes` counts the rules that could not be read."""

    def __init__(self, text: str, grammar: Grammar, scope: Scope, budget: Budget) -> None:
        self._text = text
        self._grammar = grammar
        self._scope = scope
        self._budget = budget
        self._place, self._line = 0, 1
        self.mistakes = 0

    def lay(self, rule: Definition) -> None:
        """A fault is kept with the rule, since the job may not need it."""
        left = self._scope[rule.name]
        self._scope.titles.setdefault(rule.name, rule.title)
        groups = [_Group("", left, rule.line)]
        try:
            for lexeme in rule.body:
                self._line += self._text.count("\n", self._place, lexeme.place)
                self._place = max(self._place, lexeme.place)
                self._take(lexeme, groups)
            if opener := groups[-1].opener:
                problem, fix = f"{cite(opener)} is never closed", f"add {cite(CLOSER[opener])}"
                raise refusal(Code.SYNTAX, problem, fix, groups[-1].line)
            self._end_alternative(groups[0])
        except InputError as error:
            self.mistakes += 1
            self._grammar.faults.setdefault(left, error)
            self._grammar.add_alternative(left, (), rule.line)

    def _take(self, lexeme: Lexeme, groups: list[_Group]) -> None:
        grammar, group, kind = self._grammar, groups[-1], lexeme.kind
        if kind == NAME:
            group.factors.append((self._scope[lexeme.value],))
        elif kind == TEXT:
            group.factors.append(tuple(map(self._item, lexeme.value)))
        elif kind in CLOSER:
            groups.append(_Group(kind, grammar.add_nonterminal(), self._line))
            group.factors.append((groups[-1].nonterminal,))
        elif kind == "|":
            self._end_alternative(group)
        elif kind == CLOSER.get(group.opener):
            self._end_alternative(groups.pop())
            if kind != ")":
                grammar.add_alternative(group.nonterminal, (), group.line)
        elif kind in (BEFORE, "-"):
            group.factors.append(lexeme)
        elif kind == AFTER:
            group.factors.append(self._repeat(self._operand(group.factors, lexeme), lexeme))
        elif kind == AUTOMATON:
            group.factors.append((left := grammar.add_nonterminal(),))
            grammar.add_automaton(left, lexeme.value, self._line)
        elif kind == PROSE:
            group.factors.append((left := grammar.add_nonterminal(),))
            grammar.faults[left] = self._error(
                lexeme,
                f"{cite(lexeme.value)} is prose",
                "write it as a rule",
                "--only to pick rules that do without it",
            )
        elif kind == FAULT:
            raise self._error(lexeme, *lexeme.value)
        else:
            raise self._error(
                lexeme, f"{cite(kind)} closes no bracket of its kind", "open one, or quote it"
            )

    def _item(self, part: Any) -> str | int:
        if isinstance(part, str):
            return part
        symbols = symbols_for(part)
        self._budget.spend(STEPS_PER_ALTERNATIVE * len(symbols))
        return symbols[0] if len(symbols) == 1 else self._grammar.add_choice(symbols, self._line)

    def _operand(self, factors: list[Alternative | Lexeme], operator: Lexeme) -> Alternative:
        operand = factors.pop() if factors else operator
        if isinstance(operand, Lexeme):
            raise self._error(operator, "this operator lacks an operand", "add one, or quote it")
        return operand

    def _end_alternative(self, group: _Group) -> None:
        """A repeat binds more tightly than a minus, and that more tightly than a sequence."""
        backwards: list[Alternative | Lexeme] = []
        for factor in reversed(group.factors):
            if isinstance(factor, Lexeme) and factor.kind == BEFORE:
                factor = self._repeat(self._operand(backwards, factor), factor)
            backwards.append(factor)
        factors: list[Alternative | Lexeme] = []
        while backwards:
            factor = backwards.pop()
            if isinstance(factor, Lexeme):
                kept, dropped = self._operand(factors, factor), self._operand(backwards, factor)
                factor = (self._rule(kept, dropped),)
                self._grammar.differences.add(len(self._grammar.names) - 1)
            factors.append(factor)
        items = [item for factor in factors if not isinstance(factor, Lexeme) for item in factor]
        if group.opener == "{":  # { x } is R, with R = x R | ε
            items.append(group.nonterminal)
        self._grammar.add_alternative(group.nonterminal, tuple(items), group.line)
        group.factors = []

    def _repeat(self, operand: Alternative, repeat: Lexeme) -> Alternative:
        least: int = repeat.value[0]
        most: int | None = repeat.value[1]
        if most is not None and most < least:
            raise self._error(repeat, "this repeat counts down", "put the smaller number first")
        self._budget.check_states(most or least)
        self._budget.spend(STEPS_PER_ALTERNATIVE * (most or least))
        if len(operand) > 1:
            operand = (self._rule(operand),)
        if most is None:
            loop = len(self._grammar.names)
            return (*operand * least, self._rule((*operand, loop), ()))
        rest: Alternative = ()
        for _ in range(most - least):
            rest = (self._rule((*operand, *rest), ()),)
        return operand * least + rest

    def _rule(self, *alternatives: Alternative) -> int:
        left = self._grammar.add_nonterminal()
        for items in alternatives:
            self._grammar.add_alternative(left, items, self._line)
        return left

    def _error(self, lexeme: Lexeme, problem: str, fix: str, option: str = "") -> InputError:
        text, place = self._text, lexeme.place
        start = text.rfind("\n", 0, place) + 1
        shown = text[start : place + 100].partition("\n")[0]
        line = self._line - text.count("\n", place, self._place)
        return syntax_error(shown, place - start, problem, fix, line, option)
