"""Requirements, repairs, marks, hints and reports."""
