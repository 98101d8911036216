"""What a student's own answer does with one word."""

from collections.abc import Callable, Sequence

from automata_fmt.algorithms.building.reachability import dead_states
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import Message, joined, sentence
from automata_fmt.regex.judge import Case, Judge
from automata_fmt.regex.tree import CONCAT, UNION, Node
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import show_names, show_set

MAX_SYMBOLS = 20
MAX_STATES_IN_A_SET = 12


def path_hints(answer: Automaton, word: Sequence[str], budget: Budget) -> list[str]:
    trail = _trail(answer, word, budget)
    if not trail or max(map(len, trail)) > MAX_STATES_IN_A_SET:
        return []
    names, words = show_names(answer), WordFormat(answer.alphabet)
    reached = [states for states in trail if states]
    shown = (names[s[0]] if answer.is_deterministic else show_set(names, s) for s in reached)
    places = {"word": words.show(word), "states": ", ".join(shown)}
    if len(reached) < len(trail):
        places["symbol"] = words.show([word[len(reached) - 1]])
        message = Message(
            "On {word} your automaton goes through {states}, and then has no transition on "
            "{symbol}."
        )
    elif set(trail[-1]) & set(answer.finals):
        message = Message(
            "On {word} your automaton goes through {states}, and ends in a final state."
        )
    else:
        message = Message(
            "On {word} your automaton goes through {states}, and ends in no final state."
        )
    return [message.fill(**places)]


def match_hints(
    root: Node, answer: Automaton, word: Sequence[str], write: Callable[[Node], str], budget: Budget
) -> list[str]:
    """`answer` is the automaton of the expression `root`."""
    trail, words = _trail(answer, word, budget), WordFormat(answer.alphabet)
    if not trail:
        return []
    if set(trail[-1]) & set(answer.finals):
        pieces = _pieces(root, word, Judge(answer, budget))
        shown = [(write(part), words.show(piece)) for part, piece in pieces]
        return [_how_it_matches(words.show(word), shown)] if pieces else []
    if not word:
        return []
    dead = set(dead_states(answer))
    read = sum(not dead.issuperset(states) for states in trail[1:])
    if read == len(word):
        message = Message(
            "Your expression matches longer words that begin with {word}, but not {word}."
        )
        return [message.fill(word=words.show(word))]
    message = Message(
        "Your expression does not match {word}, or any word that begins with {prefix}."
    )
    return [message.fill(word=words.show(word), prefix=words.show(word[: read + 1]))]


def _how_it_matches(word: str, pieces: Sequence[tuple[str, str]]) -> str:
    """`pieces` has each part of the expression with its piece of the word."""
    (part, piece), *later = pieces
    clauses = [sentence("{part} matches {piece}", part=part, piece=piece)]
    for part, piece in later:
        clauses.append(sentence("then {part} matches {piece}", part=part, piece=piece))
    return sentence(
        "Your expression matches {word}, since {clauses}.", word=word, clauses=joined(", ", clauses)
    )


def _trail(answer: Automaton, word: Sequence[str], budget: Budget) -> list[tuple[int, ...]]:
    """The states after each prefix. It is empty where the word cannot be shown."""
    if len(word) > MAX_SYMBOLS or not set(word) <= set(answer.alphabet):
        return []
    view = Subsets(answer, budget)
    trail = [view.start]
    for symbol in word:
        trail.append(view.step(trail[-1], answer.alphabet.index(symbol)))
    return trail


def _pieces(root: Node, word: Sequence[str], judge: Judge) -> list[tuple[Node, Sequence[str]]]:
    """The factors of the alternative that matches the word, each with its piece of it."""
    case = Case(word, True)
    terms = root.children if root.kind == UNION else [root]
    term = next((term for term in terms if judge.passes(term, case)), root)
    factors = term.children if term.kind == CONCAT else [term]
    if term is root and len(factors) == 1:
        return []
    return _cut(word, factors, judge)


def _cut(
    word: Sequence[str], factors: Sequence[Node], judge: Judge
) -> list[tuple[Node, Sequence[str]]]:
    case, reached = Case(word, True), [1]
    for factor in factors:
        reached.append(judge.ends(factor, reached[-1], case))
    pieces, end = [], len(word)
    for factor, starts in reversed([*zip(factors, reached)]):
        fits = (
            at for at in range(end + 1) if judge.ends(factor, starts & 1 << at, case) >> end & 1
        )
        start = next(fits, 0)
        pieces.append((factor, word[start:end]))
        end = start
    return pieces[::-1]
