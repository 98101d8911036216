"""The compiled algorithms, with the interfaces of their Python twins."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence

from automata_fmt import kernel
from automata_fmt.automaton import Automaton
from automata_fmt.kernel.packed import Packed, flat_of, no_progress, pack, unpack
from automata_fmt.limits import Budget
from automata_fmt.text.classes import ranges_of

_NO_LIMIT = 1 << 62


def determinize(nfa: Automaton, budget: Budget) -> Automaton:
    ranked = sorted(set(nfa.labels.values()))  # so the lowest mark wins, as the lowest label does
    mark_of = {label: mark for mark, label in enumerate(ranked, 1)}
    marks = dict.fromkeys(nfa.finals, len(ranked) + 1) if ranked else {}
    marks.update((state, mark_of[label]) for state, label in nfa.labels.items())
    limits = budget.max_states, budget.max_transitions, budget.max_steps - budget.steps
    most = (_NO_LIMIT if nfa.is_deterministic else min(limit, _NO_LIMIT) for limit in limits)
    is_small = nfa.size <= budget.max_small_states
    steps, states, transitions, rows = kernel.native.determinize(
        flat_of(nfa, marks), is_small, next(most), next(most), next(most), budget.show_progress
    )
    if not nfa.is_deterministic:
        budget.spend(steps)
    budget.check_states(states)
    if rows is None:
        budget.check_transitions(transitions)
    assert rows is not None  # or a check has raised
    if not ranked:
        return Packed(nfa.alphabet, rows)
    found = unpack(rows[3])
    labels = {q: ranked[mark - 1] for q, mark in enumerate(found) if 0 < mark <= len(ranked)}
    return Packed(nfa.alphabet, (*rows[:3], pack(map(bool, found))), labels=labels)


def merge_equivalent(dfa: Automaton, kinds: Mapping[int, int]) -> Automaton:
    """`kinds` tells the final states apart, where there are labels."""
    rows, kept = kernel.native.minimize(flat_of(dfa, kinds), no_progress)
    found = enumerate(map(dfa.labels.get, unpack(kept))) if dfa.labels else ()
    return Packed(dfa.alphabet, rows, labels={state: label for state, label in found if label})


def word_chains(words: Sequence[str]) -> Automaton:
    """A chain of states for each word, all from state 0."""
    letters = "".join(words)
    alphabet = sorted(set(letters))
    symbol_of = [0] * (ord(alphabet[-1]) + 1)
    for symbol, letter in enumerate(alphabet):
        symbol_of[ord(letter)] = symbol
    sources, targets, marks = kernel.native.chains(pack(map(len, words)))
    codes = letters.encode("utf-32", "surrogatepass")[4:]  # in this machine's byte order
    offsets, symbols, targets, has_choice, _ = kernel.native.arrange(
        len(letters) + 1, sources, codes, targets, pack(symbol_of), no_progress
    )
    return Packed(alphabet, (offsets, symbols, targets, marks), has_choice=bool(has_choice))


def distances(automaton: Automaton, backwards: bool) -> list[int]:
    return list(unpack(kernel.native.distances(flat_of(automaton), backwards, no_progress)))


def intersect(first: Automaton, second: Automaton, budget: Budget) -> Automaton:
    """Of two automata over one alphabet, with no ε-transitions."""
    starts = len(first.initials) * len(second.initials)
    budget.check_states(starts)
    limits = budget.max_states, budget.max_transitions, budget.max_steps - budget.steps
    most_states, most_transitions, most_steps = (min(limit, _NO_LIMIT) for limit in limits)
    steps, states, transitions, rows = kernel.native.intersect(
        flat_of(first),
        flat_of(second),
        most_states,
        most_transitions,
        most_steps,
        budget.show_progress,
    )
    budget.spend(steps)
    budget.check_states(states)
    if rows is None:
        budget.check_transitions(transitions)
    assert rows is not None  # or a check has raised
    found = Packed(first.alphabet, rows)
    if first.is_deterministic and second.is_deterministic:
        return found
    columns = found.sources, found.symbols, found.targets
    return Automaton(found.size, found.alphabet, *columns, range(starts), found.finals)


def dfa_mismatch(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> tuple[Sequence[int], bool] | None:
    most_states, most_steps = (
        min(budget.max_states, _NO_LIMIT),
        min(budget.max_steps - budget.steps, _NO_LIMIT),
    )
    steps, states, word, in_first = kernel.native.mismatch(
        flat_of(first), flat_of(second), one_way, most_states, most_steps, budget.show_progress
    )
    budget.spend(steps)
    budget.check_states(states)
    return None if word is None else (unpack(word)[::-1], bool(in_first))


def antichains(
    first: Automaton, second: Automaton, backwards: bool, most_work: int, budget: Budget
) -> tuple[int, bool, list[tuple[int, int, Collection[int], Collection[int]]]]:
    limits = min(budget.max_states, _NO_LIMIT), min(most_work, _NO_LIMIT)
    work, has_ended, found = kernel.native.antichains(
        flat_of(first), flat_of(second), backwards, *limits, budget.show_progress
    )
    fields, pool = map(unpack, found or (b"", b""))
    rows = zip(*(fields[column::5] for column in range(5)))
    return (
        work,
        has_ended,
        [(before, a, pool[left:right], pool[right:end]) for before, a, left, right, end in rows],
    )


def word_runner(dfa: Automaton) -> Callable[[str], tuple[bytes, int]]:
    """Gives what aut-run prints for some lines, and whether all are accepted."""
    machine = flat_of(dfa), *_spans(dfa.alphabet)
    return lambda text: kernel.native.run_words(*machine, text.encode(), no_progress)


def lexer(
    dfa: Automaton,
    marks: Mapping[int, int],
    entries: Sequence[int],
    skips: bytes,
    rules: Sequence[int],
    names: bytes,
) -> Callable[[bytes, Sequence[int], bool], tuple[bytes, bool, int, Sequence[int]]]:
    """See `lex` in text.c. `marks` has the number of each final state's rule."""
    machine = flat_of(dfa, marks), *_spans(dfa.alphabet)
    sources = set(dfa.sources)
    has_transitions = bytes(state in sources for state in range(dfa.size))
    tables = pack(entries), pack(rules), names, skips, has_transitions

    def lex(
        text: bytes, progress: Sequence[int], is_last: bool
    ) -> tuple[bytes, bool, int, Sequence[int]]:
        rows, has_matched, used, after = kernel.native.lex(
            *machine, text, *tables, pack(progress), is_last, no_progress
        )
        return rows, bool(has_matched), used, memoryview(after).cast("i")

    return lex


def _spans(alphabet: Sequence[str]) -> tuple[bytes, bytes]:
    spans = [
        (span, number) for number, symbol in enumerate(alphabet) for span in ranges_of([symbol])
    ]
    changes = (
        {0: -1} | {last + 1: -1 for (_, last), _ in spans} | {first: n for (first, _), n in spans}
    )
    return pack(sorted(changes)), pack(changes[first] for first in sorted(changes))
