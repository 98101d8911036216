"""The automaton of a token whose lazy repeats end at the first place where the token can."""

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.building.renumber import respell
from automata_fmt.algorithms.determinization.subset_construction import Subset, Subsets
from automata_fmt.algorithms.operations.combine import union
from automata_fmt.algorithms.operations.homomorphism import image
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.tree import LAZY_ROUND, UNION, Node, postorder


def token_nfa(root: Node, alphabet: set[str], budget: Budget) -> Automaton:
    """A lazy repeat in one alternative does not shorten the others."""
    if not _is_lazy(root):
        return position_automaton(root, alphabet, budget)
    pending, parts = [root], []
    for node in pending:
        if node.kind == UNION:
            pending += node.children
        elif _is_lazy(node):
            parts.append(
                _shortest(position_automaton(node, {*alphabet, LAZY_ROUND}, budget), budget)
            )
        else:
            parts.append(position_automaton(node, alphabet, budget))
    return union(*parts)


def _is_lazy(root: Node) -> bool:
    return any(LAZY_ROUND in node.symbols for node in postorder(root))


def _shortest(nfa: Automaton, budget: Budget) -> Automaton:
    """Once a word is accepted, only the accepting paths go on, and they begin no lazy round."""
    same = {symbol: [symbol] for symbol in nfa.alphabet}
    before = Subsets(image(nfa, {LAZY_ROUND: []}, budget), budget)
    after = Subsets(respell(nfa, same | {LAZY_ROUND: []}, budget), budget)

    def entered(states: Subset) -> tuple[bool, Subset]:
        accepting = tuple(state for state in states if state in nfa.finals)
        return bool(accepting), accepting or states

    def transitions(key: tuple[bool, Subset]) -> list[tuple[int, tuple[bool, Subset]]]:
        has_matched, states = key
        if has_matched:
            return [(symbol, (True, reached)) for symbol, reached in after.transitions(states)]
        return [(symbol, entered(reached)) for symbol, reached in before.transitions(states)]

    keys, columns = explore([entered(before.start)], transitions, budget)
    finals = [state for state, (_, states) in enumerate(keys) if after.accepts(states)]
    return Automaton(len(keys), after.alphabet, *columns, [0], finals)
