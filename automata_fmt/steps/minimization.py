"""The steps of minimisation, by rounds or by the table of pairs."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.constructions.minimization import MinimizationTrace
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.steps.trimming import in_natural_order
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Block, Display, Table
from automata_fmt.writers.document.inline import Inline, Letters, Name, Prose, joined

MAX_BLOCKS_IN_WORDS = 4  # a split into more has a table, since each two would need a sentence


def minimization(trace: MinimizationTrace, style: Style) -> Solution:
    if trace.given.labels:
        task = style.say("Find the minimal DFA that gives each word the same token.")
        unchanged = style.say(
            "States with different tokens must stay apart, so no two states can be merged."
        )
    else:
        task = style.say("Find the minimal DFA for the same language.")
        unchanged = style.say("The DFA is minimal already, so nothing changes.")
    steps = list(_Steps(trace, style).blocks())
    title = style.sentence("Minimisation")
    return Solution(title, [task], [trace.given], steps, trace.result, unchanged)


class _Steps:
    """A partial DFA has an extra last state here, which takes the missing transitions."""

    def __init__(self, trace: MinimizationTrace, style: Style) -> None:
        self._trace, self._style, self._dfa = trace, style, trace.dfa
        self._rounds, self._columns = trace.work.rounds, trace.work.columns
        names = state_names(trace.dfa)
        self._names = [*names, Names(names).fresh("∅")]
        self._order = natural_order(trace.dfa) + ([] if trace.dfa.is_complete else [trace.dfa.size])
        self._words = WordFormat(trace.dfa.alphabet)

    def blocks(self) -> Iterator[Block]:
        trace, say = self._trace, self._style.say
        if trace.unreachable and not trace.by_pairs:
            states = in_natural_order(trace.given, trace.unreachable, self._style)
            yield say(
                "First we remove the unreachable state {states}.",
                "First we remove the unreachable states {states}.",
                states=states,
                count=len(trace.unreachable),
            )
        if not self._dfa.is_complete:
            yield say(
                "Some transitions are missing. While we work, they lead to an extra state "
                "{state}, which is not final. Every symbol leads from that state back to itself.",
                state=Name(self._names[-1]),
            )
        yield from self._table_of_pairs() if trace.by_pairs else self._all_rounds()
        yield from self._merging()

    def _classes(self, number: int) -> list[list[int]]:
        found: dict[int, list[int]] = {}
        for state in self._order:
            found.setdefault(self._rounds[number][state], []).append(state)
        return list(found.values())

    def _set(self, states: Iterable[int]) -> Name:
        names = [self._names[state] for state in states]
        self._style.budget.spend(len(names))
        return Name("{" + ",".join(names) + "}")

    def _partition(self, number: int) -> Display:
        return Display([Prose(joined(", ", map(self._set, self._classes(number))))])

    def _all_rounds(self) -> Iterator[Block]:
        say = self._style.say
        if self._dfa.labels:
            yield say("Round 0. The non-final states form one block, and each token has its own:")
        else:
            yield say("Round 0. We separate the final states from the non-final ones:")
        yield self._partition(0)
        yield say(
            "In each further round, two states stay in one block only if every symbol takes them "
            "both to the same block of the round before."
        )
        for number in range(1, len(self._rounds)):
            yield from self._round(number)
        yield say(
            "Round {number} splits no block, so the states within each block are equivalent.",
            number=len(self._rounds),
        )

    def _round(self, number: int) -> Iterator[Block]:
        say = self._style.say
        parts_of: dict[int, list[list[int]]] = {}
        for block in self._classes(number):
            parts_of.setdefault(self._rounds[number - 1][block[0]], []).append(block)
        for old in self._classes(number - 1):
            parts = parts_of[self._rounds[number - 1][old[0]]]
            if len(parts) == 1:
                continue
            yield say(
                "In round {number}, the block {old} splits into {parts}:",
                number=number,
                old=self._set(old),
                parts=self._style.listed(map(self._set, parts)),
            )
            if len(parts) <= MAX_BLOCKS_IN_WORDS:
                yield Display([self._reason(p[0], q[0], number) for p, q in combinations(parts, 2)])
            else:
                yield from self._table_of_targets(parts, number)
        yield say("After round {number}, the blocks are:", number=number)
        yield self._partition(number)

    def _reason(self, first: int, second: int, number: int) -> Prose:
        before, finals = self._rounds[number - 1], self._dfa.finals
        symbol, column = next(
            (symbol, column)
            for symbol, column in zip(self._dfa.alphabet, self._columns)
            if before[column[first]] != before[column[second]]
        )
        places: dict[str, Inline] = {
            "p": Name(self._names[first]),
            "q": Name(self._names[second]),
            "symbol": self._style.symbol(symbol),
        }
        if (column[first] in finals) != (column[second] in finals):
            ends = ("p", "q") if column[first] in finals else ("q", "p")
            return self._style.sentence(
                "{p} and {q} are distinguishable: on {symbol}, {one} goes to a final state and "
                "{other} does not.",
                one=places[ends[0]],
                other=places[ends[1]],
                **places,
            )
        return self._style.sentence(
            "{p} and {q} are distinguishable: on {symbol}, {p} goes to {p_next} and {q} goes to "
            "{q_next}, and those are in different blocks.",
            p_next=Name(self._names[column[first]]),
            q_next=Name(self._names[column[second]]),
            **places,
        )

    def _table_of_targets(self, parts: list[list[int]], number: int) -> Iterator[Block]:
        """Only the symbols that make a difference get a column."""
        before = self._rounds[number - 1]
        place = {before[block[0]]: n for n, block in enumerate(self._classes(number - 1), 1)}
        rows: list[list[Inline]] = [["", *map(self._set, parts)]]
        for symbol, column in zip(self._dfa.alphabet, self._columns):
            self._style.budget.spend(len(parts))
            targets = [str(place[before[column[part[0]]]]) for part in parts]
            if len(set(targets)) > 1:
                rows.append([self._style.symbol(symbol), *targets])
        yield Table(list(zip(*rows)), is_matrix=True)
        yield self._style.say(
            "The table shows to which block of round {earlier} each symbol leads, with those "
            "blocks numbered from 1. Every two rows differ on some symbol.",
            earlier=number - 1,
        )

    def _table_of_pairs(self) -> Iterator[Block]:
        say, states = self._style.say, self._order
        self._style.budget.check_transitions(len(states) ** 2)
        if len(states) > 1:
            yield say(
                "Two states are distinguishable if some word leads from one of them to a final "
                "state, and from the other to a non-final state. We first mark each pair of a "
                "final and a non-final state, with the word {epsilon}. Then we mark a pair "
                "whenever a symbol takes it to a marked pair, and put that symbol before the "
                "word of that pair."
            )
            if self._dfa.labels:
                yield say(
                    "Two final states that have different tokens are marked with {epsilon} too."
                )
            yield say("A pair that is never marked is equivalent, and has the sign = in the table:")
            rows: list[list[Inline]] = [["", *(Name(self._names[q]) for q in states[:-1])]]
            for place, state in enumerate(states[1:], 1):
                cells = [self._cell(state, other) for other in states[:place]]
                rows.append([Name(self._names[state]), *cells, *[""] * (len(states) - 1 - place)])
            yield Table(rows, is_matrix=True)
        yield say("So the classes of equivalent states are:")
        yield self._partition(-1)
        if self._trace.unreachable:
            yield say(
                "We now remove the unreachable state {states}. A class that has no other member "
                "is dropped.",
                "We now remove the unreachable states {states}. A class that has no other member "
                "is dropped.",
                count=len(self._trace.unreachable),
                states=in_natural_order(self._trace.given, self._trace.unreachable, self._style),
            )

    def _cell(self, first: int, second: int) -> Inline:
        for number, classes in enumerate(self._rounds):
            if classes[first] != classes[second]:
                alphabet = self._dfa.alphabet
                self._style.budget.spend(20 + number * (5 + len(alphabet)))
                word = [alphabet[s] for s in self._trace.work.witness(first, second, number)]
                return Letters('"="') if word == ["="] else self._style.word(self._words, word)
        return "="

    def _merging(self) -> Iterator[Block]:
        trace, say = self._trace, self._style.say
        if not trace.result.finals:
            yield say("No final state can be reached, so one state with no transition is enough.")
            return
        kept = {self._rounds[-1][members[0]] for members in trace.members}
        lost = set(trace.unreachable if trace.by_pairs else ())
        for block in self._classes(-1):
            reached = [state for state in block if state not in lost]
            if reached and self._rounds[-1][block[0]] not in kept:
                yield say(
                    "No word leads from {block} to a final state, so we leave it out, together "
                    "with the transitions into it.",
                    block=self._set(reached),
                )
        names, place = state_names(trace.result), {q: n for n, q in enumerate(self._order)}
        rows: list[list[Inline]] = [
            [self._style.sentence("New state"), self._style.sentence("Old states")]
        ]
        names_tell_members = True
        for state in natural_order(trace.result):
            members = self._set(sorted(trace.members[state], key=place.__getitem__))
            rows.append([Name(names[state]), members])
            names_tell_members &= members.text in (names[state], "{" + names[state] + "}")
        if names_tell_members:
            yield say("Each set of equivalent states becomes one state, named after its members.")
        else:
            yield say("Each set of equivalent states becomes one state of the minimal DFA:")
            yield Table(rows)
