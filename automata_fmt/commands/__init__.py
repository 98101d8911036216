"""One module a tool, and their runner. Only this package touches argv, streams and exits."""
