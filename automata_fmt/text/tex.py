"""TeX's macros, as the characters that they show."""

import re
from unicodedata import lookup

_SIGNS = {
    "→": "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto",
    "←": "gets leftarrow",
    "↔": "leftrightarrow",
    "ε": "epsilon varepsilon eps",
    "∅": "emptyset varnothing empty phi Phi varphi",
    "*": "ast star bigstar",
    "|": "mid vert lvert rvert textbar",
    "∪": "cup",
    "∨": "vee lor",
    "·": "cdot circ",
    "×": "times",
    "∈": "in",
    "…": "dots ldots cdots",
    "{": "lbrace",
    "}": "rbrace",
    "⟨": "langle",
    "⟩": "rangle",
    "<": "lt textless",
    ">": "gt textgreater",
    "'": "prime",
    ":": "colon",
    "::=": "Coloneqq",
    "λ": "lambda",
    "Λ": "Lambda",
    "✓": "checkmark",
    "Σ": "varSigma",
    "\\": "backslash textbackslash",
    " ": "quad qquad enspace thinspace space",
    "": "left right big Big bigl bigr displaystyle hline toprule midrule bottomrule nonumber notag "
    "tt bf it rm sf ttfamily bfseries itshape tiny scriptsize footnotesize small normalsize "
    "large Large LARGE huge Huge centering strut",
}
_GREEK = "alpha beta gamma delta eta theta mu nu pi rho sigma tau omega Gamma Delta Sigma Omega"
MACROS = {name: sign for sign, names in _SIGNS.items() for name in names.split()} | {
    name: lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name.upper()}")
    for name in _GREEK.split()
}
MACROS |= dict.fromkeys(",;: ", " ") | {"!": ""} | {sign: sign for sign in "{}#$%&_|"}
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc"))
MAX_NESTED_FONTS = 3

_FONT = r"""(?x)
    \\(?:text(?:tt|bf|it|rm|sf|normal)?|math(?:tt|bf|it|rm|sf|cal)|[mh]box|emph|boldsymbol
        |ensuremath|(?:text)?color\{\w+\}) [ ]? \{ ((?:[^{}\\]|\\.){0,200}) \}
    | \{ \\(?:tt|bf|it|rm|sf) [ ] ([^{}]{0,200}) \}"""
_MACRO = r"\\(?:hspace\*?\{[^{}]{0,20}\}|([A-Za-z]+|.))"


def plain_text(tex: str) -> str:
    """A macro that we do not know stays as it is. q_{10} becomes q_10."""
    text = re.sub(
        r"\\\\(?=[{}]|Sigma|delta)", r"\\", tex
    )  # Markdown may want the backslash doubled
    text = re.sub(
        r"\\xrightarrow\{([^{}]{1,200})\}", r"-\1->", re.sub(r"_ ?\{(\w+)\}", r"_\1", text)
    )
    for _ in range(MAX_NESTED_FONTS):
        text = re.sub(
            r"_\{(\w+)\}", r"_\1", re.sub(_FONT, lambda font: font[1] or font[2] or "", text)
        )
    text = re.sub(_MACRO, lambda macro: MACROS.get(macro[1] or " ", macro[0]), text)
    return re.sub(r"\^(?:\{('+)\}|('))", lambda prime: prime[1] or prime[2], text).replace(
        "{,}", ","
    )


def unknown_macro(text: str) -> str:
    """The first one that `plain_text` left, or ""."""
    macro = re.search(r"\\[A-Za-z]{2,}", text)
    return macro[0] if macro else ""
