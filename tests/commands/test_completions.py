"""The completions are those of today's options, and each shell takes them."""

import sys

from support import ROOT, needs

FOLDER = ROOT / "completions"


def test_they_are_up_to_date(sh):
    sh(f"{sys.executable} {FOLDER}/generate.py fresh")
    for shell in "bash", "zsh", "fish":
        assert sh(f"diff -r fresh/{shell} {FOLDER}/{shell}") == ""


@needs("bash")
def test_bash(sh):
    script = f". {FOLDER}/bash/aut-show; _aut_show aut-show %s; echo ${{COMPREPLY[@]}}"
    assert sh("bash", script % "m --as") == "markdown mermaid\n"
    assert sh("bash", script % "--str x") == "--strict\n"


@needs("fish")
def test_fish(sh):
    script = f"source {FOLDER}/fish/aut-show.fish; complete -C 'aut-show --as ma'"
    assert sh("fish --no-config", script).split()[0] == "markdown"


@needs("zsh")
def test_zsh(sh):
    script = f'_arguments() {{ print -l -- "$@" }}; for f in {FOLDER}/zsh/*; source $f'
    assert ":value:(plain textbook posix)\n" in sh("zsh -f", script)
