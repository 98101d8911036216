"""The table of the forms that aut-show writes. A form's module is loaded when it is needed."""

from importlib import import_module
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.writers.options import WriteOptions


class Form(NamedTuple):
    """Its function takes an automaton and WriteOptions, and gives lines."""

    module: str
    function: str
    is_picture: bool = False

    def write(self, automaton: Automaton, options: WriteOptions) -> list[str]:
        module = import_module(f"automata_fmt.writers.{self.module}")
        lines: list[str] = getattr(module, self.function)(automaton, options)
        return lines


FORMS = {
    "table": Form("table", "write_table"),
    "markdown": Form("table", "write_markdown"),
    "csv": Form("table", "write_csv"),
    "latex": Form("textbook", "write_latex"),
    "tuple": Form("textbook", "write_tuple"),
    "dot": Form("dot", "write_dot", is_picture=True),
    "tikz": Form("tikz", "write_tikz", is_picture=True),
    "mermaid": Form("mermaid", "write_mermaid", is_picture=True),
    "json": Form("json_text", "write_json"),
    "att": Form("att", "write_att"),
}
