"""A whole class: its files, which question each answers, and the reports."""
