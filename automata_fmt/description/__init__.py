"""Languages by description, as in { w ∈ {0,1}* | w contains 01 }: the model, with no text."""
