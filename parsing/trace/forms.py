"""What the charts and the tables that a student fills in have in common."""

import hashlib
from collections.abc import Sequence

from parsing.support import limits
from parsing.trace.trace import as_json

KEYS = "Enter or the arrows go to the next cell, Ctrl+Enter checks, and Esc goes to the buttons."


def check_form_length(words: Sequence[str]) -> None:
    """Refuse a sentence whose chart or table would be too large to fill in."""
    limits.FORM_WORDS.check(len(words), f"A sentence of {len(words)} words")


def form_name(*inputs: object) -> str:
    """Return a name for the task that these inputs set."""
    return hashlib.sha256(as_json(inputs).encode()).hexdigest()[:16]
