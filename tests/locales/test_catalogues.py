"""Every sentence has a translation, and no word reaches a student except through a catalogue."""

import ast
import gettext
import pickle
import re
from pathlib import Path
from string import Formatter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import any_automata, automata
from support import needs

import automata_fmt as af
from automata_fmt.api import solutions
from automata_fmt.errors import Warn
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.words.reports import for_student, reason_objects
from automata_fmt.limits import Budget
from automata_fmt.locales import catalogue, template
from automata_fmt.locales.catalogue import Catalogue, catalogue_for, po_entries
from automata_fmt.locales.sentences import Message, decimal, sentence, some_of

CATALOGUES = sorted(Path(catalogue.FOLDER).glob("*.po"))
MESSAGES = list(template.messages())


def places(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


# Its sentences have only their places, so any word that is left was not translated.
WORDLESS = Catalogue(
    "zxx",
    {
        texts[0]: [" ".join(f"{{{name}}}" for name, _ in places(texts[0])) + " ¤"]
        for texts in MESSAGES
    },
    lambda count: 0,
)


def words_in(text):
    return [word for word in re.findall("[A-Za-z]{2,}", text) if word.lower().strip("abcxyzprs")]


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_every_sentence_has_a_translation_with_the_same_places(path):
    entries = dict(po_entries(path.read_text(encoding="utf-8")))
    plurals = int(re.search(r"nplurals=(\d)", entries.pop("")[0])[1])
    english = {texts[0] for texts in MESSAGES}
    assert sorted(english - set(entries)) == [], "these have no translation"
    assert sorted(set(entries) - english) == [], "these are no longer used"
    for texts in MESSAGES:
        forms = entries[texts[0]]
        assert len(forms) == (plurals if texts[1:] else 1), texts
        for form in forms:
            assert places(form) - {("count", "")} == places(texts[-1]) - {("count", "")}, form
            assert form.endswith(":") == texts[0].endswith(":"), form


def test_each_message_is_a_literal_and_has_one_plural():
    unseen = {
        file
        for file, call in template.message_calls()
        if not (call.args and all(isinstance(each, ast.Constant) for each in call.args))
    }
    assert unseen == {"locales/sentences.py", "steps/style.py"}  # they define the functions
    assert len({texts[0] for texts in MESSAGES}) == len(MESSAGES)


@needs("msgfmt")
@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_we_read_a_catalogue_as_gettext_does(sh, path):
    sh(f"msgfmt --check -o real.mo {path}")
    with open(sh.folder / "real.mo", "rb") as file:
        real, ours = gettext.GNUTranslations(file), catalogue_for(path.stem)
    for texts in MESSAGES:
        for count in 0, 1, 2, 5:
            wanted = real.ngettext(*texts, count) if texts[1:] else real.gettext(*texts)
            assert ours.form(Message(*texts), count) == wanted


@needs("msginit")
def test_a_new_language_is_one_file(sh, monkeypatch):
    sh("python -m automata_fmt.locales.template")
    sh("msginit --no-translator -l pl_PL.UTF-8 -i messages.pot -o pl.po 2>&1")
    text = (sh.folder / "pl.po").read_text(encoding="utf-8")
    before = 'msgid_plural "{count} cells"\nmsgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""'
    after = before.replace('""', '"komórka"', 1).replace('""', '"komórki"', 1)
    text = text.replace(before, after.replace('""', '""\n  "komó"\n"rek"'))
    text = text.replace('msgid "Steps"\nmsgstr ""', '#, fuzzy\nmsgid "Steps"\nmsgstr "Kroki"')
    sh.write("pl.po", text.replace("\n", "\r\n"))
    monkeypatch.setattr(catalogue, "FOLDER", str(sh.folder))
    polish, cells = catalogue_for.__wrapped__("pl"), Message("{count} cell", "{count} cells")
    assert [polish.form(cells, count) for count in (1, 22, 5)] == ["komórka", "komórki", "komórek"]
    assert [polish.form(Message(text)) for text in ("Steps", "Result")] == ["Steps", "Result"]


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ('msgstr "Das {wort}."', "has a wrong place, '{wort}'"),
        ('msgstr "Das {word."', "has a wrong place, '{'"),
        ('msgstr "Das {word}.', "line 2 is neither"),
    ],
)
def test_a_mistake_in_a_catalogue_is_named(tmp_path, monkeypatch, line, problem):
    (tmp_path / "de.po").write_text(f'msgid "The {{word}}."\n{line}\n')
    monkeypatch.setattr(catalogue, "FOLDER", str(tmp_path))
    with pytest.raises(af.InputError, match=f"de.po, .*{re.escape(problem)}"):
        catalogue_for("de")
    assert catalogue.pattern_in_any_language(Message("right")) == "(?:right)"


def test_a_place_holds_text_or_another_sentence():
    portuguese = catalogue_for("pt")
    said = sentence("Please look again at {words}.", words=some_of(["{0}", "right", *"abcde"]))
    assert said == "Please look again at '{0}', 'right', 'a', 'b', 'c' and 2 more."
    assert portuguese.translate(said).endswith(" '{0}', 'right', 'a', 'b', 'c' e mais 2.")
    assert portuguese.translate("The answer is right.") == "The answer is right."
    assert [portuguese.translate(decimal(x)) for x in (0.75, 10.0, 3)] == ["0,75", "10", "3"]
    assert type(pickle.loads(pickle.dumps(said))) is str


CONSTRUCTIONS = "remove_epsilon", "determinize", "complement", "reverse", "to_grammar", "to_regex"
OF_A_DFA = "minimize", "pairs", "complete", "kleene", "arden"


@given(automata(most=4), automata(most=3), st.sampled_from([*CONSTRUCTIONS, *OF_A_DFA]))
def test_the_steps_have_no_word_outside_the_catalogue(first, second, construction):
    first, second = (each.with_names(list(map(str, range(each.size)))) for each in (first, second))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solutions, "catalogue_for", lambda locale: WORDLESS)
        given = af.determinize(first) if construction in OF_A_DFA else first
        options = {"name": "99"} if construction == "complete" else {}
        expression = af.to_regex(af.minimize(af.determinize(second)))
        works = [
            af.worked(construction, given, **options),
            af.worked("accepts", first, first.alphabet),
            *(af.worked(name, first, second) for name in ("intersect", "difference", "union")),
            *(af.worked(name, expression) for name in ("from_regex", "thompson", "sipser")),
            af.worked("from_grammar", "ab\nac\nS -> aS | bA\nA -> a | ε\n", tokens=True),
        ]
    for steps in works:
        assert set(words_in(steps.render())) <= {"sink", "start", "end"}, steps  # names of states


@given(
    any_automata,
    st.one_of(any_automata, st.text("ab|*()+?", max_size=8)),
    st.sampled_from(["place", "fix"]),
    st.sampled_from(
        [
            ("kind", "dfa"),
            ("kind", "regex, right-linear"),
            ("require", "minimal, complete, states<=1, transitions<1"),
            ("require", "epsilon-free, finite, empty"),
            ("require", "operators=union"),
            ("subsets", "yes"),
            ("partial", "all"),
        ]
    ),
)
def test_feedback_has_no_word_outside_the_catalogue(reference, answer, level, setting):
    reference = reference.with_names(list(map(str, range(reference.size))))
    if not isinstance(answer, str):
        answer = af.write_automaton(answer.with_names(list(map(str, range(answer.size)))))
    settings = Settings(hints=level, locale=WORDLESS).with_value(*setting, Warn())
    warnings = []
    try:
        checker = LanguageChecker(reference, settings, Budget())
        grade = checker.check(answer, settings.options(Warn(warnings.append)))
    except af.InputError:
        return
    reasons = reason_objects(grade, WORDLESS)
    texts = [each["text"] for each in reasons if each["rule"] != "misconception"]
    said = "\n".join([*for_student(grade, settings), *texts])
    from_the_reader = {word for each in warnings for word in words_in(each.located(flags=()))}
    assert set(words_in(said)) <= from_the_reader, said
