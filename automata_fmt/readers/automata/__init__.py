"""The notations of automata. Each is a file or a folder."""
