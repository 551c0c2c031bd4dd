"""Score phrase trees by their labelled brackets, as evalb does with COLLINS.prm."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from parsing.learning.evaluation.scores import Evaluation, Scored
from parsing.learning.evaluation.words import (
    different_words,
    is_mark,
    is_same_word,
    is_spelt_alike,
    may_stand_for,
    no_partner,
    respelling_notes,
)
from parsing.support.findings import counted
from parsing.support.notations import note
from parsing.support.pacing import paced
from parsing.trees.penn import is_tag, stripped_tree, tagged_words
from parsing.trees.phrase import Tree
from parsing.trees.treebank import Treebank

FLAT = "FLAT"  # the one phrase of a sentence that got no parse
_PUNCTUATION = frozenset({",", ":", "``", "''", "."})
_UNSCORED_LABELS = _PUNCTUATION | {"TOP", FLAT}
_EQUIVALENT_LABELS = {"PRT": "ADVP"}

Bracket = tuple[str, int, int]
_Tagged = Sequence[tuple[str, str]]
"""The words of a tree, each with its tag."""
_Pairs = list[tuple[int, int]]
"""The words that count in spans: the index of each in the gold tree and in the predicted one."""


def score_phrases(gold: Treebank, predicted: Treebank) -> Evaluation:
    """Score each sentence. Refuse files that do not have the same sentences."""
    scored, respelt, repunctuated = [], [], []
    sentences = zip(gold.phrases, predicted.phrases, predicted.lines, strict=False)
    for number, (gold_tree, parse, line) in enumerate(paced(sentences), 1):
        trees = stripped_tree(gold_tree), stripped_tree(parse)
        wanted, given = map(tagged_words, trees)
        pairs = _paired_words(wanted, given, number, line)
        scored.append(_score(number, *trees, pairs))
        words = ((wanted[i][0], given[j][0]) for i, j in pairs if given)
        respelt += [(one, other, line) for one, other in words if not is_same_word(one, other)]
        if given and len(given) != len(wanted):
            repunctuated.append(line)
    if len(gold) != len(predicted):
        raise no_partner(len(gold), len(predicted), len(scored) + 1)
    notes = respelling_notes(respelt)
    if repunctuated:
        message = (
            f"Punctuation is left out or added in {counted(len(repunctuated), 'sentence')}. "
            "It does not count in spans."
        )
        notes.append(note(message, repunctuated[0]))
    return Evaluation(True, scored, tuple(notes))


def scored_nodes(gold: Tree, predicted: Tree) -> list[list[tuple[Tree, Bracket]]]:
    """Return the nodes that count in each of two stripped trees, with their brackets."""
    pairs = _paired_words(tagged_words(gold), tagged_words(predicted), 1, None)
    return [
        list(_brackets(gold, {i for i, _ in pairs})),
        list(_brackets(predicted, {j for _, j in pairs})),
    ]


def crosses(one: Bracket, other: Bracket) -> bool:
    """Return whether two brackets overlap, while neither holds the other."""
    (_, i, j), (_, s, t) = one, other
    return i < s < j < t or s < i < t < j


def _score(number: int, gold: Tree, predicted: Tree, pairs: _Pairs) -> Scored:
    wanted = Counter(bracket for _, bracket in _brackets(gold, {i for i, _ in pairs}))
    given = Counter(bracket for _, bracket in _brackets(predicted, {j for _, j in pairs}))
    crossing = sum(
        count
        for bracket, count in paced(given.items())
        if any(crosses(bracket, other) for other in wanted)
    )
    gold_labels, proposed, matched = (
        Counter(label for label, *_ in own.elements()) for own in (wanted, given, wanted & given)
    )
    flat = not predicted.children or getattr(predicted.children[0], "label", "") == FLAT
    return Scored(number, gold_labels, proposed, matched, crossing=crossing, parsed=not flat)


def _brackets(tree: Tree, counting: Collection[int]) -> Iterator[tuple[Tree, Bracket]]:
    """Yield each node of a stripped tree that is scored, with its bracket.

    Only the words whose indices are in `counting` take up a position.
    """
    starts, position, index = list[int](), 0, 0
    for node in tree.bottom_up():
        if isinstance(node, str):
            starts.append(position)
            if index in counting:
                position += 1
            index += 1
        elif node is not tree:
            del starts[len(starts) - len(node.children) + 1 :]
            if starts[-1] < position and not is_tag(node) and node.label not in _UNSCORED_LABELS:
                yield node, (_EQUIVALENT_LABELS.get(node.label, node.label), starts[-1], position)


def _paired_words(gold: _Tagged, predicted: _Tagged, number: int, line: int | None) -> _Pairs:
    """Pair the words that are not punctuation. Refuse trees of different sentences."""
    wanted, given = (
        [index for index, (_, tag) in enumerate(words) if tag not in _PUNCTUATION]
        for words in (gold, predicted)
    )
    in_place = [(index, index) for index in wanted]
    if not predicted:
        return in_place
    # evalb drops what each tree tags as punctuation, and needs the other words to be the same.
    if len(wanted) == len(given):
        pairs = list(zip(wanted, given, strict=True))
        if all(may_stand_for(gold[i][0], predicted[j][0]) for i, j in pairs):
            return pairs
    # Where only the tags disagree, those of the gold tree decide.
    if len(gold) == len(predicted) and all(
        may_stand_for(one, other) for (one, _), (other, _) in zip(gold, predicted, strict=True)
    ):
        return in_place
    return _paired_past_marks(gold, predicted, number, line)


def _paired_past_marks(gold: _Tagged, predicted: _Tagged, number: int, line: int | None) -> _Pairs:
    """Pair words from left to right, and pass over any punctuation that only one tree has."""
    pairs, i, j = [], 0, 0
    while i < len(gold) or j < len(predicted):
        word, tag = gold[i] if i < len(gold) else ("", "")
        other, other_tag = predicted[j] if j < len(predicted) else ("", "")
        has_punctuation = tag in _PUNCTUATION or other_tag in _PUNCTUATION
        agree = is_spelt_alike if has_punctuation else may_stand_for
        if word and other and agree(word, other):
            if tag not in _PUNCTUATION:
                pairs.append((i, j))
            i, j = i + 1, j + 1
        elif tag in _PUNCTUATION:
            i += 1
        elif other_tag in _PUNCTUATION:
            j += 1
        elif word and is_mark(word):
            i += 1
        elif other and is_mark(other):
            j += 1
        else:
            raise different_words(number, i + 1, (word, other), line)
    return pairs
