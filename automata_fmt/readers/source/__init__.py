"""What all readers take a text apart with: spans, TeX and nested values."""
