"""Traces in which the student makes the moves."""
