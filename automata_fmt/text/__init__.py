"""Characters: decoding files, escaping, and telling one kind of file from another."""
