"""Every student gets exactly one row, and their own file of feedback."""

import csv

import pytest
from downloads import EVEN, RUN, gradebook, unpack

RIGHT, WRONG = "(0|1)*01", "(0|1)*"
BLACKBOARD = "HW_1_%s_attempt_2026-12-%d-10-00-00"
RECEIPT = (
    "Name: %s (x)\nAssignment: HW_1\nCurrent Grade: Needs Grading\n\nSubmission Field:\n%s\n\n"
    "Comments:\nThere are no student comments for this assignment.\n\nFiles:\n"
)
NOTHING_TYPED = "There is no student submission text data for this assignment."
# The files, the layout, and the name, id and total of each row.
DOWNLOADS = {
    "a name with a dot first": (
        {
            ". K_1_assignsubmission_file/q2.txt": RIGHT,
            "B_2_assignsubmission_file/.DS_Store": "",
            "._B_2_assignsubmission_file": "",
        },
        "moodle",
        ". K,1,5 B,2,0",
    ),
    "moodle groups": (
        {"G 1_9_assignsubmission_file/q2.txt": RIGHT, "Default_assignsubmission_file/q1": EVEN},
        "moodle",
        "Default,,10 G 1,9,5",
    ),
    "dates": (
        {"2026_12_20_x.txt": f"Q2: {RIGHT}", "2026_12_20_y.txt": ""},
        "folders",
        "2026_12_20_x,,5 2026_12_20_y,,0",
    ),
    "one upload id twice": ({"hw_1_2_x": "", "hw_1_2_y": ""}, "folders", "hw_1_2_x,,0 hw_1_2_y,,0"),
    "surnames": (
        {"first.one": "", "first.two": f"Q2: {RIGHT}", "z.txt": f"Q2: {RIGHT}", "z.pdf": "%PDF"},
        "folders",
        "first.one,,0 first.two,,5 z,,5",
    ),
    "a loose file in a wrapper": (
        {"all/a/q2.txt": RIGHT, "all/b/q1.fa": EVEN, "all/list.csv": ""},
        "folders",
        "a,,5 b,,10 list,,0",
    ),
    "a loose file beside a wrapper": (
        {"all/s1/q2.txt": RIGHT, "all/s2/q1.fa": EVEN, "list.csv": ""},
        "folders",
        "list,,0 s1,,5 s2,,10",
    ),
    "one student with a folder a question": (
        {"a/q1/q1.fa": EVEN, "a/q2/x.txt": RIGHT},
        "folders",
        "a,,15",
    ),
    "one file like those of canvas": (
        {"a/q2.txt": RIGHT, "b/": "", "c_1_2_x.txt": ""},
        "folders",
        "a,,5 b,,0 c_1_2_x,,0",
    ),
    "canvas": (
        {
            "कृष्ण_1_11_q2-1.txt": RIGHT,
            "b_LATE_2_12_answers-1.txt": f"Q2: {RIGHT}",
            "c_3_13_sol-1.txt": EVEN,
            "c_3_14_sol-2.txt": RIGHT,
            "d_4_15_question-2.txt": RIGHT,
        },
        "canvas",
        "b,2,5 c,3,15 d,4,5 कृष्ण,1,5",
    ),
    "a quiz of canvas": (
        {"a-b_c7_question_1_901_q2.txt": RIGHT, "a-b_c7_question_2_902_q1.fa": EVEN},
        "canvas",
        "a-b_c,7,15",
    ),
    "blackboard": (
        {
            BLACKBOARD % ("a_b", 20) + ".txt": RECEIPT % ("Ann", NOTHING_TYPED),
            BLACKBOARD % ("a_b", 20) + "_q1.fa": EVEN,
            BLACKBOARD % ("a_b", 20) + "_q2.txt": WRONG,
            BLACKBOARD % ("a_b", 21) + "_q2.txt": RIGHT,
            BLACKBOARD % ("c", 20) + ".txt": RECEIPT % ("Cy", f"<p>Q2: {RIGHT}</p>"),
        },
        "blackboard",
        "Ann,a_b,15 Cy,c,5",
    ),
    "brightspace": (
        {
            "397063-2557369 - Mary-Jo X - Sep 24, 2024 926 PM/q2.txt": RIGHT,
            "397063-2557369 - Mary-Jo X - Sep 24, 2024 1126 AM/q2.txt": WRONG,
            "397064-2557369 - Y - Oct 1, 2024 1200 PM - q1.fa": EVEN,
            "index.html": "",
        },
        "brightspace",
        "Mary-Jo X,397063,5 Y,397064,10",
    ),
    "names as they are spelled, in a reader's order": (
        {f"{name}/": "" for name in ["Zoë", "Émile", "Łu", "eva", "Mo", "สมศักดิ์", "प्रिया"]},
        "folders",
        "Émile,,0 eva,,0 Łu,,0 Mo,,0 Zoë,,0 प्रिया,,0 สมศักดิ์,,0",
    ),
}


def marks(rows):
    return " ".join(",".join([*row[:2], row[5]]) for row in rows)


@pytest.mark.parametrize("case", DOWNLOADS)
def test_every_student_gets_one_row(sh, case):
    files, layout, rows = DOWNLOADS[case]
    assert marks(gradebook(sh, files)) == rows
    assert marks(gradebook(sh, {name.replace("/", "\\"): files[name] for name in files})) == rows
    unpack(sh, files)
    assert marks(list(csv.reader(sh(f"{RUN} class --as csv").splitlines()))[1:]) == rows
    assert sh(f"{RUN} class").splitlines()[0].endswith(f"; layout: {layout}")


def test_the_option_settles_the_layout(sh):
    files = {"a_1_2_q2.txt": RIGHT, "a_1_3_q1.fa": EVEN}
    assert marks(gradebook(sh, files)) == "a,1,15"
    assert marks(gradebook(sh, files, "--layout folders")) == "a_1_2_q2,,0 a_1_3_q1,,0"
    assert marks(gradebook(sh, files, "--layout student")) == "class.zip,,15"
    assert marks(gradebook(sh, {"1_2_3_q2.txt": RIGHT}, "--layout canvas")) == "1,2,5"


@pytest.mark.parametrize("folder", ["class", "class/new/deep", "link/a", "class/../class/a"])
def test_feedback_may_not_lie_among_the_submissions(sh, folder):
    unpack(sh, {"a.txt": RIGHT, "a/q2.txt": RIGHT})
    before = sh("ln -s class link; find class")
    assert "among the submissions" in sh.fails(2, f"{RUN} class --feedback {folder}")
    assert (sh("find class"), sh("cat class/a.txt")) == (before, RIGHT)


def test_a_folder_that_cannot_be_written_is_found_first(sh):
    assert "cannot write" in sh.fails(2, f"{RUN} homework/students --feedback lang.txt/x")


def test_a_file_of_feedback_never_changes_its_owner(sh):
    def owners(*students):
        gradebook(sh, {f"{name}/q2.txt": RIGHT for name in students}, "--feedback out")
        files = (sh.folder / "out").iterdir()
        return {file.name: file.read_text().partition(":")[0] for file in files}

    unpack(sh, {"mine.txt": "the teacher's own"}, "out")
    first = owners("a_b", "z")
    second = owners("a b", "a_b", "mine", "प्रिया")
    third = owners("a b", "a?b")
    assert first.items() <= second.items() <= third.items()
    assert (first["a_b.txt"], second["प्रिया.txt"], len(third)) == ("a_b", "प्रिया", 7)
    message = sh.run(f"{RUN} class.zip --feedback out").stderr
    assert "not in this run" in message and "'z.txt'" in message and "'mine.txt'" not in message
