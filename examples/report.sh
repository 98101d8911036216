#!/bin/sh
# Usage: report.sh FILE [markdown|text]
# Takes a file of tokens and rules through every stage, and writes one report.
set -eu
form=${2:-markdown}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cp "${1:?name a file of tokens and rules}" "$work/given"
for tool in grammar2nfa nfa-eps 'nfa2dfa --names letters' 'dfa-min --keep-names' dfa-complete; do
    $tool --max-states 1000 --steps "$form" "$work/given" >> "$work/report"
    echo >> "$work/report"
    $tool --quiet "$work/given" > "$work/next"
    mv "$work/next" "$work/given"
done
cat "$work/report"
