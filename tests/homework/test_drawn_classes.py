"""Classes whose names, groups and ids nearly collide, in each layout and with each roster."""

import copy
import csv
import shlex
import sys
from random import Random
from unicodedata import combining, normalize

import pytest
from downloads import zipped
from hypothesis import given, settings
from hypothesis import strategies as st
from platforms import ENGLISH, GERMAN, Canvas, Group, Moodle, Person, as_csv

from automata_fmt.commands import aut_homework

NAMES = [
    *("José", "Jose", "Hùng", "Hưng", "Hung", "राम", "रीमा", "Ana", "Ana Silva", "Ana Silva"),
    *("Silva Ana", "Li Na", "Lina", "Na Li", "O'Neil", "ONeil", "Team 11", "Bo"),
]
GROUPS = ["Team 11", "Team 1.1", "Team 1.2", "Team 2.1", "Ana", "Bo", "A/B", "AB", "José"]
IDS = range(11, 21)
# Each submission has another set of right answers, so its mark tells whose it is.
HOMEWORK = "".join(f"[q{n + 1}]\nexpression = a\npoints = {2**n}\n" for n in range(4))
TYPED = [str, str, str.lower, lambda name: "_".join(reversed(name.split()))]
LAYOUTS = ["folders", "numbers", "moodle", "canvas", "blackboard", "brightspace"]
ROSTERS = ["plain", "moodle", "canvas"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """In this process, since there are so many runs."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "h.ini").write_text(HOMEWORK)

    def run(files, roster, options):
        (tmp_path / "class.zip").write_bytes(zipped(files))
        (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
        command = f"aut-homework -q h.ini class.zip --roster roster.csv {options}"
        monkeypatch.setattr(sys, "argv", shlex.split(command))
        status, output = aut_homework.main(), capsys.readouterr()
        assert (status, output.err) == (0, "")
        return output.out

    return run


def draw_people(random, has_groups):
    size = random.randint(2, 8)
    drawn = zip(*(random.sample(pool, size) for pool in (NAMES, IDS, IDS)))
    people = [Person(name, id, str(number)) for name, id, number in drawn]
    if has_groups:
        groups = list(map(Group, random.sample(GROUPS, 3), random.sample(IDS, 3)))
        for person in people:
            person.group = random.choice(groups)
    return people


def files_for(mark, prefix):
    return {f"{prefix()}q{n + 1}.txt": "a" for n in range(4) if mark >> n & 1}


def draw_work(random, people):
    """The mark of each person who handed something in, by the platform's id, and the senders."""
    senders = list({id(person.group or person): person for person in people}.values())
    senders = random.sample(senders, random.randint(1, len(senders)))
    marks = {
        person.id: mark
        for mark, sender in enumerate(senders, 1)
        for person in people
        if (person.group or person) is (sender.group or sender)
    }
    return marks, senders


def prefix_in(layout, person, people, random):
    if layout == "folders":
        typed = random.choice(TYPED)(person.name)
        # To hand in work under another's exact name is beyond any matching.
        is_taken = typed != person.name and any(typed == other.name for other in people)
        return f"{person.name if is_taken else typed}/"
    return {
        "numbers": f"{person.number}/",
        "moodle": Moodle(people).prefix(person),
        "blackboard": f"HW_{person.number}_attempt_2026-12-20-10-00-00_",
        "brightspace": f"{person.id}-55 - {person.name} - Sep 24, 2024 926 PM/",
    }[layout]


def groups_look_like_students(people, senders, canvas):
    """Nothing tells such a download of groups from that of the students with the same names."""
    namesakes = {(person.name, person.id) for person in people}
    if all(each.group and (each.group.name, each.group.id) in namesakes for each in senders):
        return True
    names = ((each.group.name, canvas.mates(each)[0].name) for each in senders if each.group)
    return any(without_accents(group) == without_accents(member) for group, member in names)


def without_accents(name):
    """A platform may drop them, so José and Jose are the same name."""
    return "".join(char for char in normalize("NFD", name) if not combining(char))


@pytest.mark.parametrize("roster", ROSTERS)
@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=settings().max_examples // 2)
@given(seed=st.integers(0, 10**9))
def test_every_student_gets_their_own_mark_or_a_review(run, layout, roster, seed):
    random = Random(seed)
    people = draw_people(random, layout == roster and random.random() < 0.5)
    marks, senders = draw_work(random, people)
    moodle, canvas = Moodle(people, language=random.choice([ENGLISH, GERMAN])), Canvas(people)
    if groups_look_like_students(people, senders, canvas):
        return
    files = {}
    for sender in senders:
        prefix = "" if layout == "canvas" else prefix_in(layout, sender, people, random)
        files |= files_for(marks[sender.id], lambda s=sender, p=prefix: p or canvas.prefix(s))
    plain = as_csv([["name", "id", "section"], *([p.name, p.number, "A"] for p in people)])
    sheet = {"plain": plain, "moodle": moodle.sheet(), "canvas": canvas.sheet()}[roster]
    book = list(csv.DictReader(run(files, sheet, "--as csv").splitlines()))
    for person, row in zip(people, book):
        if row["total"] == "":  # Canvas will give it the mark of the group
            assert layout == "canvas" and person.group
        elif int(row["total"]) != marks.get(person.id, 0):
            assert row["total"] == "0" and row["review"]
    if layout == roster == "canvas" or (layout == roster == "moodle" and not moodle.has_groups):
        assert not any(row["review"] for row in book)


@pytest.mark.parametrize("has_groups", [False, True])
@pytest.mark.parametrize("platform", [Moodle, Canvas])
@settings(max_examples=settings().max_examples // 4)
@given(seed=st.integers(0, 10**9))
def test_batches_end_with_the_sheet_of_a_single_run(run, platform, has_groups, seed):
    random = Random(seed)
    people = draw_people(random, has_groups)
    for group in {id(person.group): person.group for person in people if person.group}.values():
        group.name += f" of {group.id}"
    marks, senders = draw_work(random, people)
    count = random.randint(2, 3)
    ends = []
    for batches in [senders], [senders[start::count] for start in range(count)]:
        site = platform(copy.deepcopy(people))
        for batch in filter(None, batches):
            files = {}
            for sender in (p for p in site.people if p.id in [each.id for each in batch]):
                files |= files_for(marks[sender.id], lambda s=sender, site=site: site.prefix(s))
            site.upload(run(files, site.sheet(), f"{site.options} --feedback back.zip"))
            site.upload_feedback("back.zip")
        assert [float(p.grade or 0) for p in site.people] == [marks.get(p.id, 0) for p in people]
        for person in site.people:
            person.modified = "-"
        ends.append((site.sheet(), [person.feedback for person in site.people]))
    assert ends[0] == ends[1]
