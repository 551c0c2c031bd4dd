"""From a view of the Perceptron page to its lesson and its learning curves."""

from collections.abc import Sequence
from dataclasses import replace

from parsing.learning.graph.training import learning_curves
from parsing.lessons.perceptron.narrator import narrate_training
from parsing.lessons.perceptron.tag_pairs import read_weights
from parsing.support.cache import cached
from parsing.teaching import treebanks
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View
from parsing.trees.treebank import Treebank

_TAG_PAIRS = (
    "An arc has one feature: the tag of its head, the tag of its dependent, and the side of the "
    "head on which the dependent stands."
)


def lesson(view: View, mode: Mode) -> Lesson:
    corpus = treebanks.corpus_of(view)
    trees = corpus.dependencies.dependencies
    first = min(view.number("first_sentence"), len(trees))
    has_tag_pairs, weights = view.text("arc_features") == "tags", view.text("start_weights")
    trace = narrate_training(
        trees,
        view.text("trainer"),
        view.text("decoder"),
        first=first,
        tag_weights=read_weights(weights) if has_tag_pairs else None,
        with_questions=mode != "watch",
    )
    givens = treebanks.givens_of(view)
    if has_tag_pairs and weights.strip():
        givens["The starting weights (any other is 0)"] = weights
    found = lesson_of(view, trace, givens, corpus.caption)
    return replace(found, task=f"{found.task} {_TAG_PAIRS}") if has_tag_pairs else found


@cached
def learning_curves_of(
    treebank: Treebank, decoder: str
) -> dict[str, Sequence[tuple[float, float]]]:
    """Return each trainer's learning curve, measured on a held-out part of the treebank."""
    training, testing = treebanks.held_out(treebank)
    return dict(learning_curves(training.dependencies, testing.dependencies, decoder=decoder))
