"""The steps of one sentence under the model of tag pairs, with every weight in view."""

from collections.abc import Sequence
from itertools import product

from parsing.learning.graph.trainers import Learner, Update
from parsing.lessons.perceptron import questions
from parsing.lessons.perceptron.sentence import SentenceNarrator
from parsing.lessons.perceptron.tag_pairs import TagPair, keys_of, tag_pair
from parsing.lessons.perceptron.weights import WITHOUT_AVERAGES, WeightChange, rounded
from parsing.support.findings import counted
from parsing.trace.events import arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Item, Role
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc

_MOST_STEPS = 12  # features that move in a step of their own


def _weight_changes(
    learner: Learner, tree: DependencyTree, update: Update
) -> dict[TagPair, WeightChange]:
    """Return what the update did to each feature that some arc over the sentence would have."""
    positions = range(len(tree.words) + 1)
    arcs = (arc for arc in product(positions, positions[1:]) if arc[0] != arc[1])
    pairs = sorted({tag_pair(tree, arc) for arc in arcs})
    numbers = learner.index.find(keys_of(learner.features, pairs))
    before = dict(zip(update.numbers, update.before, strict=True))
    differences = dict(zip(update.numbers, update.difference, strict=True))
    now = learner.weights
    return {
        pair: WeightChange(str(pair), before.get(n, now[n]), differences.get(n, 0), now[n], average)
        for pair, n, average in zip(pairs, numbers, learner.averages(numbers), strict=True)
    }


class TagPairNarrator(SentenceNarrator):
    """Narrates an update feature by feature, and not word by word."""

    def __init__(
        self, out: Recorder, learner: Learner, tree: DependencyTree, update: Update, number: int
    ) -> None:
        super().__init__(out, learner, tree, update, number)
        self.changes = _weight_changes(learner, tree, update)
        # A feature that weighs 0 is listed only once it moves.
        self.listed = [pair for pair, change in self.changes.items() if change.before]
        self.moved: set[TagPair] = set()
        moving = [pair for pair, change in self.changes.items() if change.difference]
        self.moving = sorted(moving, key=lambda pair: self.changes[pair].difference < 0)

    def show_weights(self, *, with_averages: bool = False) -> None:
        rows = []
        for pair in self.listed:
            change = self.changes[pair]
            now = rounded(change.after) if pair in self.moved else ""
            texts = [change.name, rounded(change.before), now]
            if self.learner.trainer not in WITHOUT_AVERAGES:
                texts.append(rounded(change.average) if with_averages else "")
            rows.append(Item(tuple(texts)))
        self.out.fill("weights", rows)

    def ask_about_prediction(self) -> None:
        gold, predicted = self._scored(self.tree.heads), self._scored(self.update.predicted)
        self.out.ask(questions.which_score(predicted, gold, self.number))

    def move_weights(self) -> None:
        out, is_crf = self.out, self.learner.trainer == "crf"
        if out.with_questions and self.moving and not is_crf:
            trees = self.tree.heads, self.update.predicted
            used = [tag_pair(self.tree, arc) for heads in trees for arc in arcs_of(heads)]
            counts = [self._counts(pair) for pair in dict.fromkeys([*self.moving, *used])]
            out.ask(*questions.which_move(counts, self.number))
        for pair in self.moving[:_MOST_STEPS]:
            self._move(pair)
        self.listed += [pair for pair in self.moving if pair not in self.listed]
        self.moved.update(self.moving)
        if out.with_questions and self.moving and self.update.rate:
            out.ask(questions.which_new_score(self._scored(self.tree.heads), self.number))
            if self.learner.trainer not in WITHOUT_AVERAGES and self.number > 1:
                change = max(
                    map(self.changes.__getitem__, self.moving), key=lambda c: abs(c.before)
                )
                out.ask(questions.which_average(change, self.number))
        self.show_weights(with_averages=True)

    def _move(self, pair: TagPair) -> None:
        out, change, counts = self.out, self.changes[pair], self._counts(pair)
        is_crf, rate = self.learner.trainer == "crf", self.update.rate
        gold, predicted = self._arcs(pair, self.tree.heads), self._arcs(pair, self.update.predicted)
        if out.with_questions and rate:
            out.ask(questions.which_weight(change, rate, None if is_crf else counts))
        if pair not in self.listed:
            self.listed.append(pair)
        self.moved.add(pair)
        self.show_weights()
        role: Role = "best" if change.difference > 0 else "rejected"
        marks: dict[str, Role] = {f"weights/{self.listed.index(pair)}": role}
        marks |= {f"{self.gold_panel}/a{word}": "best" for _, word in gold}
        if is_crf:
            rival = f"{rounded(len(gold) - change.difference)} on average over all trees"
        else:
            rival = f"{len(predicted)} of the predicted one"
            marks |= {f"{self.predicted_panel}/a{word}": "rejected" for _, word in predicted}
        out.step(
            "move",
            (role, f"“{pair}”"),
            f" is on {counted(len(gold), 'arc')} of the gold tree, and on {rival}. Its weight "
            f"becomes {change.worked(rate)}.",
            marks=marks,
            events=arc_events(self.names, *gold, *predicted),
        )

    def _arcs(self, pair: TagPair, heads: Sequence[int]) -> list[Arc]:
        return [arc for arc in arcs_of(heads) if tag_pair(self.tree, arc) == pair]

    def _counts(self, pair: TagPair) -> questions.Counts:
        gold, predicted = (
            [show_arc(self.names, arc) for arc in self._arcs(pair, heads)]
            for heads in (self.tree.heads, self.update.predicted)
        )
        return questions.Counts(str(pair), gold, predicted)

    def _scored(self, heads: Sequence[int]) -> list[questions.ScoredArc]:
        return [
            questions.ScoredArc(show_arc(self.names, arc), self.changes[tag_pair(self.tree, arc)])
            for arc in arcs_of(heads)
        ]
