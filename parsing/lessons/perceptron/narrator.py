"""The lesson on learning arc scores: the sentences in turn, with steps for the mistaken ones."""

from collections.abc import Sequence

from parsing.learning.graph.features import Features
from parsing.learning.graph.templates import ARCS, usable_templates
from parsing.learning.graph.trainers import Learner
from parsing.learning.graph.training import cached_codes
from parsing.lessons.perceptron.sentence import SentenceNarrator
from parsing.lessons.perceptron.small_model import TagPairNarrator
from parsing.lessons.perceptron.tag_pairs import TagPair, tag_pair_learner
from parsing.lessons.perceptron.weights import WITHOUT_AVERAGES
from parsing.support import limits
from parsing.support.findings import InputError, counted
from parsing.support.pacing import no_progress
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Panel, Pseudocode, Role, Split, Trace, column, row
from parsing.trees.dependency import DependencyTree

_MOST_SENTENCES = 8  # mistaken ones that are shown
_MOST_SIDE_BY_SIDE = 5  # words
_PERCEPTRON_UPDATE = "  w += f(gold) − f(predicted)"
_CODE = {  # how each trainer moves the weights, and what it keeps
    "perceptron": (_PERCEPTRON_UPDATE, "keep the last w"),
    "voted": (_PERCEPTRON_UPDATE, "keep each w, to vote"),
    "averaged": (_PERCEPTRON_UPDATE, "  total += w, for every feature"),
    "lazy": (_PERCEPTRON_UPDATE, "  total catches up, where w moved"),
    "mira": ("  w += step × (f(gold) − f(predicted))", "keep the average w"),
    "crf": ("  w += step × (f(gold) − expected f)", "keep the average w"),
}
_COLUMNS = (("feature", 6.0), ("was", 1.5), ("now", 1.5))
_LEGEND: dict[Role, str] = {"best": "gold arc, raised", "rejected": "wrong arc, lowered"}


def narrate_training(
    trees: Sequence[DependencyTree],
    trainer: str,
    decoder: str,
    *,
    first: int = 1,
    tag_weights: dict[TagPair, float] | None = None,
    with_questions: bool = False,
) -> Trace:
    """Trace training from sentence number `first` on.

    Earlier sentences are learnt from but not shown. So are long ones, and all but one of those
    that are parsed correctly. If `tag_weights` are given, training starts from them, and pairs of
    tags are the only features.
    """
    out, codes = Recorder(with_questions), cached_codes(trees)
    if tag_weights is None:
        learner = Learner(Features(usable_templates(ARCS, trees)), trainer, decoder, len(trees))
        narrator, title = SentenceNarrator, "Some of the weights that change"
    else:
        learner = tag_pair_learner(tag_weights, trainer, decoder, len(trees))
        narrator, title = TagPairNarrator, "The weights (any other is 0)"
    panels: dict[str, Panel] = {
        "code": Pseudocode(
            {
                "gold": "for each training sentence:",
                "predict": "  predicted = the best tree under w",
                "move": _CODE[trainer][0],
                "keep": _CODE[trainer][1],
            }
        ),
        "weights": Log(
            title,
            _COLUMNS if trainer in WITHOUT_AVERAGES else (*_COLUMNS, ("average", 2.5)),
        ),
    }
    scenes, mistaken, last = list[Split](), 0, first - 1
    for index in no_progress(range(len(trees)), "Learning arcs"):
        update, tree = learner.learn(codes(index), trees[index].heads), trees[index]
        wrong = tuple(update.predicted) != tree.heads
        fits = index + 1 >= first and len(tree.words) <= limits.PAGE_WORDS.most
        none_right_yet = len(scenes) == mistaken
        if fits and (wrong or none_right_yet):
            out.scene = len(scenes)
            sentence = narrator(out, learner, tree, update, index + 1)
            # The questions take some height, so then two short trees are larger side by side.
            lay_out = row if with_questions and len(tree.words) <= _MOST_SIDE_BY_SIDE else column
            pictures = lay_out((1, sentence.gold_panel), (1, sentence.predicted_panel))
            scenes.append(row((3, pictures), (2, column((0, "code"), (1, "weights")))))
            panels |= sentence.narrate(skipped=index - last)
            last = index + 1
            if wrong:
                mistaken += 1
            if mistaken == _MOST_SENTENCES:
                break
    if not scenes:
        raise InputError(f"No sentence from {first} on has at most {limits.PAGE_WORDS.most} words.")
    where = f"sentences {first} to {last}" if last > first else f"sentence {first}"
    summary = f"{counted(mistaken, 'mistaken parse')} in {where}"
    return Trace(panels, scenes, out.steps, _LEGEND, summary, out.notes)
