"""BNF and arrow rules, where terminals need no quotes."""
