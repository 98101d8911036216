"""Running, listing and counting words."""
