"""What constructions are made of: adding, exploring and renumbering states."""
