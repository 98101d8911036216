"""Lexers: their rules, modes and actions, and longest match."""
