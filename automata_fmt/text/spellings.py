"""How people spell ε, ∅, arrows, the marks of states and the parts of an automaton.

Readers take their spellings from here, and writers quote what stands here.
"""

import re
from collections.abc import Collection
from enum import Enum, auto
from functools import lru_cache
from unicodedata import combining, normalize

# The empty word: ε and λ, and the forms of them that equation editors and PDF files give.
EPSILON_SIGNS = ("ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "𝜆")
# It looks like ε, but our writers have always left it bare as a letter. So it only gets a note.
LATIN_EPSILON = "Ɛ"
EPSILON_NAMES = ("epsilon", "eps", "lambda")
EPSILON_MACROS = ("@epsilon", "\\epsilon", "\\lambda")
_EPSILON_WORDS = frozenset(["", "epsi", *EPSILON_NAMES, *EPSILON_MACROS])
_RARE_EPSILON_WORDS = frozenset(["Λ", "Epsilon", "EPSILON", "épsilon", "Lambda", "\\varepsilon"])
# As the whole label of a transition. The weak ones count only outside a known alphabet.
EPSILON_LABELS = _EPSILON_WORDS.union(
    EPSILON_SIGNS, _RARE_EPSILON_WORDS, ["<eps>", "\\e", "EPS", "€"]
)
WEAK_EPSILON_LABELS = frozenset("eE&$#!*_~£@∈")
# As a whole alternative of a rule. The rare ones and the weak ones get a warning.
EPSILON_ALTERNATIVES = _EPSILON_WORDS | {'""', "“”"}
RARE_EPSILON_ALTERNATIVES = _RARE_EPSILON_WORDS | {"\\eps", "LAMBDA", "''"}
WEAK_EPSILON_ALTERNATIVES = "&$£#\\*@∈"
# In an expression, outside a known alphabet.
WEAK_EPSILON_TERMS = (*EPSILON_NAMES, *"eEΛ&$")
# In AT&T text. The first is the one that we write.
ATT_EPSILONS = ("@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@", "ε", "eps")
ATT_BLANKS = {" ": "@_SPACE_@", "\t": "@_TAB_@"}

# The empty set, and a cell with no state.
EMPTY_SET_LETTERS = "φΦØϕø"
EMPTY_SET_MACROS = ("\\emptyset", "\\varnothing")
NO_STATE = frozenset(["", "--", "---", *"∅-–—−_/", *EMPTY_SET_LETTERS, *EMPTY_SET_MACROS])

ANY_SYMBOL = ("Σ", "∑", "\\Sigma")
LIST_SIGNS = ",|;+∪"  # between the symbols of one label
BARS = ("|", "∣")  # between the alternatives of a rule
QUOTE_PAIRS = {'"': '"', "'": "'", "“": "”", "‘": "’", "„": "“"}

# The marks of a state in a table. A longer one stands before its prefix.
INITIAL_MARKS = ("<->", "-->", "->", "=>", *"↔→⟶➔➜⇒▶>")
FINAL_MARKS = ("<->", "<-", *"↔*∗@←★⋆☆")
PRIORITY_HEAD = "token priority"  # heads a column of a table, or a comment in a picture
UNUSED_HEAD = "unused symbols"
YES = frozenset(["1", "x", "*", "y", "yes", "true", "sim", "si", "sí", *"✓✔✅★"])
NO = NO_STATE | {"0", "n", "no", "false", "não", "nao", *"✗✘❌"}

# The arrow of a rule. Between spaces it may be of any length; a token such as a==>b has none.
_SPACED_ARROW = r"(?<=\s)(?:[-=–—−~]+>+|::=[=>]+|[⇒⟹↦➔➜➝⇾])(?=\s)"
RULE_ARROW = rf"{_SPACED_ARROW}|:: ?=|-->|->|→|⟶|⩴|[–—]>"
WEAK_RULE_ARROW = r":=|[-=]+>|[⇒⟹↦➔➜➝⇾]|:-|[->:=]"  # an arrow only where every rule has it
TRANSITION_ARROW = r"(?<!-)-+>|=>|[→⟶↦⇒=]"
DELTA = r"(?:δ(?:_\w)?|𝛿|∂|\\?delta|[dtfT]) ?(?=\()"
# The left side of a rule: <any name>, or a word with optional primes.
LEFT_SIDE = r"<[^<>\n]+>|⟨[^⟨⟩\n]+⟩|\w+(?:-\w+)*['’′]*|@"
RULE = rf"({LEFT_SIDE})\s*({RULE_ARROW})"
WIRTH_NAME = r"[^\W\d]\w*(?:-\w+)*"
# Without a space or a final stop, `x=y` is a token. An indented `=` may begin the next line.
WIRTH_EQUALS = r"""[ \t]+=|[ \t]*\n[ \t]+=[ \t]+\S|=(?=[ \t"'“({\[]|[^=\n].*[.;][ \t]*$)"""
# With no spaces, only the usual names of a language are a title, as in L=a* and r_1=a*.
TIGHT_TITLE = r"(?:[A-Z]|RE|ER|r|re|regex|[αβ])(?:_?\d+|_\w)?'*(?:\(\w+'*\))?:?=(?=[^=|*?)])"
XML_OPENINGS = ("<?xml ", "<!DOCTYPE ", "<structure ", "<structure>", "<!--")


class Part(Enum):
    """What a key can name."""

    STATES = auto()
    ALPHABET = auto()
    TRANSITIONS = auto()
    INITIAL = auto()
    FINAL = auto()
    BEYOND = auto()  # a stack, a tape or output, which no finite automaton has
    TITLE = auto()


# Keys, in English, Portuguese and Spanish: without accents, gaps and the filler words.
_FILLER_WORDS = {
    "the",
    "set",
    "list",
    "of",
    "de",
    "do",
    "dos",
    "da",
    "conjunto",
    "lista",
    "is",
    "all",
}
_STATE = "(?:states?|estados?|st)?"
_DETAIL = r"(?:ini[ct]ial|start|bottom|alphabet|alfabeto|symbols?|simbolos?|func\w+|table|map)*"
_KEYS = {
    Part.BEYOND: f"γ|gamma|{_DETAIL}(?:stack|tapes?|pilha|pila|fita|cinta|blank|outputs?|saida"
    f"|salida){_DETAIL}",
    Part.TRANSITIONS: rf"{_STATE}(?:δ|∂|delta|func(?:ao|ion)?trans\w*|trans(?:itions?|ic\w+)?)"
    "(?:functions?|table|map|relation)?δ?|rules|regras|reglas|edges|moves",
    Part.INITIAL: f"[qs]0|s|q?{_STATE}(?:init(?:ial)?|inici(?:o|al|ais|ales)|start(?:ing)?)"
    f"{_STATE}",
    Part.FINAL: f"q?f|q?{_STATE}(?:fin(?:als?|ais|ales)?|accept(?:s|ing|ed|ance)?(?:final)?"
    "|ending"
    f"|terminating|aceptacion|aceptados|aceitacao|aceitos){_STATE}",
    Part.ALPHABET: "σ|∑|e|sigma|inputs?|letters"
    "|(?:input)?(?:alpha(?:bet)?|symbols?|alfabeto|simbolos)(?:entrada)?",
    Part.STATES: "q|k|states?|estados",
    Part.TITLE: "name|title|type|kind|description",
}
MAX_KEY_LENGTH = 60
# The fields of a transition that is written as a record.
_FIELDS = {
    "source": r"from\w*|source|src|state|current\w*|origem|origen",
    "label": r"read|symbols?|input\w*|label|on|char|letter|s[ií]mbolo",
    "target": r"to|to_?states?|targets?|dst|dest\w*|next\w*",
    "beyond": "write|output|push|pop|direction",
}


@lru_cache(1000)
def part_named(key: str) -> Part | None:
    if len(key) > MAX_KEY_LENGTH:
        return None
    bare = "".join(char for char in normalize("NFKD", key).lower() if not combining(char))
    words = re.findall(
        r"[^\W_]+|[∑∂]", re.sub(r"\(.*\)|(?<=^[qfσδ])_\w$", " ", bare.replace("q_0", "q0"))
    )
    joined = "".join(word for word in words if word not in _FILLER_WORDS)
    return next((part for part, keys in _KEYS.items() if re.fullmatch(keys, joined)), None)


@lru_cache(1000)
def field_named(key: str) -> str | None:
    return next((field for field, keys in _FIELDS.items() if re.fullmatch(keys, key, re.I)), None)


def may_be_epsilon(label: str, labels: Collection[str]) -> bool:
    """Whether a sign that can spell the empty word stands alone among the usual letters."""
    if label not in WEAK_EPSILON_LABELS:
        return False
    others = set(labels) - {label}
    return bool(others) and (others <= set("012") or others <= set("abc"))


OUR_TUPLE = "M = (Q, Σ, δ, start, F)"  # the first line of a five-tuple that we write
