"""The brackets of a gold tree and of a parse, each with what PARSEVAL makes of it."""

from collections.abc import Sequence
from typing import NamedTuple

from parsing.learning.evaluation import Bracket, crosses, scored_nodes
from parsing.trace.drawing.figures import Drawing
from parsing.trace.drawing.forest import Forest
from parsing.trace.wording import show_words
from parsing.trees.penn import is_tag, stripped_tree, without_top
from parsing.trees.phrase import Tree


class Phrase(NamedTuple):
    """A node that is scored."""

    bracket: Bracket
    label: str
    words: str
    figure: str  # its label in the drawing

    def __str__(self) -> str:
        return f"{self.label} over {self.words}"


class Side(NamedTuple):
    """One of the two trees."""

    phrases: list[Phrase]
    tags: int
    drawing: Drawing


class Judgement(NamedTuple):
    """What becomes of a bracket of the parse."""

    phrase: Phrase
    verdict: str  # "matches", "crosses", "wrong label" or "not in gold"
    gold: Phrase | None  # the gold bracket that shows it
    reason: str


def sides_of(gold: Tree, parse: Tree) -> tuple[Side, Side]:
    trees = stripped_tree(gold), stripped_tree(parse)
    wanted, given = scored_nodes(*trees)
    return _side(trees[0], wanted), _side(trees[1], given)


def _side(tree: Tree, scored: Sequence[tuple[Tree, Bracket]]) -> Side:
    forest = Forest(tree.words())
    subtrees = forest.number_tree(without_top(tree))
    numbers = {id(subtree): number for number, subtree in subtrees.items()}
    phrases = [
        Phrase(bracket, node.label, show_words(node.words()), f"n{numbers[id(node)]}")
        for node, bracket in scored
    ]
    return Side(phrases, sum(map(is_tag, subtrees.values())), forest.draw())


def judge(gold: Sequence[Phrase], proposed: Sequence[Phrase]) -> list[Judgement]:
    """Pair each bracket of the parse with an equal gold one, or say why it has none."""
    unused, found = list(gold), []
    for phrase in proposed:
        equal = [other for other in unused if other.bracket == phrase.bracket]
        if equal:
            unused.remove(equal[0])
            reason = f"The gold tree has {equal[0].label} over just these words."
            found.append(Judgement(phrase, "matches", equal[0], reason))
        else:
            found.append(_mismatch(phrase, gold))
    return found


def _mismatch(phrase: Phrase, gold: Sequence[Phrase]) -> Judgement:
    for other in gold:
        if other.bracket == phrase.bracket:
            reason = f"The gold tree's {other} is taken: each bracket can match only once."
            return Judgement(phrase, "not in gold", other, reason)
    for other in gold:
        if other.bracket[1:] == phrase.bracket[1:]:
            reason = f"The gold tree has {other.label} over these words, and not {phrase.label}."
            return Judgement(phrase, "wrong label", other, reason)
    for other in gold:
        if crosses(phrase.bracket, other.bracket):
            reason = f"It crosses the gold {other}: they overlap, and neither holds the other."
            return Judgement(phrase, "crosses", other, reason)
    reason = "No node of the gold tree covers just these words."
    return Judgement(phrase, "not in gold", None, reason)
