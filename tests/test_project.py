"""The launchers, the package, the manual and the layers stay in step."""

import ast
import configparser
import doctest
import re
import shutil
import sys
import zipfile
from graphlib import TopologicalSorter
from importlib import import_module

import pytest
from support import ROOT, TOOLS, needs

import automata_fmt
from automata_fmt.cli.manual import manual_text

PACKAGE = ROOT / "automata_fmt"
MAN_PAGES = sorted((ROOT / "man").iterdir())
GUIDES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
OPEN_THEIR_OWN = "graphviz.py", "catalogue.py"  # a program, and the files of the translations
LAYERS = [
    {"errors"},
    {"limits"},
    {"text"},
    {"locales"},
    {"automaton"},
    {"kernel"},
    {"algorithms"},
    {"lexing"},
    {"regex", "grammar", "description"},
    {"readers", "writers"},
    {"constructions"},
    {"steps", "grading"},
    {"homework"},
    {"cli"},
    {"commands", "api"},
]


def read(path):
    return path.read_text(encoding="utf-8")


def module_of(tool):
    return f"automata_fmt.commands.{tool.replace('-', '_')}"


def unescaped(roff):
    signs = {"-": "-", "e": "\\", "&": "", "(aq": "'", "(ga": "`", "(ha": "^", "(ti": "~"}
    return re.sub(r"\\(f.|\(..|.)", lambda escape: signs.get(escape[1], ""), roff)


def check_transcript(sh, transcript, prefix=""):
    for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript):
        assert (command, sh.run(f"{prefix} {{ {command}; }} 2>&1").stdout) == (command, expected)


def test_every_list_of_tools_is_the_same():
    setup = configparser.ConfigParser()
    setup.read(ROOT / "setup.cfg")
    entry_points = setup["options.entry_points"]["console_scripts"].strip().splitlines()
    assert sorted(entry_points) == sorted(f"{tool} = {module_of(tool)}:main" for tool in TOOLS)
    assert sorted(page.stem for page in MAN_PAGES if page.suffix == ".1") == TOOLS
    commands = [path for path in (PACKAGE / "commands").glob("*.py") if "TOOL = " in read(path)]
    assert sorted(path.stem.replace("_", "-") for path in commands) == TOOLS
    for tool in TOOLS:
        assert f"from {module_of(tool)} import main" in read(ROOT / "bin" / tool)
        assert f"`{tool}`" in read(ROOT / "README.md")
        assert tool in unescaped(read(ROOT / "man/automata-fmt.7"))


@pytest.mark.parametrize("name", TOOLS)
def test_the_man_page_has_just_the_tools_options(name):
    tool = import_module(module_of(name)).TOOL
    page = read(ROOT / "man" / f"{name}.1")
    section = page.split(".SH OPTIONS")[1].split(".SH")[0]
    items, common = section.split("The options of every tool")
    listed = unescaped(" ".join([*re.findall(r"\.TP\n(.*)", items), common]))
    documented = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", listed))
    assert documented == {spelling for option in tool.options for spelling in option.names}
    assert (tool.name, f"] {tool.operands}".rstrip() + "\n" in page) == (name, True)


@pytest.mark.parametrize("page", MAN_PAGES, ids=lambda page: page.name)
def test_examples_in_the_man_pages(sh, page):
    transcripts = re.findall(r"(?s)\.EX\n(.*?)\.EE", read(page))
    assert transcripts or page.suffix == ".5"
    for transcript in transcripts:
        check_transcript(sh, unescaped(transcript))


@pytest.mark.parametrize("page", MAN_PAGES, ids=lambda page: page.name)
def test_the_manual_as_text_has_every_word(page):
    source = re.sub(r"(?m)^(?:\.TH.*|'.*|l lx\.|\.\w+|T\})|T\{$", "", read(page))
    assert "".join(manual_text(page.stem).split()) == "".join(unescaped(source).split())


def test_help_leads_to_the_manual(sh):
    assert "dfa-min --manual" in sh("dfa-min --help")
    assert sh("dfa-min --manual").startswith("NAME\n   dfa-min - ")
    assert sh("aut-random --manual automata-formats").startswith("NAME\n   automata-formats - ")
    assert "there is no page" in sh.fails(2, "dfa-min --manual ../README")
    assert "automata-grammars" in sh.fails(2, "dfa-min --manual tokens")


def test_the_overview_names_every_page_and_references_lead_somewhere():
    """Once installed, --manual knows our pages from those of other programs by the overview."""
    overview = unescaped(read(ROOT / "man/automata-fmt.7"))
    assert [page.stem for page in MAN_PAGES if page.stem not in overview] == []
    for path in *MAN_PAGES, *GUIDES:
        text = unescaped(read(path))
        named = re.findall(r"(aut[\w-]+) ?\([157]\)", text) + re.findall(r"`man (aut[\w-]+)", text)
        assert set(named) <= {page.stem for page in MAN_PAGES}, path


@needs("bash")
def test_the_pages_are_completed(sh):
    script = f". {ROOT}/completions/bash/dfa-min; _dfa_min dfa-min automata-g --manual"
    assert sh("bash", script + "; echo ${COMPREPLY[@]}") == "automata-grammars\n"


def test_the_token_file_of_the_manual(sh):
    page = read(ROOT / "man/automata-grammars.5").split(".SH TOKEN FILES")[1]
    sh.write("tokens.txt", unescaped(re.search(r"(?s)\.nf\n(.*?)\.fi", page)[1]))
    lines = sh("grammar2nfa --tokens tokens.txt > l.fa && aut-lex l.fa", "while x <= 1 # no")
    assert [line.split()[2] for line in lines.splitlines()] == ["while", "NAME", "<=", "NUMBER"]


@pytest.mark.parametrize("guide", GUIDES, ids=lambda guide: guide.name)
def test_examples_and_links_in_the_guides(sh, guide):
    for transcript in re.findall(r"(?s)```console\n(.*?)```", read(guide)):
        check_transcript(sh, transcript, "cd .. &&")
    for target in re.findall(r"\]\(([^)]+)\)", read(guide)):
        assert (guide.parent / target).exists()
    assert guide.name == "README.md" or f"(docs/{guide.name})" in read(ROOT / "README.md")


@pytest.mark.real_processes
def test_the_first_command_of_the_readme(sh):
    command = re.search(r"```sh\n(.*)", read(ROOT / "README.md"))[1]
    assert len(sh(f"cd {ROOT} && {command}").splitlines()) == 1 + 9


def test_the_python_api():
    page = ROOT / "docs/python-api.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
    for name in automata_fmt.__all__:
        assert callable(getattr(automata_fmt, name)) and f"`{name}" in read(page)


def imports_of(path):
    for node in ast.walk(ast.parse(read(path))):
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_point_one_way():
    height = {part: number for number, layer in enumerate(LAYERS) for part in layer}
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for top, *below in (module.split(".") for module in imports_of(path)):
            if top != "automata_fmt":
                assert top in sys.stdlib_module_names, path
                is_outer = own in ("cli", "commands", "kernel") or path.name in OPEN_THEIR_OWN
                assert is_outer or top not in (
                    "sys",
                    "os",
                    "subprocess",
                ), path
            elif below:
                assert below[0] == own or height[below[0]] < height[own], path


def test_no_modules_import_each_other():
    graph = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): set(imports_of(path))
        for path in PACKAGE.rglob("*.py")
    }
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)  # a cycle raises


@needs("cc")
@pytest.mark.parametrize(("compiler", "path"), [("cc", "compiled"), ("false", "pure Python")])
def test_the_wheel_runs_outside_the_checkout(sh, tmp_path, compiler, path):
    source = tmp_path / "source"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "*.so")
    )
    build = "from setuptools import build_meta; build_meta.build_wheel('..')"
    sh(f'cd {source} && {sys.executable} -c "{build}" > log 2>&1', CC=compiler)
    [wheel] = tmp_path.glob("*.whl")
    pages = {name.split("share/man/")[-1] for name in zipfile.ZipFile(wheel).namelist()}
    assert {f"man{page.suffix[1:]}/{page.name}" for page in MAN_PAGES} <= pages
    assert any(page.endswith("vendor_completions.d/aut-read.fish") for page in pages)
    sh(f"{sys.executable} -m venv --without-pip ../fresh")
    pip = f"{sys.executable} -m pip --python ../fresh/bin/python"
    sh(f"{pip} install --quiet --disable-pip-version-check --no-index {wheel} 2>&1")
    pipeline = "grammar2nfa lang.txt | nfa2dfa | dfa-min"
    assert sh(f"PATH=../fresh/bin; {pipeline}") == sh(pipeline)
    assert "AFND" in sh("../fresh/bin/nfa2dfa --steps text --locale pt ends-in-01.fa")
    assert sh("../fresh/bin/dfa-min --manual") == sh("dfa-min --manual")
    assert sh("../fresh/bin/python -m automata_fmt.kernel", AUTOMATA_FMT_PURE="") == path + "\n"
