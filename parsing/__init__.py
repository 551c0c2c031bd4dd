"""Parsewalk's parsers. These names are the public API, which docs/api.md describes."""

from typing import TYPE_CHECKING

from parsing.constituency.cky import cky
from parsing.dependency.eisner import eisner
from parsing.dependency.spanning import chu_liu_edmonds
from parsing.dependency.table import read_scores
from parsing.findings import InputError
from parsing.grammar.notation import read_grammar

if TYPE_CHECKING:
    from parsing.views.notebook import Walk

__all__ = ["InputError", "chu_liu_edmonds", "cky", "eisner", "read_grammar", "read_scores", "walk"]


def walk(page: str, *, step: int = 1, **fields: str | int) -> "Walk":
    """A page of the app, for a notebook or a file. Without inputs it has its worked example."""
    # Imported here, since a program that only parses should not wait for every narrator.
    from parsing.views.notebook import Walk

    return Walk(page, step, fields)
