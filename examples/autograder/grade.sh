#!/bin/sh
# Usage: grade.sh REFERENCE SUBMISSION... > results.json
# Fails only if nothing could be graded, as with a broken reference. Add the exercise's options here.
results=$(aut-grade --as gradescope --points 10 --max-states 100000 --max-input 1000000 -- "$@")
status=$?
[ -n "$results" ] || exit "$status"
printf '%s\n' "$results"
