#!/bin/sh
# Usage: grade.sh REFERENCE SUBMISSION... > results.json
# A submission is an automaton, a JFLAP automaton, a *.grammar or an expression in *.re.
reference=$1 && shift
work=$(mktemp -d) && trap 'rm -rf "$work"' EXIT
aut-info "$reference" > /dev/null || exit
n=0
for file; do
    n=$((n + 1)) && : > "$work/$n.json"
    case $file in
        *.grammar) grammar2nfa "$file" ;;
        *.re) regex2nfa -f "$file" ;;
        *) jff2aut "$file" && { aut-info -q --require minimal "$file" > /dev/null || : > "$work/$n.unmet"; } ;;
    esac > "$work/$n.fa" 2> "$work/$n.log" &&
        aut-equiv --json --score --max-states 100000 "$reference" "$work/$n.fa" > "$work/$n.json" 2> /dev/null
done
python3 "$(dirname "$0")/gradescope.py" "$work" "$@"
