"""The benchmark's job done with automata-lib: @DFA/@NFA text in, the minimal DFA as text out."""

import sys

import automata.base.config as config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA


def read(lines: list[str]) -> DFA:
    header = lines[0].split()
    header = header[: header.index("$")] if "$" in header else header
    star = header.index("*") if "*" in header else len(header)
    transitions = [fields for fields in map(str.split, lines[1:]) if len(fields) == 3]
    finals, initials = set(header[1:star]), header[star + 1 :] or [transitions[0][0]]
    symbols = {symbol for _, symbol, _ in transitions} - {"@epsilon"}
    rows: dict[str, dict] = {state: {} for p, _, q in transitions for state in (p, q)}
    rows.update((state, {}) for state in finals.union(initials) if state not in rows)
    parts = {"input_symbols": symbols, "transitions": rows, "final_states": finals}
    if header[0] == "@DFA":
        for source, symbol, target in transitions:
            rows[source][symbol] = target
        return DFA(
            states=set(rows), initial_state=initials[0], allow_partial=True, **parts
        ).minify()
    for source, symbol, target in transitions:
        rows[source].setdefault("" if symbol == "@epsilon" else symbol, set()).add(target)
    if len(initials) > 1:
        rows["new start"], initials = {"": set(initials)}, ["new start"]
    return DFA.from_nfa(NFA(states=set(rows), initial_state=initials[0], **parts), minify=True)


def main() -> None:
    config.should_validate_automata = False
    config.allow_mutable_automata = True  # its fastest setting: nothing is copied or frozen
    with open(sys.argv[1], encoding="utf-8") as file:
        dfa = read(file.read().splitlines())
    print("@DFA", *dfa.final_states)
    for source in sorted(dfa.transitions, key=lambda state: state != dfa.initial_state):
        row = dfa.transitions[source]
        sys.stdout.writelines(f"{source} {symbol} {target}\n" for symbol, target in row.items())


if __name__ == "__main__":
    main()
