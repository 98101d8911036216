"""Documents: a few kinds of block, and a renderer of them for each form."""
