"""Parsewalk's parsers. These names are the public API, which docs/api.md describes."""

from parsing.constituency.cky import cky
from parsing.dependency.eisner import eisner
from parsing.dependency.spanning import chu_liu_edmonds
from parsing.dependency.table import read_scores
from parsing.findings import InputError
from parsing.grammar.notation import read_grammar

__all__ = ["InputError", "chu_liu_edmonds", "cky", "eisner", "read_grammar", "read_scores"]
