"""Small NFAs for a language. The smallest is PSPACE-hard to find, so these are searches."""
