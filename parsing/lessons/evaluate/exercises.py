"""Exercises on PARSEVAL and on attachment scores: a gold tree, and a parse with some mistakes."""

from dataclasses import replace
from random import Random

from parsing.teaching.exercises import trees, words
from parsing.teaching.exercises.dependencies import random_tree
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.trees import node, write_rows
from parsing.trees.dependency import DependencyTree
from parsing.trees.phrase import Tree

_MISTAKEN_CATEGORIES = {"NP": "ADJP", "PP": "ADVP"}
_MISTAKEN_LABELS = {
    "nsubj": "obj",
    "obj": "nsubj",
    "det": "amod",
    "amod": "compound",
    "case": "mark",
    "obl": "obj",
    "nmod": "obl",
    "advmod": "obl",
    "acl": "conj",
}
_PARSEVAL_TASKS = {
    1: "Match the parser's brackets with the gold ones, and work out precision, recall and F1.",
    2: "Mind the labels and the crossing brackets. Work out precision, recall and F1.",
    3: "Score both sentences together. Function tags and punctuation do not count.",
}
_ATTACHMENT_TASKS = {
    1: "Check each word's head and label, and work out UAS and LAS.",
    2: "Mind the direction of each arc. Work out UAS and LAS.",
    3: "Score both sentences together. A label counts only up to any colon.",
}


def _exercise(gold: str, predicted: str, task: str) -> Exercise:
    fields = {"systems": "files", "gold": gold, "predicted": predicted, "mode": "predict"}
    return Exercise(fields, task)


def _spoil_a_phrase(rng: Random, tree: Tree, *, drop: bool) -> Tree:
    """Drop the node of one NP or PP, or else give it a wrong label."""
    nodes = (own for own in tree.bottom_up() if isinstance(own, Tree))
    chosen = rng.choice([own for own in nodes if own.label in _MISTAKEN_CATEGORIES])

    def rebuild(old: Tree, children: list[Tree | str]) -> list[Tree | str]:
        if old is not chosen:
            return [node(old.label, *children)]
        return children if drop else [node(_MISTAKEN_CATEGORIES[old.label], *children)]

    return tree.mapped(rebuild)


def _misattached(rng: Random, attachments: list[trees.Attachment]) -> list[Tree]:
    """Draw two trees of a sentence, which have these attachments in either order."""
    subject = trees.noun_phrase(rng, words.PEOPLE, 1)
    thing = trees.noun_phrase(rng, words.ANIMALS, rng.randint(1, 2))
    parts = subject, trees.verb(rng), thing, trees.place(rng, 1)
    return [trees.attached(*parts, to) for to in rng.sample(attachments, 2)]


def _with_stop(tree: Tree) -> Tree:
    return node(tree.label, *tree.children, node(".", "."))


def _make_parseval(rng: Random, level: int) -> Exercise | None:
    if level == 1:
        gold, parse = _misattached(rng, ["verb", "noun"])
        if rng.random() < 0.5:
            parse = _spoil_a_phrase(rng, parse, drop=False)
    else:
        gold, parse = _misattached(rng, ["verb phrase", "noun"])
        parse = _spoil_a_phrase(rng, _spoil_a_phrase(rng, parse, drop=True), drop=False)
        if level == 2 and not _groups_the_object(parse):
            return None
    golds, parses = [gold], [parse]
    if level == 3:
        subject = trees.noun_phrase(rng, words.ANIMALS, rng.randint(2, 3))
        action = trees.verb(rng, words.INTRANSITIVE)
        golds.append(_with_stop(trees.clause(node("NP-SBJ", *subject.children), action)))
        if rng.random() < 0.5:
            subject = node("NP", subject.children[0], node("NP", *subject.children[1:]))
        # The full stop is inside the VP, where it does no harm.
        parses.append(trees.clause(subject, action, node(".", ".")))
    if _count_nodes(golds) == _count_nodes(parses):  # precision would equal recall
        return None
    return _exercise(trees.write_trees(*golds), trees.write_trees(*parses), _PARSEVAL_TASKS[level])


def _count_nodes(drawn: list[Tree]) -> int:
    return sum(isinstance(own, Tree) for tree in drawn for own in tree.bottom_up())


def _groups_the_object(parse: Tree) -> bool:
    """Return whether a parse still has the phrase that crosses one of the other attachment."""
    _, _, *rest = parse.words()
    covered = [own.words() for own in parse.bottom_up() if isinstance(own, Tree)]
    return rest in covered or parse.words()[1:-2] in covered


def _is_under(heads: list[int], word: int, ancestor: int) -> bool:
    while word not in (0, ancestor):
        word = heads[word - 1]
    return word == ancestor


def _misparsed(rng: Random, gold: DependencyTree, *, reverse: bool) -> DependencyTree | None:
    """Give one word a wrong head and another a wrong label, and perhaps turn an arc round."""
    heads, labels = list(gold.heads), list(gold.labels)
    dependents = [word for word, head in enumerate(heads, 1) if head]
    rng.shuffle(dependents)
    if reverse:
        word = dependents.pop()
        head = heads[word - 1]
        if head not in dependents:
            return None
        dependents.remove(head)
        heads[word - 1], heads[head - 1] = heads[head - 1], word
        labels[word - 1], labels[head - 1] = labels[head - 1], labels[word - 1]
    moved, relabelled = dependents[:2]
    new_head = rng.randint(1, len(heads))
    if new_head == heads[moved - 1] or _is_under(heads, new_head, moved):
        return None
    heads[moved - 1] = new_head
    labels[relabelled - 1] = _MISTAKEN_LABELS[labels[relabelled - 1]]
    return replace(gold, heads=tuple(heads), labels=tuple(labels))


def _make_attachment(rng: Random, level: int) -> Exercise | None:
    gold = random_tree(rng, range(4, 6) if level == 1 else range(6, 8))
    parse = _misparsed(rng, gold, reverse=level > 1)
    if parse is None:
        return None
    golds, parses = [gold], [parse]
    if level == 3:
        subject, verb = rng.choice(words.ANIMALS), rng.choice(words.TRANSITIVE)
        passive = DependencyTree(
            (subject, "were", "seen" if verb == "saw" else verb, "."),
            (3, 3, 0, 3),
            ("nsubj:pass", "aux:pass", "root", "punct"),
        )
        golds.append(passive)
        labels = ("nsubj", rng.choice(("aux", "cop")), "root", "punct")
        parses.append(replace(passive, heads=(3, 3, 0, rng.choice((2, 3))), labels=labels))
    return _exercise(write_rows(*golds), write_rows(*parses), _ATTACHMENT_TASKS[level])


MAKERS = {"parseval": _make_parseval, "attachment-scores": _make_attachment}
