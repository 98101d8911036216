"""JFLAP's XML files."""
