"""Builds the downloads of classes for the tests of aut-homework."""

import csv
import io
import json
import zipfile

RUN = "aut-homework homework/homework.ini"
EVEN = "@DFA p\np 0 q\np 1 p\nq 0 p\nq 1 q\n"


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo("x")
            entry.filename, entry.compress_type = name, zipfile.ZIP_DEFLATED  # keeps any NUL
            archive.writestr(entry, content)
    return data.getvalue()


def unpack(sh, files, folder="class"):
    for name, content in files.items():
        (sh.folder / folder / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith("/"):
            (sh.folder / folder / name).mkdir(exist_ok=True)
        else:
            sh.write(f"{folder}/{name}", content)


def gradebook(sh, files, options=""):
    sh.write("class.zip", zipped(files))
    return list(csv.reader(sh(f"{RUN} class.zip -q --as csv {options}").splitlines()))[1:]


def answers(sh, files, question="q2", homework="homework/homework.ini"):
    """The JSON of one question, by student."""
    sh.write("class.zip", zipped(files))
    rows = map(json.loads, sh(f"aut-homework -q {homework} class.zip --as json").splitlines())
    return {row["student"]: row["questions"][question] | {"all": row["review"]} for row in rows}
