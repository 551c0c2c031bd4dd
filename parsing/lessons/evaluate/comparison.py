"""What the Evaluate page compares: gold trees, and the parses of one or two systems."""

from typing import NamedTuple

from parsing.learning.evaluation import Evaluation, evaluate, permutation_test, with_failed_parses
from parsing.learning.models import flat_phrases, train_graph_model
from parsing.learning.pcfg.annotation import PLAIN, Settings
from parsing.learning.pcfg.parser import train_pcfg
from parsing.learning.transition import train_transition_parser
from parsing.lessons.evaluate.topic import LONGEST
from parsing.support.cache import cached
from parsing.support.findings import InputError
from parsing.support.pacing import no_progress
from parsing.teaching import treebanks
from parsing.teaching.view import View
from parsing.trees.treebank import Treebank

FILES = {"gold": "Gold trees", "predicted": "First system", "rival": "Second system"}

_EXAMPLE_GOLD = "(S (NP (N owls)) (VP (V hunt) (NP (Adj small) (N voles)) (ADVP (Adv silently))))"
_EXAMPLE_PARSE = "(S (NP (N owls)) (VP (V hunt) (NP (Adj small) (N voles) (Adv silently))))"


class System(NamedTuple):
    name: str
    parses: Treebank
    scores: Evaluation


class Comparison(NamedTuple):
    gold: Treebank
    systems: tuple[System, ...]
    p_value: float | None  # the p-value of the difference, if there are two systems

    def notes(self) -> list[str]:
        """Return what there is to say about how each file was read and compared."""
        notes = [f"{FILES['gold']}: {note}" for note in self.gold.notes]
        for name, parses, scores in self.systems:
            notes += [f"{name}: {note}" for note in (*parses.notes, *scores.notes)]
        return notes


def comparison_of(view: View) -> Comparison:
    """Score the example, the view's files, or two models that are trained on its treebank."""
    if view.text("systems") == "example":
        gold, parse = map(treebanks.treebank_of, (_EXAMPLE_GOLD, _EXAMPLE_PARSE))
        return _evaluate_systems(gold, (("The parser", parse),), LONGEST.default)
    if view.text("systems") == "files":
        if not (view.text("gold").strip() and view.text("predicted").strip()):
            raise InputError(
                "Give the gold trees and a system's parses. A second system is optional."
            )
        gold = _read(FILES["gold"], view.text("gold"))
        entries = [
            (FILES[field], _read_parses(FILES[field], view.text(field), len(gold)))
            for field in ("predicted", "rival")
            if view.text(field).strip()
        ]
    else:
        corpus = treebanks.corpus_of(view)
        gold, entries = _train_and_parse(
            corpus.phrases if view.text("systems") == "phrases" else corpus.dependencies
        )
    return _evaluate_systems(gold, tuple(entries), view.number("longest"))


def _read(label: str, text: str) -> Treebank:
    try:
        return treebanks.treebank_of(text)
    except InputError as error:
        raise InputError(f"{label}: {error}") from None


@cached
def _read_parses(label: str, text: str, size: int) -> Treebank:
    return with_failed_parses(_read(label, text), text, size)


@cached
def _train_and_parse(treebank: Treebank) -> tuple[Treebank, list[tuple[str, Treebank]]]:
    """Train two models on most of a treebank. Return the rest, and each model's parses of it."""
    training, gold = treebanks.held_out(treebank)
    sentences, entries = gold.sentences(), []
    if treebank.phrases:
        for name, settings in (("Plain PCFG", PLAIN), ("Annotated PCFG", Settings())):
            parser = train_pcfg(training.phrases, settings)
            trees = [
                parser.parse(sentences[n]) or flat_phrases(sentences[n])
                for n in no_progress(range(len(gold)), name)
            ]
            entries.append((name, Treebank(phrases=trees, lines=gold.lines)))
    else:
        for name, train in (
            ("Arc-factored", train_graph_model),
            ("Transitions", train_transition_parser),
        ):
            model = train(training.dependencies)
            parses = [model.parse(sentences[n]) for n in no_progress(range(len(gold)), name)]
            entries.append((name, Treebank(dependencies=parses, lines=gold.lines)))
    return gold, entries


@cached
def _evaluate_systems(
    gold: Treebank, entries: tuple[tuple[str, Treebank], ...], longest: int
) -> Comparison:
    systems = []
    for name, parses in entries:
        try:
            systems.append(System(name, parses, evaluate(gold, parses, longest)))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    scores = [system.scores for system in systems]
    return Comparison(gold, tuple(systems), permutation_test(*scores) if len(scores) > 1 else None)
