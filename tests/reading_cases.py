"""Inputs as people type them: (command, input, what it means, a part of its one message).

The meaning is an expression in the posix syntax, or None for an error. "" expects no message.
In an input, " / " parts lines.
"""

R, POSIX, BOOK = "regex2nfa", "regex2nfa --syntax posix", "regex2nfa --syntax textbook"
BITS = "regex2nfa --alphabet '0 1'"

EXPRESSIONS = [
    (R, "a^*", "a*", ""),
    (R, "a^+b", "a+b", ""),
    (R, "a^{*}", "a*", ""),
    (R, "a^2b^{10}", "aab{10}", ""),
    (R, "a^12", "a{12}", ""),
    (R, "0^21", None, "^{2}1"),
    (R, "a^n", None, "exponent"),
    (R, "0^+1", "0+1", ""),
    (R, "a⁺b²", "a+bb", "operator"),
    (BOOK, "(0+1)²1⁺", "[01]{2}1+", ""),
    (R, "（a｜b）＊c＋", "[ab]*c+", "operator"),
    (R, "(a∨b)⋆◦a•b∙c", "[ab]*abc", "operator"),
    (R + " --syntax plain", "a²•", "a[²][•]", ""),
    (POSIX, "a²•", "a[²][•]", ""),
    (R, r"(a \cup \epsilon) \cdot b \cup \emptyset \cup \varepsilon", "(a?b)?", ""),
    (BITS, r"\Sigma^* 1", "[01]*1", ""),
    (R, r"\Sigma^* 1", None, "--alphabet"),
    (R, "{0,1}*", "[01]*", ""),
    (R, "{a, b}*abb", "[ab]*abb", ""),
    (BITS, "1{0,1}*0{0,1}", "1[01]*0[01]", ""),
    (R, "1{0,1}", "1?", "count"),
    (R, "a{2,3}*", "(a{2,3})*", ""),
    (BITS, "Σ*1", "[01]*1", ""),
    (BITS, "(0 U 11)*", "(0|11)*", ""),
    (BITS, "(e|0)(eps|1)(E|0)(Λ|1)(&|0)($|1)", "(0?1?){3}", ""),
    (BITS, "0|φ|1Φ|Ø", "0", ""),
    (BITS, "(O|1)*", "[O1]*", "letter 'O'"),
    (R + " --alphabet 'e U $'", "eUe$", r"eUe\$", ""),
    (R + " --alphabet 'a-c 0-1'", "Σ", "[abc01]", ""),
    (R + """ --alphabet '"a-c" b'""", "Σ", 'b|@"a-c"', ""),
    (R + " --epsilon e", "a|e", "a?", ""),
    (BOOK, "D = 0+1 / D*01", "[01]*01", ""),
    (R, "D = 0+1 / DD = D D / DD*01", "([01]{2})*01", "union"),
    (POSIX, "digit = [0-9] / digit+x", "[0-9]+x", ""),
    (R, "R = a*", "R=a*", "definition"),
    (POSIX, "ελα·", "[ε][λ]α[·]", ""),
    (POSIX, "a|ε", "[aε]", "() for the empty word"),
    (POSIX, r"a]\f\v\U0001F600", "a[]]\\x0c\\x0b😀", ""),
    (POSIX, r"\A(?P<n>a)\Z", "a", ""),
    (POSIX, "(?i)a[b-c]", "[aA][bcBC]", ""),
    (POSIX, "(^c|d)(a$|b)", "[cd][ab]", ""),
    (POSIX, "(a$|b)c", None, "anchor"),
    (POSIX, "(^a)*", None, "anchor"),
    (POSIX, "a+?b{2}?c*?", "a+bbc*", ""),
    (R, "a+?b", "a+b", ""),
    (POSIX, r"[\.]", "[.]", "grep"),
    (POSIX, r"\<a", "<a", "grep"),
    (R, "Σ*1", "[Σ]*1", "--alphabet"),
    (R, "(a U b)*", "(aUb)*", "union"),
    (BOOK, "(01+10)*(e+0+1)", "(01|10)*[e01]", "--epsilon"),
    (R, "a|Λ", "[aΛ]", "empty word"),
    (R, "a|eps", "a|eps", "empty word"),
    (R, "a*&~(aa)", "a*&~aa", "aut-op"),
    (R, "(0+1)*1(0+1){2}", "(0+1)*1(0+1){2}", "one or more"),
    (R, r"\d\d \d\d", r"\d{4}", "spaces"),
    (BOOK, "[0+1]*00", "[+01]*00", "class"),
    (R, "a.b", "a.b", "concatenation"),
    (R, r"^\d+$", r"\d+", ""),
    (R, "[^a]", r"[\x00-`b-\U0010ffff]", ""),
    (R, "(a|e|i|o|u)*|else|USA|a.*b", "[aeiou]*|else|USA|a.*b", ""),
]

FA = "jff2aut"
JFF = (
    "<structure><type>fa</type><state id='0'><initial/></state><state id='1'><final/></state>"
    "<transition><from>0</from><to>1</to><read>{}</read></transition></structure>"
)

AUTOMATA = [
    (FA, "@NFA q1 / q0 a,b q1", '@"a,b"', "label 'a,b'"),
    (FA + " --commas", "@NFA q1 / q0 a,b q1 / q1 eps q0", "[ab]+", ""),
    (FA, '@NFA q1 / q0 "a,b" q1', '@"a,b"', ""),
    (FA, "@NFA q1 $ eps / q0 eps q1", '@"eps"', ""),
    (FA, "@NFA q1 / q0 eps q1", '@"eps"', "@epsilon"),
    (FA, "@NFA q1 / q0 [0-9] q1", '@"[0-9]"', "label '[0-9]'"),
    (FA, "@NFA q1 / q0 0 q0,q1 / q1 0 q1", "a^", "one state"),
    (FA, "@NFA q1 / q0 0 {q0,q1} / q1 0 q1", "a^", "one state"),
    (FA, "@NFA q1 / q0 0 Q1 / q0 1 q1", "1", "two states"),
    (FA, "@NFA q1 / q0 q1 a / q1 q1 b", "a^", "where the symbol goes"),
    (FA, "@NFA 1 / 0 1 a / 1 0 b", "a^", "where the symbol goes"),
    (FA, "@NFA q / p 0 p / p 1 p / p 01 q", '[01]*@"01"', "label '01'"),
    (FA, "@NFA 2 *1 / 0 b 1 / 1 a 2", "a", ""),
    (FA, "@NFA 2*1$a b#note / 0 b 1#x y / 1 a 2#z", "a", ""),
    (FA, "@NFA q* / p a q*", "a", ""),
    (FA, JFF.format("[[-[]"), r"\[", ""),
    (FA, JFF.format("["), r"\[", "JFLAP fails"),
    (FA, JFF.format("[0,9]"), "[0-9]", "from '0' to '9'"),
    (FA, JFF.format("[a-zA-Z]"), "[a-z]", "from 'a' to 'z'"),
    (FA + " --commas", JFF.format("[a-zA-Z]"), "[a-zA-Z]", ""),
]
