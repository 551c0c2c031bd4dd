"""Grammars beyond plain context-free rules, and the agenda loop that their parsers share."""
