"""Six ways to learn arc weights, one sentence at a time.

Each moves the weights towards the features of the gold tree, and away from those of the predicted
tree; for the CRF, of all trees by their probabilities. They differ in how far, and in what is kept.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from parsing.dependency.scores import ArcScores
from parsing.dependency.spanning_tree.marginals import marginals
from parsing.learning.graph.features import Features
from parsing.learning.graph.index import FeatureIndex
from parsing.learning.graph.scoring import VOTERS, Change, Voters, Weights, best_heads
from parsing.support.jit import Floats, Longs

TRAINERS = ("perceptron", "voted", "averaged", "lazy", "mira", "crf")
CRF_RATE = 0.05
_NEGLIGIBLE = 0.02  # of a marginal's error: smaller ones would give a weight to every feature


class Update(NamedTuple):
    """What learning from one sentence did to the weights."""

    scores: Floats  # of the arcs, before the update
    predicted: list[int]
    errors: Floats  # [head, dependent]: 1 if the arc is gold, less 1 or its probability
    numbers: Longs  # of the features that move
    difference: Floats  # their count in the gold tree less their predicted or expected count
    before: Floats  # their weights
    rate: float


class Learner:
    """Learns arc weights online, by one of `TRAINERS`."""

    def __init__(self, features: Features, trainer: str, decoder: str, turns: int) -> None:
        """Start with no weights. `turns` is how many sentences the learner is going to see."""
        self.features, self.trainer, self.decoder, self.turns = features, trainer, decoder, turns
        self.index, self.seen = FeatureIndex(), 0
        self.weights = np.zeros(1024)
        self.totals = np.zeros(1024)  # of a weight over the sentences, as far as its stamp
        self.stamps = np.zeros(1024, np.int32)
        self._changes: list[Change] = []

    def start_from(self, keys: Longs, weights: Sequence[float]) -> None:
        """Give weights to the features with these keys, before the first sentence."""
        numbers = self.index.add(keys)
        self._make_room()
        self.weights[numbers] = weights

    def learn(
        self,
        codes: Longs,
        gold: tuple[int, ...],
        rival: Sequence[int] | None = None,
        margin: float | None = None,
    ) -> Update:
        """Learn from one sentence. A `rival` replaces the decoder's tree, and a `margin` MIRA's."""
        scores = Weights(self.index, self.weights).matrix(self.features, codes, self.decoder)
        words, single = np.arange(1, len(scores)), gold.count(0) == 1
        predicted = list(rival or best_heads(scores, self.decoder, single_root=single))
        errors = np.zeros_like(scores)
        errors[gold, words] = 1
        if self.trainer == "crf":
            errors -= marginals(ArcScores((), scores), single_root=single).arcs
            errors[np.abs(errors) < _NEGLIGIBLE] = 0
        else:
            errors[predicted, words] -= 1
        numbers, difference = self._difference(codes, errors)
        before, rate = self.weights[numbers], CRF_RATE if self.trainer == "crf" else 1.0
        if self.trainer == "mira" and len(numbers):
            # The least change after which gold wins by as much as there are wrong heads.
            wanted = (margin or np.count_nonzero(errors > 0)) - before @ difference
            rate = max(0.0, float(wanted / (difference @ difference)))
        self._move(numbers, rate * difference)
        return Update(scores, predicted, errors, numbers, difference, before, rate)

    def _difference(self, codes: Longs, errors: Floats) -> tuple[Longs, Floats]:
        """Return the features that must move, and for each the sum of its arcs' errors."""
        heads, words = (np.ascontiguousarray(side) for side in np.nonzero(errors))
        starts, keys = self.features.keys(codes, heads, words)
        numbers, place = np.unique(self.index.add(keys), return_inverse=True)
        self._make_room()
        difference = np.bincount(place, np.repeat(errors[heads, words], np.diff(starts)))
        moving = np.abs(difference) > 1e-9
        return numbers[moving], difference[moving].astype(float)

    def _make_room(self) -> None:
        """Lengthen the arrays, if the index has more features than they have places."""
        if (short := self.index.size - len(self.weights)) > 0:
            more = (0, short + len(self.weights) // 2)
            self.weights, self.totals = np.pad(self.weights, more), np.pad(self.totals, more)
            self.stamps = np.pad(self.stamps, more)

    def _move(self, numbers: Longs, amounts: Floats) -> None:
        """Add to the weights, and keep what averaging or voting will need."""
        if self.trainer == "voted":
            self._changes.append(Change(self._voters(), numbers, amounts))
        if self.trainer != "averaged":
            # A weight has stood still since its stamp, so its total can catch up in one go.
            self.totals[numbers] += (self.seen - self.stamps[numbers]) * self.weights[numbers]
            self.stamps[numbers] = self.seen
        self.weights[numbers] += amounts
        self.seen += 1
        if self.trainer == "averaged":
            self.totals[: self.index.size] += self.weights[: self.index.size]

    def _voters(self) -> int:
        """Return how many of the moments at which a voter is saved have passed."""
        return self.seen * min(VOTERS, self.turns) // self.turns

    def averages(self, numbers: Longs) -> Floats:
        """Return the mean of each of these weights, over the sentences so far."""
        behind = 0 if self.trainer == "averaged" else self.seen - self.stamps[numbers]
        return (self.totals[numbers] + behind * self.weights[numbers]) / max(1, self.seen)

    def result(self) -> Weights | Voters:
        """Return the scorer. It shares the index, so it is good only until more is learnt."""
        if self.trainer == "voted":
            return Voters.of(self.index, max(1, self._voters()), self._changes)
        if self.trainer == "perceptron":
            return Weights(self.index, self.weights)
        return Weights(self.index, self.averages(np.arange(self.index.size)))
