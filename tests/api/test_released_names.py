"""Every public name and member that any release had. This table only grows."""

import pickle

import pytest

import automata_fmt as af

FUNCTIONS = """concat difference equivalent reverse show star to_grammar worked
    accepts complement complete counterexample determinize from_grammar from_regex grade
    intersect minimize random_automaton read_automaton read_language reduce_nfa remove_epsilon
    describe from_description from_transitions report to_regex union words write_automaton"""
ERROR_MEMBERS = "diagnostic excerpt line message"
MEMBERS = {
    "Automaton": """all_moves all_names all_transitions alphabet best_label epsilon_moves
        epsilon_transitions finals has_epsilon has_moves has_transitions initials is_complete
        is_deterministic labels move_count moves name names number offsets show_in_notebook size
        sources symbols symbols_by_target targets transition_count transitions unlabelled
        with_names""",
    "Budget": """at_most check_growth check_moves check_states check_transitions max_drawn_edges
        max_moves max_small_states max_states max_steps max_transitions of_steps portion
        show_progress spend states steps unlimited""",
    "Steps": "render result",
    "CharClass": "ranges sample",
    "Error": ERROR_MEMBERS,
    "InputError": ERROR_MEMBERS,
    "LimitError": ERROR_MEMBERS,
    "Grade": """hints language misconception reasons review score verdict wrongly_accepted
        wrongly_rejected""",
}


def instances():
    nfa = af.from_regex("a*b")
    yield from (nfa, af.determinize(nfa), af.Budget(), af.CharClass([(97, 5000)]))
    yield from (af.Error("x"), af.InputError("x", 1), af.LimitError("x", 1, "y"))
    yield from (af.worked("reverse", nfa), af.grade(nfa, "ab"), af.Grade("wrong", 0.5, ["a hint"]))


def test_the_table_has_just_the_public_names():
    assert set(af.__all__) == {*FUNCTIONS.split(), *MEMBERS}


@pytest.mark.parametrize("name", MEMBERS)
def test_the_table_has_just_the_public_members(name):
    """A new member is a new promise, so it must be listed too."""
    values = [value for value in instances() if type(value).__name__ == name]
    inherited = {*dir(str), *dir(Exception)}
    assert values
    for value in values:
        public = {member for member in dir(value) if member[0] != "_"} - inherited
        assert public - {"flat"} == set(MEMBERS[name].split())


def test_the_old_names_give_the_same():
    nfa = af.read_automaton("@NFA q\np a q\np @epsilon q")
    for automaton in nfa, af.determinize(nfa):
        assert list(automaton.all_moves()) == list(automaton.all_transitions())
        assert automaton.epsilon_moves() == automaton.epsilon_transitions()
        assert automaton.move_count == len(automaton.targets) > 0
        assert automaton.has_moves(0) and not automaton.has_moves(1)
    budget = af.Budget()
    budget.max_moves = 3
    with pytest.raises(af.LimitError, match="3 transitions"):
        budget.check_moves(4)


def test_what_could_be_assigned_still_can():
    error, grade = af.InputError("old", 3), af.grade(af.from_regex("a"), "b")
    error.message, grade.score = "new", 0.5
    grade.hints.append("late")
    assert (str(error), grade.score, grade.hints[-1]) == ("line 3: new", 0.5, "late")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("function", "text"),
    [
        (af.from_regex, "é{2}"),
        (af.from_grammar, "S -> éé"),
        (af.read_language, "éé"),
        (af.read_automaton, "@DFA 2\n0 é 1\n1 é 2"),
        (af.from_description, "{ w ∈ {é}* | |w| = 2 }"),
        (lambda text: af.worked("thompson", text).result, "éé"),
        (lambda text: af.grade(af.from_regex("é"), text).language, "éé"),
    ],
)
def test_a_text_may_be_bytes(function, text, encoding):
    assert list(af.words(function(text.encode(encoding)))) == [("é", "é")]


PICKLED_GRADE = (
    "ccopy_reg\n_reconstructor\n(cautomata_fmt.%s\nGrade\nc__builtin__\nobject\nNtR(d"
    "Vverdict\nVwrong\nsVscore\nF0.75\nsVhints\n(lVA hint.\nasVwrongly_accepted\n(lVb\nas"
    "Vwrongly_rejected\n(lsVmisconception\nV\nsVreview\nV\ns%sVlanguage\n"
    "cautomata_fmt.automaton\nAutomaton\n(I2\n(Va\nVb\nt(I0\nt(I1\nt(I1\nt(I0\nt"
    "c__builtin__\nfrozenset\n((lI1\natRN(dtRsb."
)


@pytest.mark.parametrize(
    ("module", "reasons"), [("grading.grade", ""), ("api.grades", "Vreasons\n(ls")]
)
def test_a_grade_that_any_release_pickled_loads(module, reasons):
    old = pickle.loads((PICKLED_GRADE % (module, reasons)).encode())
    for grade in old, pickle.loads(pickle.dumps(old)):
        assert type(grade) is af.Grade and set(vars(grade)) == set(MEMBERS["Grade"].split())
        assert (grade.score, grade.hints, grade.reasons) == (0.75, ["A hint."], [])
        assert list(af.words(grade.language)) == [("b",)]
