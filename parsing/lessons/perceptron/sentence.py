"""The steps of one training sentence: its gold tree, the predicted one, and the weights moved."""

import re
from collections.abc import Sequence

import numpy as np

from parsing.dependency.scores import ArcScores
from parsing.learning.graph.features import hash_columns
from parsing.learning.graph.scoring import Weights
from parsing.learning.graph.templates import columns
from parsing.learning.graph.trainers import Learner, Update
from parsing.lessons.perceptron import questions
from parsing.lessons.perceptron.weights import WeightChange, rounded
from parsing.support.findings import counted
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.events import arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Panel, Phrase, Picture, Role
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc, word_names

_MOST_WORDS, _MOST_FEATURES = 6, 3  # that are shown of a sentence, and of an arc
_OBSCURE = re.compile(r"\bany\b|\bnone\b|[=…]")  # in the name of a feature that is hard to read


class SentenceNarrator:
    """Narrates one sentence, which the learner has just learnt from."""

    def __init__(
        self, out: Recorder, learner: Learner, tree: DependencyTree, update: Update, number: int
    ) -> None:
        self.out, self.learner = out, learner
        self.tree, self.update, self.number = tree, update, number
        self.names = word_names(tree.words)
        self.gold_panel, self.predicted_panel = f"gold{number}", f"predicted{number}"
        self.wrong_words = [
            word for head, word in arcs_of(tree.heads) if update.predicted[word - 1] != head
        ]

    def narrate(self, skipped: int) -> dict[str, Panel]:
        """Add the steps, and return the two pictures. `skipped` sentences came just before."""
        out, tree, update, wrong = self.out, self.tree, self.update, self.wrong_words
        gold = self._picture(self.gold_panel, "Gold tree, with each arc's score", tree.heads)
        self.show_weights()
        is_untrained = self.number == 1 and not update.scores[np.isfinite(update.scores)].any()
        opening = " Every weight is still 0, so all trees tie." if is_untrained else ""
        passed = f" It follows {skipped:,} with no mistake to show." if skipped else ""
        out.step(
            "gold", f"Sentence {self.number} comes with its gold tree.{opening}{passed}", adds=True
        )
        if out.with_questions:
            self.ask_about_prediction()
        predicted = self._picture(self.predicted_panel, "Predicted tree", update.predicted)
        gold_score, predicted_score = self._totals(ArcScores(tree.words, update.scores))
        verdict = (
            f"scores {predicted_score} against the gold tree's {gold_score}, "
            f"with {counted(len(wrong), 'wrong head')}"
            if wrong
            else f"is the gold tree, at {gold_score}"
        )
        out.step("predict", f"The best tree {verdict}.", marks=self._marks(wrong))
        if self.learner.trainer == "mira" and len(update.numbers):
            self._step_size()
        self.move_weights()
        out.step("keep", self._outcome(), self._kept(), adds=True)
        return {self.gold_panel: gold, self.predicted_panel: predicted}

    def show_weights(self) -> None:
        """List the weights that are in view before the update. Of so many, that is none."""
        self.out.fill("weights")

    def ask_about_prediction(self) -> None:
        """Ask about the predicted tree, if there are few enough features to work out its score."""

    def move_weights(self) -> None:
        # A CRF also learns from a word whose head was right, but not certain.
        updated_words = sorted(
            np.flatnonzero(self.update.errors.max(axis=0) > 0),
            key=lambda w: w not in self.wrong_words,
        )
        for word in updated_words[:_MOST_WORDS]:
            self._word_step(int(word), ask=word == updated_words[0])

    def _picture(self, name: str, title: str, heads: Sequence[int]) -> Picture:
        labels = {arc: rounded(self.update.scores[arc]) for arc in arcs_of(heads)}
        tags = self.tree.tags or self.tree.fine_tags
        drawing = draw_arcs(self.names, labels, tags=tags)
        self.out.show(name, dict.fromkeys(drawing.figures, ""))
        return Picture(title, drawing)

    def _totals(self, scores: ArcScores) -> tuple[str, str]:
        """Write the scores of the gold tree and of the predicted one."""
        gold, predicted = scores.total(self.tree.heads), scores.total(self.update.predicted)
        return rounded(gold), rounded(predicted)

    def _marks(self, words: Sequence[int]) -> dict[str, Role]:
        marks: dict[str, Role] = {f"{self.gold_panel}/a{word}": "best" for word in words}
        return marks | {
            f"{self.predicted_panel}/a{w}": "rejected" for w in words if w in self.wrong_words
        }

    def _step_size(self) -> None:
        """Add the step that works out how far MIRA moves the weights."""
        update, loss = self.update, len(self.wrong_words)
        behind = -float(update.before @ update.difference)
        norm = float(update.difference @ update.difference)
        self.out.step(
            "move",
            f"MIRA takes the least step after which gold wins by {loss}, a point for each wrong "
            f"head. The squares of the features' differences sum to {norm:.0f}, so the step is "
            f"({loss} + {rounded(behind)}) ÷ {norm:.0f}".replace("+ −", "− "),
            f" = {rounded(update.rate)}." if update.rate else ", which is not above 0.",
            marks=self._marks(self.wrong_words),
        )

    def _weight_changes(self, arc: Arc, sign: int) -> list[WeightChange]:
        """Return the arc's features that move in the direction of `sign`, the plainest first."""
        learner, update, texts = self.learner, self.update, columns(self.tree)
        keys = learner.features.keys(hash_columns(texts), np.array(arc[:1]), np.array(arc[1:])).keys
        numbers = learner.index.find(keys)
        places = {int(n): place for place, n in enumerate(update.numbers)}
        rows = zip(
            learner.features.names(texts, arc), numbers, learner.averages(numbers), strict=True
        )
        found = [
            WeightChange(
                name, update.before[at], update.difference[at], learner.weights[n], average
            )
            for name, n, average in rows
            if (at := places.get(int(n))) is not None and sign * update.difference[at] > 0
        ]
        return sorted(
            found, key=lambda f: (bool(_OBSCURE.search(f.name)), not f.before, len(f.name))
        )

    def _word_step(self, word: int, *, ask: bool) -> None:
        """Add the step that raises a word's gold arc and lowers its strongest rival."""
        out, errors, names = self.out, self.update.errors, self.names
        good, bad = (self.tree.heads[word - 1], word), (int(errors[:, word].argmin()), word)
        up = self._weight_changes(good, 1)
        down = self._weight_changes(bad, -1) if errors[bad] < 0 else []
        if out.with_questions and ask and (up or down):
            out.ask(
                questions.which_weight((down or up)[0], self.update.rate, None, self._marks([word]))
            )
        listed: list[tuple[WeightChange, Role]] = [
            (feature, "best") for feature in up[:_MOST_FEATURES]
        ]
        listed += [(feature, "rejected") for feature in down[:_MOST_FEATURES]]
        out.fill("weights", (feature.as_row(self.learner.trainer) for feature, _ in listed))
        marks = self._marks([word]) | {f"weights/{n}": role for n, (_, role) in enumerate(listed)}
        raised, lowered = f"{len(up)} of its weights", f"{len(down)} of its weights"
        if self.learner.trainer == "crf":
            about_good = f" has the probability {1 - errors[good]:.2f}, not 1, so {raised} go up."
            about_bad = f" has {-errors[bad]:.2f}, not 0, so {lowered} go down."
        else:
            about_good = f" was missed, so {raised} go up."
            about_bad = f" took its place, so {lowered} go down."
        text: list[Phrase] = [("best", show_arc(names, good)), about_good]
        if errors[bad] < 0:
            text += [" ", ("rejected", show_arc(names, bad)), about_bad]
        moved = [good, bad] if errors[bad] < 0 else [good]
        out.step("move", *text, marks=marks, events=arc_events(names, *moved))

    def _outcome(self) -> str:
        learner, moved = self.learner, len(self.update.numbers)
        if not moved or not self.update.rate:
            return "No weight changes."
        after = Weights(learner.index, learner.weights)
        matrix = after.matrix(learner.features, hash_columns(columns(self.tree)), learner.decoder)
        gold_score, predicted_score = self._totals(ArcScores(self.tree.words, matrix))
        rival = f", and the predicted tree {predicted_score}" if self.wrong_words else ""
        return (
            f"In all, {counted(moved, 'weight')} changed. "
            f"The gold tree now scores {gold_score}{rival}."
        )

    def _kept(self) -> str:
        """Say what the trainer keeps of the new weights."""
        size, moved = self.learner.index.size - 1, len(self.update.numbers)
        return {
            "voted": " These weights gain votes for as long as they make no mistake.",
            "averaged": f" All {size:,} weights are added to their totals.",
            "lazy": f" Only {moved:,} of the {size:,} totals are brought up to date.",
        }.get(self.learner.trainer, "")
