"""The sentences that students read, and a gettext catalogue of them for each language."""
