"""The five-tuple, as it is written on paper or with keywords."""
