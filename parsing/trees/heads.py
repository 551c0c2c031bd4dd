"""Convert phrase trees to dependency trees by head rules, and dependency trees to phrases."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from parsing.support.findings import InputError, counted
from parsing.support.notations import note
from parsing.support.pacing import paced
from parsing.trees.dependency import DependencyTree
from parsing.trees.penn import category, functions, is_tag, stripped_tree, words_and_tags
from parsing.trees.phrase import Tree
from parsing.trees.treebank import Treebank

MARKED = "marked as the head"  # the reason for a choice that the treebank has made itself

_NOUNS = "NN NNS NNP NNPS NX NML POS JJR N"
_VERBS = "TO VBD VBN MD VBZ VB VBG VBP V"
# For each category, searches to try in turn: the side to start from, and the categories wanted.
# They follow the outline of the rules in Collins's thesis (1999).
_HEAD_RULES = {
    "ADJP": ["right JJ JJR JJS A", "right VBN VBG ADJP", "right NN NNS QP $ CD RB RBR RBS"],
    "ADVP": ["right RB RBR RBS", "right ADVP", "right JJ JJR JJS IN NP NN CD"],
    "CONJP": ["right CC RB IN"],
    "FRAG": ["right NP VP S SBAR PP ADJP ADVP"],
    "NP": [
        f"right {_NOUNS}",
        "left NP",
        "right $ ADJP PRN",
        "right CD",
        "right JJ JJS RB QP PRP DT",
    ],
    "PP": ["left IN TO P", "left VBG VBN RP FW PP"],
    "PRT": ["right RP"],
    "QP": ["left $", "right CD", "left IN NNS NN JJ RB"],
    "S": ["left VP", "left S SBAR", "right ADJP UCP NP"],
    "SBAR": ["left WHNP WHPP WHADVP WHADJP IN DT", "left S SQ SINV SBAR FRAG"],
    "SBARQ": ["left SQ S SINV SBARQ FRAG"],
    "SINV": [f"left {_VERBS}", "left VP", "left S SINV ADJP NP"],
    "SQ": [f"left {_VERBS}", "left VP SQ"],
    "VP": [f"left {_VERBS}", "left VP", "left ADJP NN NNS NP"],
    "WHADJP": ["left WRB JJ ADJP"],
    "WHADVP": ["right WRB"],
    "WHNP": [f"right {_NOUNS}", "left WDT WP WP$ WHADJP WHPP WHNP"],
    "WHPP": ["left IN TO"],
}
_HEAD_RULES |= {"NX": _HEAD_RULES["NP"], "NML": _HEAD_RULES["NP"], "NAC": _HEAD_RULES["NP"]}


class HeadChoice(NamedTuple):
    """The head that was chosen for one phrase, and why."""

    rule: str  # with a star on the head
    reason: str
    word: str


class HeadSearch(NamedTuple):
    """A part of a head rule: from one side, look for a child of one of these categories."""

    side: str  # "left" or "right"
    wanted: list[str]

    def __str__(self) -> str:
        return f"the {self.side}most of {' '.join(self.wanted)}"


def head_searches(parent: str) -> list[HeadSearch]:
    """Return the searches of a category's head rule, in the order in which they are tried."""
    searches = map(str.split, _HEAD_RULES.get(parent, ()))
    return [HeadSearch(side, wanted) for side, *wanted in searches]


def head_child(parent: str, labels: list[str]) -> tuple[int, str]:
    """Return the index of the child that heads a phrase, and the reason for choosing it."""
    places, names = range(len(labels)), [category(label) for label in labels]
    for place in places:
        if {"HD", "H"} & {*functions(labels[place])}:
            return place, MARKED
    for search in head_searches(parent):
        if matches := [place for place in places if names[place] in search.wanted]:
            return matches[0] if search.side == "left" else matches[-1], str(search)
    # For other label sets: XP is headed by something that starts with X.
    for place in places:
        if names[place][:1] == parent[:1]:
            return place, "the first that starts with the same letter"
    return next(
        (p for p in places if names[p][:1].isalpha()), 0
    ), "the first that is not punctuation"


def to_dependencies(tree: Tree) -> tuple[DependencyTree, list[HeadChoice]]:
    """Convert a phrase tree to dependencies, and return those with the choices of head.

    An arc is labelled with its phrase's function tag, or failing that its category.
    """
    tree = stripped_tree(tree, keep_functions=True)
    words, tags = words_and_tags(tree)
    heads, labels, choices = [0] * len(words), ["root"] * len(words), []
    built: list[tuple[int, str]] = []  # each finished subtree's head word and label
    positions = count(1)
    for node in tree.bottom_up():
        if isinstance(node, str):
            built.append((next(positions), node))
        elif size := len(node.children):
            names = [label for _, label in built[-size:]]
            place, reason = head_child(category(node.label), names)
            head = built[place - size][0]
            for word, label in built[-size:]:
                if word != head:
                    heads[word - 1] = head
                    labels[word - 1] = (functions(label) or [category(label)])[0]
            if size > 1 and not is_tag(node):
                names = [category(name) for name in names]
                names[place] += "*"
                rule = f"{category(node.label)} → {' '.join(names)}"
                choices.append(HeadChoice(rule, reason, words[head - 1]))
            built[-size:] = [(head, node.label)]
    return DependencyTree(words, tuple(heads), tuple(labels), tags=tags), choices


def to_phrases(tree: DependencyTree) -> Tree:
    """Convert a projective tree to phrases: one for each word with dependents, its head starred."""
    tags = [tag or "X" for tag in tree.tags or [""] * len(tree.words)]
    dependents: list[list[int]] = [[] for _ in range(len(tree.words) + 1)]
    for word, head in enumerate(tree.heads, 1):
        dependents[head].append(word)
    order = [0]  # heads before their dependents
    for word in order:
        order += dependents[word]
    phrases: dict[int, Tree] = {}
    for word in reversed(order[1:]):
        tag = tags[word - 1]
        head_node = Tree(f"{tag}*" if dependents[word] else tag, (tree.words[word - 1],))
        positions = sorted([word, *dependents[word]])
        children = tuple(head_node if other == word else phrases[other] for other in positions)
        phrases[word] = Tree(f"{tag}P", children) if dependents[word] else head_node
    return Tree("ROOT", tuple(phrases[word] for word in dependents[0]))


def dependencies_of(treebank: Treebank) -> Sequence[DependencyTree]:
    """Return a treebank's dependency trees, or else its phrase trees converted to dependencies."""
    converted = (to_dependencies(tree)[0] for tree in paced(treebank.phrases))
    return treebank.dependencies or [tree for tree in converted if tree.words]


def as_dependencies(treebank: Treebank) -> Treebank:
    """Return a treebank of dependency trees, with a note if they are made from phrase trees."""
    if not treebank.phrases:
        return treebank
    converted = (
        replace(to_dependencies(tree)[0], line=line)
        for line, tree in paced(zip(treebank.lines, treebank.phrases, strict=True))
    )
    trees = [tree for tree in converted if tree.words]
    if not trees:
        raise InputError("There is no tree with words.")
    message = "The phrase trees are turned into dependency trees by head rules."
    if wordless := len(treebank) - len(trees):
        message += f" That leaves out {counted(wordless, 'tree')} without words."
    return Treebank((), trees, [tree.line for tree in trees], (*treebank.notes, note(message)))
