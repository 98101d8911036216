"""Descriptions, as in { w ∈ {0,1}* | w contains 01 }: a small fixed grammar, and no English."""
