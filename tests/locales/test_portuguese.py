"""--locale pt changes what a student reads, and nothing that a script reads."""

import csv
import json
import re

import pytest
from downloads import EVEN, RUN, unpack
from platforms import Moodle, Person
from support import needs

import automata_fmt as af

ENGLISH_WORD = re.compile(r"(?i)\b(?:the|is|and|not|of|it|was|more|states?|wrong|right|may)\b")
ASSIGNMENT = "grammar2nfa --names letters lang.txt | nfa2dfa --subsets | dfa-min --trim-only"
ASSIGNMENT += " | dfa-complete --final"
GRADE = "aut-grade -e '(0|1)*01'"


@pytest.mark.parametrize(
    ("command", "wanted"),
    [
        ("grammar2nfa --tokens lang.txt", "Da gramática ao AFND"),
        ("regex2nfa --thompson 'a*'", "Construção de Thompson"),
        ("regex2nfa --thompson 'a*' | nfa-eps", "ε-fecho(0) = "),
        ("nfa2dfa ends-in-01.fa", "Converta o AFND em um AFD equivalente."),
        ("nfa2dfa ends-in-01.fa | dfa-min", "são distinguíveis"),
        ("regex2nfa ab | dfa-complete", "o estado de erro"),
        ("aut2regex ends-in-01.fa", "início → q0: ε"),
        ("aut2grammar ends-in-01.fa", "gramática linear à direita"),
        ("aut-op reverse ends-in-01.fa", "O resultado tem 3 estados:"),
        ("aut-run ends-in-01.fa 01", "a palavra é aceita"),
    ],
)
def test_each_tool_has_its_steps_in_portuguese(sh, command, wanted):
    steps = sh(f"{command} --steps text --locale pt")
    assert wanted in steps and not ENGLISH_WORD.search(steps)


def test_explain_leaves_the_result_alone(sh):
    done = sh.run("aut2regex --explain --locale pt third-from-right.fa")
    assert done.stdout == sh("aut2regex third-from-right.fa")
    assert "Eliminamos" in done.stderr and not ENGLISH_WORD.search(done.stderr)


def test_one_and_several_have_their_own_forms():
    def trimmed(more):
        dfa = af.read_language(f"@DFA p\np a p\nq a p\n{more}")
        return af.worked("minimize", dfa, trim_only=True, locale="pt").render()

    assert "Removemos o estado inalcançável q." in trimmed("")
    assert "Removemos os estados inalcançáveis q, r e s." in trimmed("r a p\ns a p\n")


def test_the_option_of_a_report_or_of_any_stage_holds_for_all(sh):
    whole = sh("aut-report --as html --locale pt_BR 'nfa2dfa ends-in-01.fa | dfa-min'")
    assert '<html lang="pt-BR">' in whole and "Minimização" in whole
    assert sh("aut-report --as html 'nfa2dfa ends-in-01.fa | dfa-min --locale pt'") == whole


@needs("pdflatex")
def test_the_assignment_compiles(sh):
    sh(f"aut-report --as latex --locale pt '{ASSIGNMENT}' > report.tex")
    assert not re.search("Overfull|Rerun|Missing", sh("pdflatex -halt-on-error report.tex"))
    text = sh("pdftotext report.pdf -")
    assert "estado de erro" in text and "U+" not in text and not ENGLISH_WORD.search(text)


def test_a_wrong_use_is_refused(sh):
    assert "no locale 'xx'; use en, pt" in sh.fails(2, "nfa2dfa --steps text --locale xx lang.txt")
    assert "add --steps" in sh.fails(2, "nfa2dfa --locale pt ends-in-01.fa")
    sh.write("h.ini", "[homework]\nlocale = ../pt\n[q1]\nexpression = a\n")
    assert "h.ini:2: in [homework], there is no locale" in sh.fails(2, "aut-homework --check h.ini")
    with pytest.raises(af.InputError, match="no locale"):
        af.grade(af.read_language("a"), "a", locale="xx")


def test_the_environment_changes_nothing(sh):
    brazil = dict.fromkeys(["LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"], "pt_BR.UTF-8")
    for command in "nfa2dfa --steps text ends-in-01.fa", f"echo 01 | {GRADE} || true":
        assert sh(command, **brazil) == sh(command)


def test_a_tool_that_says_no_sentence_loads_no_catalogue(sh):
    pipeline = "grammar2nfa lang.txt | nfa-eps | nfa2dfa | dfa-min | dfa-complete | aut-show"
    imports = sh.run(pipeline, PYTHONPROFILEIMPORTTIME="1").stderr
    assert "automata_fmt.cli.call" in imports and not re.search("locales|gettext", imports)
    assert "gettext" not in sh.run(GRADE, "01", PYTHONPROFILEIMPORTTIME="1").stderr


def test_a_script_reads_the_same_verdicts_keys_and_columns(sh):
    def both(form):
        runs = [sh.run(f"{GRADE} --as {form} --locale {x}", "(0|1)*10") for x in ("en", "pt")]
        assert [done.returncode for done in runs] == [1, 1]
        return [done.stdout for done in runs]

    english, portuguese = (text.split("\n", 1) for text in both("text"))
    assert english[0] == portuguese[0] and not ENGLISH_WORD.search(portuguese[1])
    assert "Sua resposta aceita exatamente as palavras que terminam com 10." in portuguese[1]
    english, portuguese = (list(csv.reader(text.splitlines())) for text in both("csv"))
    assert english[0] == portuguese[0] and english[1][:4] == portuguese[1][:4]
    english, portuguese = map(json.loads, both("json"))
    assert [key for key in english if english[key] != portuguese[key]] == ["hints", "reasons"]
    assert [each["rule"] for each in english["reasons"]] == [
        each["rule"] for each in portuguese["reasons"]
    ]
    english, portuguese = (json.loads(text)["tests"][0] for text in both("gradescope"))
    assert [key for key in english if english[key] != portuguese[key]] == ["output"]


def test_the_api_takes_a_locale():
    grade = af.grade(af.read_language("a*"), "aa*", locale="pt")
    assert (grade.verdict, grade.hints[0]) == ("wrong", "A palavra ε deveria ser aceita.")


def work_of(site):
    first = site.prefix(site.people[0])
    return {first + "q1.txt": EVEN, first + "q2.txt": "(0|1)*1", first + "zz.txt": "0"}


def test_the_key_of_a_homework_gives_feedback_in_portuguese(sh):
    site = Moodle([Person("Al", 1)])
    unpack(sh, work_of(site))
    english = sh(f"{RUN} class --as csv --feedback out")
    sh("sed -i 's/^\\[homework\\]/&\\nlocale = pt/' homework/homework.ini")
    assert sh(f"{RUN} class --as csv --feedback out") == english
    assert sh("ls out") == "Al_1.txt\n"  # it is known as the same student's
    feedback = sh("cat out/Al_1.txt")
    assert re.match(r"Al \(1\): 13,\d+ de 15\n\nq1 \(q1.txt\): correta, 10 de 10\n", feedback)
    assert feedback.endswith("'zz.txt' não corresponde a nenhuma questão\n")
    assert not ENGLISH_WORD.search(feedback)
    assert "hint = Sua resposta aceita 1, que deveria ser rejeitada." in sh(f"{RUN} class")
    assert "A palavra 1 deveria ser rejeitada." in sh(f"{RUN} class --as html")


@pytest.mark.parametrize("strips_tags", [False, True])
def test_a_comment_of_ours_is_replaced_whatever_its_language(sh, strips_tags):
    site = Moodle([Person("Al", 1), Person("Alx", 2)], strips_tags=strips_tags)
    unpack(sh, work_of(site) | {"Alz_9_assignsubmission_file/q2.txt": "0"})
    comments = []
    for locale in "pt", "pt", "en", "pt":
        site.people[1].grade = site.people[1].comment = ""  # or else an absent student's row stays
        sh.write("sheet.csv", site.sheet())
        site.upload(sh(f"{RUN} class -q --roster sheet.csv {site.options} --locale {locale}"))
        comments.append([person.comment for person in site.people])
    assert comments[0] == comments[1] == comments[3] != comments[2]
    assert " de " not in "".join(comments[2]) and not ENGLISH_WORD.search("".join(comments[0]))


@pytest.mark.parametrize("locale", ["en", "pt"])
def test_what_the_teacher_wrote_stays_even_in_our_own_words(sh, locale):
    own = "<p>Prova oral: 7 de 10<br>Questão 1, 3 de 5</p>"
    added = [
        "Com o bônus, 8,5 de 10",
        "O desenho não corresponde a nenhuma questão",
        "I think this may be a group's work",
        "Your scan cannot be opened: send a PDF.",
    ]
    site = Moodle([Person("Al", 1, comment=own)])
    unpack(sh, work_of(site))
    for lines in added, []:
        sh.write("sheet.csv", site.sheet())
        site.upload(sh(f"{RUN} class -q --roster sheet.csv {site.options} --locale {locale}"))
        typed = "".join(f"<br>{line}" for line in lines)
        site.people[0].comment = site.people[0].comment.removesuffix("</p>") + typed + "</p>"
    kept = "".join(f"<p>{line}</p>" for line in added)
    assert site.people[0].comment.startswith(f"{own}{kept}<p>Al (1): 13")


@pytest.mark.parametrize(
    ("question", "answer", "score", "is_for_review"),
    [
        ("ask = accepted\nwords = b ab ba", "b e ab", 1, False),
        ("ask = accepted\nwords = b ab ba aab", "b, aab & ab.", 1, False),
        ("ask = accepted\nwords = ε b ab ba", "b e ab", 1, True),
        ("ask = accepted\nwords = ε b ab ba aab", "b, ab e aab", 1, True),
        ("ask = accepted\nwords = ε b ab ba", "b, e, ab", 0.5, False),
        ("ask = accepted\nwords = ε b ab ba", "ε, b e ab", 0.5, False),
        ("ask = accepted\nwords = ε b ab ba\nepsilon = e", "b e ab", 0.5, False),
        ("ask = accepted\nwords = b ab ba", "Nenhuma.", 0, False),
        ("ask = states", "O AFD mínimo tem 2 estados.", 1, False),
        ("ask = states", "O AFD mínimo não tem 2 estados.", 1, True),
    ],
)
def test_a_short_answer_may_be_in_portuguese(sh, question, answer, score, is_for_review):
    sh.write("h.ini", f"[q1]\nexpression = a*b\n{question}\n")
    unpack(sh, {"Al/q1.txt": answer})
    graded = json.loads(sh("aut-homework h.ini class --as json"))["questions"]["q1"]
    assert (graded["score"], bool(graded["review"])) == (score, is_for_review)
