"""Notations whose right sides have operators: EBNF, Wirth notation and ABNF."""
