"""Dependency trees. Words are numbered from 1, and 0 is ROOT."""

from collections.abc import Sequence
from dataclasses import dataclass, field

ROOT = "ROOT"

Arc = tuple[int, int]
"""A head and its dependent."""


@dataclass(frozen=True)
class DependencyTree:
    """`heads` and `labels` are in word order. `line` is where the tree starts in its file.

    `tags` is CoNLL-U's UPOS or a table's only tag, `fine_tags` its XPOS and `morphology` its FEATS.
    Each is empty if the sentence has none, and otherwise has "" for a word that has none.
    A sentence that is still to be parsed has no heads and no labels.
    """

    words: tuple[str, ...]
    heads: tuple[int, ...]
    labels: tuple[str, ...]
    line: int | None = None
    tags: tuple[str, ...] = ()
    fine_tags: tuple[str, ...] = ()
    morphology: tuple[str, ...] = ()
    source: str = field(default="", compare=False, repr=False)  # its lines of CoNLL


def unlabelled(words: Sequence[str], heads: Sequence[int] | None) -> DependencyTree | None:
    return DependencyTree(tuple(words), tuple(heads), ("",) * len(words)) if heads else None


def arcs_of(heads: Sequence[int]) -> list[Arc]:
    return [(head, dependent) for dependent, head in enumerate(heads, 1)]


def numbered(word: str, position: int) -> str:
    return word + str(position).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def word_names(words: Sequence[str]) -> list[str]:
    """ROOT and the words, with a position under any that would be mistaken for another."""
    everything = [ROOT, *words]
    return [
        numbered(word, position) if position and everything.count(word) > 1 else word
        for position, word in enumerate(everything)
    ]


def in_prose(name: str) -> str:
    """A punctuation mark needs quotes, or it would be taken for part of the sentence round it."""
    return name if name[:1].isalnum() else f"“{name}”"


def show_arc(names: Sequence[str], arc: Arc) -> str:
    return f"{in_prose(names[arc[0]])} → {in_prose(names[arc[1]])}"
