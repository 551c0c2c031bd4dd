"""The trace, and for each algorithm a narrator that turns its result into one."""
