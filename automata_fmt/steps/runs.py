"""The steps of running an automaton on words."""

from collections.abc import Iterator

from automata_fmt.automaton import Automaton
from automata_fmt.constructions.runs import Run, RunTrace
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.document.blocks import Block, Table
from automata_fmt.writers.document.inline import Inline, Name


def runs(trace: RunTrace, style: Style) -> Solution:
    automaton, words = trace.automaton, WordFormat(trace.automaton.alphabet)
    steps: list[Block] = []
    if automaton.has_epsilon:
        steps.append(
            style.say("Each set includes all that its states reach by {epsilon}-transitions.")
        )
    verdicts: list[list[Inline]] = [[style.sentence("Word"), style.sentence("Verdict")]]
    for run, is_accepted in zip(trace.runs, trace.result):
        word = style.word(words, run.word)
        steps.append(style.say("We read the word {word}, one symbol at a time:", word=word))
        steps += _run_steps(automaton, run, is_accepted, style)
        verdicts.append(
            [word, style.sentence("accepted") if is_accepted else style.sentence("rejected")]
        )
    task = style.say("Decide for each word whether the automaton accepts it.")
    return Solution(
        style.sentence("Running an automaton"), [task], [automaton], steps, [Table(verdicts)]
    )


def _run_steps(automaton: Automaton, run: Run, is_accepted: bool, style: Style) -> Iterator[Block]:
    names, is_dfa = state_names(automaton), automaton.is_deterministic
    rows: list[list[Inline]] = [
        [style.sentence("Symbol"), style.sentence("State") if is_dfa else style.sentence("States")]
    ]
    symbols: list[Inline] = [style.sentence("(start)"), *map(style.symbol, run.word)]
    for symbol, states in zip(symbols, run.states):
        is_single = is_dfa and states
        rows.append([symbol, Name(names[states[0]]) if is_single else style.set_of(names, states)])
    yield Table(rows)
    if not run.states[-1]:
        yield style.say("There is no transition on that symbol, so the word is rejected.")
    elif is_dfa and is_accepted:
        yield style.say("The last state is final, so the word is accepted.")
    elif is_dfa:
        yield style.say("The last state is not final, so the word is rejected.")
    elif is_accepted:
        yield style.say("The last set contains a final state, so the word is accepted.")
    else:
        yield style.say("The last set contains no final state, so the word is rejected.")
