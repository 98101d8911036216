"""One module a tool."""

import gc

# Loading a tool leaves no garbage, so the collector need not run before the job begins.
gc.set_threshold(max(50_000, gc.get_threshold()[0]))
