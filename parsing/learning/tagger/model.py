"""A trained tagger, and how it treats the tags that a sentence already has."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from parsing.learning.stored import Stored, array, damaged, texts
from parsing.learning.tagger.analyses import FINE, MORPHOLOGY, TAG, Inventory, inventory_of
from parsing.learning.tagger.perceptron import Classes, Weights, sweep
from parsing.learning.tagger.spelling import spellings
from parsing.trees.dependency import DependencyTree

_COLUMNS = ("tags", "fine_tags", "morphology")


@dataclass(frozen=True, eq=False)
class Tagger:
    inventory: Inventory
    weights: Weights

    def tag(self, sentence: DependencyTree) -> DependencyTree:
        """Fill in the columns that the treebank had. What is given stays, and guides the rest."""
        if self._is_complete(sentence):
            return sentence
        sentence = self._sorted(sentence)
        if self._is_complete(sentence):
            return sentence
        given = np.array(self.inventory.constraints(sentence), np.int32)
        classes, weights = classes_of(self.inventory), self.weights
        chosen = sweep(spellings(sentence.words), given, classes, weights, weights, 0)
        tags, fine, morphology = zip(*(self.inventory.analyses[n] for n in chosen), strict=True)
        return replace(
            sentence,
            tags=_filled(sentence.tags, tags),
            fine_tags=_filled(sentence.fine_tags, fine),
            morphology=sentence.morphology or _column(morphology),
        )

    def familiar(self, sentence: DependencyTree) -> DependencyTree:
        """Tagged in the treebank's terms alone: a tag that it never had gives way to a guess."""
        sentence = self._sorted(sentence)
        tags, fine = (
            _column([tag if tag in self.inventory.numbers[column] else "" for tag in given])
            for column, given in ((TAG, sentence.tags), (FINE, sentence.fine_tags))
        )
        morphology = sentence.morphology if self.inventory.has(MORPHOLOGY) else ()
        return self.tag(replace(sentence, tags=tags, fine_tags=fine, morphology=morphology))

    def _is_complete(self, sentence: DependencyTree) -> bool:
        has = self.inventory.has
        return not sentence.words or (
            all(
                (given and all(given)) or not has(column)
                for column, given in ((TAG, sentence.tags), (FINE, sentence.fine_tags))
            )
            and bool(sentence.morphology or not has(MORPHOLOGY))
        )

    def _sorted(self, sentence: DependencyTree) -> DependencyTree:
        """Move each tag to the column in which the treebank had it, if that place is free."""
        given = (sentence.tags, sentence.fine_tags)
        columns = [list(column or [""] * len(sentence.words)) for column in given]
        for own, other in ((TAG, FINE), (FINE, TAG)):
            here, there = self.inventory.numbers[own], self.inventory.numbers[other]
            # A tag of both columns, such as SYM, goes where most of its neighbours belong.
            astray = sum((tag in there) - (tag in here) for tag in given[own]) > 0
            copied = not here and all(given[own])
            for n, tag in enumerate(given[own]):
                if tag in there and (astray or tag not in here) and not columns[other][n]:
                    columns[other][n], columns[own][n] = tag, tag if copied else ""
        return replace(sentence, tags=_column(columns[TAG]), fine_tags=_column(columns[FINE]))

    def to_data(self) -> Stored:
        columns = map(list, zip(*self.inventory.analyses, strict=True))
        return {**dict(zip(_COLUMNS, columns, strict=True)), "weights": self.weights}

    @classmethod
    def from_data(cls, data: Stored) -> "Tagger":
        tags, fine, morphology = (texts(data, name) for name in _COLUMNS)
        if not 0 < len(tags) == len(fine) == len(morphology):
            raise damaged("tags")
        inventory = inventory_of(list(zip(tags, fine, morphology, strict=True)))
        weights = array(data, "weights", np.float32, None)
        if not inventory.width < len(weights) < 2**31:
            raise damaged("weights")
        return cls(inventory, weights)


def classes_of(inventory: Inventory) -> Classes:
    return Classes(inventory.columns, inventory.parts, inventory.starts, inventory.width)


def _column(values: Sequence[str]) -> tuple[str, ...]:
    return tuple(values) if any(values) else ()


def _filled(given: Sequence[str], guesses: Sequence[str]) -> tuple[str, ...]:
    return _column([own or guess for own, guess in zip(given or guesses, guesses, strict=True)])
