"""Expressions of the kind that programs have, from their minimal DFAs, beside their own length."""

import time

from harness import print_head, print_row

import automata_fmt as af

EXPRESSIONS = r"""
[0-9]{4}-[0-9]{2}-[0-9]{2}
[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])
(0?[1-9]|1[0-2])/(0?[1-9]|[12][0-9]|3[01])/[0-9]{4}
([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?
[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})
(1[0-2]|[1-9]):[0-5][0-9] ?[ap]m
[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}
[0-9a-f]{8}-[0-9a-f]{4}-[1-5][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}
([0-9]{1,3}\.){3}[0-9]{1,3}
((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])
([0-9a-f]{1,4}:){7}[0-9a-f]{1,4}
([0-9A-F]{2}[:-]){5}[0-9A-F]{2}
[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}
https?://[a-z0-9.-]+(:[0-9]+)?(/[^ ]*)?
([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}
[A-Za-z_][A-Za-z0-9_]*
[a-z][a-z0-9]*(_[a-z0-9]+)*
[a-z]+([A-Z][a-z0-9]+)*
[a-z0-9]+(-[a-z0-9]+)*
[A-Za-z_][A-Za-z0-9_]*(\.[A-Za-z_][A-Za-z0-9_]*)*
[a-zA-Z][a-zA-Z0-9_-]{2,15}
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?
[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)
0[xX][0-9a-fA-F]+|0[bB][01]+|0[0-7]*|[1-9][0-9]*
[0-9]{1,3}(,[0-9]{3})*(\.[0-9]{2})?
0x[0-9a-f]{40}|0x[0-9A-F]{40}
#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})
v?[0-9]+\.[0-9]+\.[0-9]+(-[0-9a-z.]+)?
[0-9]{5}(-[0-9]{4})?
[A-Z]{1,2}[0-9][A-Z0-9]? [0-9][A-Z]{2}
(\([0-9]{3}\) |[0-9]{3}-)[0-9]{3}-[0-9]{4}
\+[1-9][0-9]{7,14}
[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}
4[0-9]{12}([0-9]{3})?|5[1-5][0-9]{14}
([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?
"([^"\\]|\\.)*"
/\*([^*]|\*+[^*/])*\*+/
[a-z.:=-]+
[^/]+\.(jpe?g|png|gif)
[0-9]+(ms|s|m|h|d)(,[0-9]+(ms|s|m|h|d))*
""".strip().split("\n")


def main() -> None:
    print_head("Expression", "Ours ÷ its length", "Time", "Ours, if over 1.3")
    for expression in EXPRESSIONS:
        dfa = af.minimize(af.determinize(af.from_regex(expression, syntax="posix")))
        start = time.perf_counter()
        ours = af.to_regex(dfa, syntax="posix")
        seconds, ratio = time.perf_counter() - start, len(ours) / len(expression)
        if af.counterexample(af.from_regex(ours, syntax="posix"), dfa) is not None:
            raise SystemExit(f"{ours} is not {expression}")
        print_row(
            [expression, f"{ratio:.2f}", f"{seconds:.1f} s", ours[:200] if ratio > 1.3 else ""]
        )


if __name__ == "__main__":
    main()
