"""What the tools share. Only this package and `commands` touch argv, streams and exits."""
