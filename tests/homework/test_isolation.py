"""Nothing in one student's files stops the class or changes another's row."""

import io
import zipfile
from random import Random

import pytest
from downloads import EVEN, RUN, answers, gradebook, unpack, zipped
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import EXAMPLES, quick_or_full

from automata_fmt.errors import Warn
from automata_fmt.grading.settings import Settings
from automata_fmt.homework.attribution import pieces
from automata_fmt.homework.attribution.seating import Seating
from automata_fmt.homework.attribution.table import Attribution
from automata_fmt.homework.download.archives import zip_members
from automata_fmt.homework.download.layouts import students_in
from automata_fmt.homework.download.pages import page_text
from automata_fmt.homework.marks import remarks
from automata_fmt.homework.marks.grader import Grader
from automata_fmt.homework.model import GradedClass
from automata_fmt.homework.questions.homework_file import HomeworkFile
from automata_fmt.homework.reports import forms
from automata_fmt.homework.reports.feedback import feedback
from automata_fmt.homework.reports.page.document import as_html
from automata_fmt.homework.reports.page.marking import Marking
from automata_fmt.homework.reports.page.upload import Command

HOMEWORK = EXAMPLES / "homework"
PREFIXES = {
    "folders": "{name}/",
    "moodle": "{name}_{id}_assignsubmission_file/",
    "old moodle": "{name}_{id}_assignsubmission_file_",
    "canvas": "{name}_{id}_{id}{number}_",
    "blackboard": "HW 1_{name}_attempt_2026-12-20-10-00-00_",
    "brightspace": "{id}-55 - {name} - Sep 24, 2024 926 PM/",
}
CLASS = {
    "a": {"q1.fa": EVEN, "q2.txt": "(0|1)*01"},
    "c": {"q2.txt": "(0|1)*1", "notes.txt": "hello"},
}
SEEDS = [EVEN.encode(), b"(0|1)*1", b"<p>Q2: (0|1)<sup>*</sup>01</p>", zipped({"q1.fa": EVEN})]
PIECES = [b"<![", b"&#" + b"9" * 5000, b"\0", b"\xff\xfe", b"{999}", b"<a ", b"PK\1\2", b"\n1) "]
NAME_PIECES = [
    *"\0/\\._- 1é\n",
    "..",
    "q1",
    "q2",
    ".zip",
    ".html",
    "_7_assignsubmission_file",
    "_7_8_",
]


@st.composite
def mutated_bytes(draw):
    data = bytearray(draw(st.sampled_from(SEEDS)))
    for _ in range(draw(st.integers(0, 4))):
        place = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES) | st.binary(max_size=3))
        data[place : place + draw(st.sampled_from([0, 1, len(piece)]))] = piece
    return bytes(data)


names = st.lists(st.sampled_from(NAME_PIECES), min_size=1, max_size=5).map("".join)
work = st.recursive(
    st.dictionaries(names, mutated_bytes(), min_size=1, max_size=3),
    lambda inner: st.tuples(names, inner).map(lambda pair: {f"{pair[0]}.zip": zipped(pair[1])}),
    max_leaves=3,
)


def graded(students, prefix):
    files = {
        prefix.format(name=name, id=ord(name), number=number) + file: data
        for name, own in students.items()
        for number, (file, data) in enumerate(own.items())
    }
    text = (HOMEWORK / "homework.ini").read_text()
    homework = HomeworkFile(
        text, Settings(), lambda name, _: (HOMEWORK / name).read_bytes(), Warn()
    )
    questions = homework.questions()
    found, layout = students_in(zip_members(io.BytesIO(zipped(files))), "auto", lambda name: "")
    table = Attribution(Seating(found, None, layout).seats, questions)
    grader = Grader(questions, ())
    assert table.lines()
    results = [grader.grade(seat, table.pieces(number)) for number, seat in table.seats().items()]
    return GradedClass(questions, results, layout)


@settings(max_examples=quick_or_full(30, 150))
@given(work, st.sampled_from(sorted(PREFIXES.values())))
@example({"q.zip": SEEDS[-1][:40] + b"\xff" + SEEDS[-1][41:], "x": b"hello"}, "{name}/")  # broken
def test_a_mutated_student_changes_no_other_row(files, prefix):
    before, after = graded(CLASS, prefix), graded(CLASS | {"b": files}, prefix)
    first, own, last = forms.as_json(after)
    assert [first, last] == forms.as_json(before) and "automata-fmt failed" not in own
    marking = Marking(("h.ini", "class"), {}, [], has_overrides=False)
    assert forms.summary(after) and as_html(after, marking, Command("h.ini", "class"))
    assert feedback(after, after.results[1])[0].startswith("b")


@pytest.mark.parametrize(
    "files",
    [
        {"q2.html": "<p>a<![0-1]</p>"},
        {"q2.html": "<p>&#" + "1" * 5000 + "</p>"},
        {"q2.html": "&#" + "0" * 5000 + "1"},
        {"q2.html": "<p></p>" + "<a " * quick_or_full(10_000, 200_000)},
        {"q2.html": "<p></p>" + '<a "' * quick_or_full(10_000, 200_000)},
        {"q2.zip": zipped({"\0q2.txt": "(", "\0": "x"})},
        {"\0q2.txt": "("},
        {"q2.txt": r"([\u0100-\u04ff]?){170}"},
        {"q2.txt": "((0|1)?){2800}1(0|1){30}"},
        {"q2.txt": "(0|1)*1(0|1){15}|101"},
        {"q2.txt": r"\node[state] (p) {}; \path (p) edge[" + "{}" * 20_000 + "] (p);"},
    ],
    ids=lambda files: ascii(files)[:30],
)
def test_an_awkward_file_goes_to_review(sh, files):
    found = answers(sh, {"z/q2.txt": "Σ*01"} | {f"a/{name}": files[name] for name in files})
    assert found["a"]["score"] < 0.1 and found["z"]["score"] == 1
    assert found["a"]["review"] and "automata-fmt failed" not in str(found)


def test_an_unforeseen_failure_costs_one_file_or_one_student(monkeypatch):
    monkeypatch.setattr(pieces, "page_text", None)
    results = graded(CLASS | {"b": {"q1.html": "x", "q2.txt": "Σ*01"}}, "{name}/").results
    assert [result.total for result in results[:2]] == [15, 5] and results[1].reviews()
    monkeypatch.setattr(remarks, "Remark", None)  # which only student c needs
    results = graded(CLASS, "{name}/").results
    assert [result.total for result in results] == [15, 0] and results[1].reviews()


def test_large_languages_are_not_kept():
    [result] = graded({"a": {"q2.txt": "(0|1)*1(0|1){10}"}}, "{name}/").results
    grade = result.answers["q2"].grade
    assert grade.language is None and grade.language_id and grade.verdict == "wrong"


def test_the_flag_raises_the_budget_of_an_answer(sh):
    command = "aut-grade %s -e '(0|1)*01'"
    answer = "((0|1)?){330}01|(0|1)*01"
    done = sh.run(command % "", answer)
    assert (done.returncode, "--max-steps" in done.stdout) == (3, True)
    assert sh(command % "--max-steps 100000000", answer) == "-: right, 1 of 1\n"


def test_a_student_has_a_budget_too():
    heavy = {f"q2 ({n}).txt": f"((0|1)?){{{2800 + n}}}" for n in range(6)}
    result = graded(CLASS | {"a": heavy | CLASS["a"]}, "{name}/").results[0]
    assert [answer.grade.verdict for answer in result.answers.values()] == ["right", "limit"]


def test_a_download_is_not_bounded_by_its_scans(sh):
    with zipfile.ZipFile(sh.folder / "class.zip", "w") as archive:
        for number in range(270):
            archive.writestr(f"S_{number}_assignsubmission_file/q2.txt", "Σ*01")
            archive.writestr(f"S_{number}_assignsubmission_file/q2.pdf", b"%PDF" + bytes(10**6))
    limited = f"ulimit -v 200000; {RUN}"
    assert sh(f"{limited} class.zip").startswith("270 students; mean 5.00")
    assert sh(f"mkdir in && mv class.zip in && {limited} in").startswith("270 students; mean 5.00")
    sh("rm -r in")


def test_the_zips_of_students_do_not_stay_in_memory(sh):
    own = zipped({"q1.fa": EVEN, "q2.txt": "Σ*01", ".padding": Random(1).randbytes(5 * 10**6)})
    sh.write("own.zip", own)
    sh("mkdir class && for n in $(seq 50); do ln own.zip class/s$n.zip; done")
    assert sh(f"ulimit -v 200000; {RUN} class").startswith("50 students; mean 15.00")


def test_a_dense_answer_is_not_drawn(sh):
    sh.write("h.ini", "[q1]\nexpression = a\nalphabet = a-l\n")
    unpack(sh, {"a/q1.fa": sh("aut-random --states 24 --alphabet a-l --seed 1")})
    assert "<svg" not in sh("aut-homework h.ini class --as html")


@pytest.mark.real_processes
def test_a_zip_may_come_through_a_pipe(sh):
    assert gradebook(sh, {"a/q2.txt": "Σ*01"})[0][5] == "5"
    assert sh(f"cat class.zip | {RUN} -").startswith("1 student; mean 5.00")


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ('<ol start="2"><li>a</li><li value=7>b</li><li>c</li></ol>', "2) a\n7) b\n8) c"),
        ("<!DOCTYPE html><html><body><S> -> a<A>\n<A> -> b</body></html>", "<S> -> a<A>\n<A> -> b"),
        ("<p>a &lt; b<!-- <p>c --></p><P>[0<![1]</P>", "a < b\n[0<![1]"),
        ('<p><img alt="a > b" data-equation-content="a&lt;b"></p>', "$a<b$"),
        (
            '<ol><li>x<ol type="a"><li>y<li>z</ol><li>v<ol><li>w</ol></ol>',
            "1) x\na) y\nb) z\n2) v\nw",
        ),
        ("<style>p {}</style><pre>a  b\nc</pre>", "a  b\nc"),
    ],
)
def test_the_text_of_a_page(html, text):
    assert page_text(html, False) == text
