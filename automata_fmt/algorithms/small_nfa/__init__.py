"""Searches for a small NFA for a language.

Finding the smallest is PSPACE-hard, so none of these modules promises it. Begin with `search.py`,
which runs the others.
"""
