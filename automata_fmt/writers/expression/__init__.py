"""Regular expressions, in every syntax."""
