"""A Penn tree whose nodes know their parents, and the parts of its clauses.

Words need not have tags, nor null elements a -NONE- above them: textbooks leave both out.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from parsing.trees.penn import NULL, category, functions, is_tag
from parsing.trees.phrase import Tree
from parsing.trees.verbs import lemma

CLAUSES = frozenset({"S", "SQ", "SINV", "SBAR", "SBARQ", "IP", "CP"})
ADVERBIAL = frozenset({"ADV", "BNF", "DIR", "EXT", "LOC", "MNR", "PRP", "TMP", "VOC"})
_PHRASE = re.compile(r"(?:WH)?(?:NP|PP|ADJP|ADVP)|VP|QP|UCP|FRAG|PRN|PRT|RRC|NX|NML")
_NULL = re.compile(r"(\*(?:[A-Za-z?]+\*)?)(?:-([0-9]+))?")
_NO_VERB = re.compile(
    r"not|n't|never|also|just|still|always|often|already|and|or|but|\W+|\w{3,}(?<!p)ly", re.I
)


@dataclass(eq=False)
class Node:
    """A phrase, or a word with its tag as its label. A word without a tag has an empty one."""

    label: str
    word: str = ""
    children: list["Node"] = field(default_factory=list)
    parent: "Node | None" = field(default=None, repr=False)
    start: int = 0  # its leaves, null elements among them
    end: int = 0

    @property
    def category(self) -> str:
        return category(self.label)

    @property
    def functions(self) -> set[str]:
        return set(functions(self.label))

    @property
    def index(self) -> str:
        """The 1 of NP-SBJ-1. That of NP=1 marks a parallel, and no antecedent."""
        return match[1] if (match := re.search(r".-([0-9]+)(?:[-=]|$)", self.label)) else ""

    @property
    def null(self) -> "Node | None":
        """The null element that is all there is of it, perhaps after an unspoken “that”."""
        node = self
        while len(solid := [child for child in node.children if not child.is_zero]) == 1:
            node = solid[0]
        return node if node.label == NULL else None

    @property
    def is_zero(self) -> bool:
        return self.label == NULL and self.word == "0"

    @property
    def is_verb(self) -> bool:
        if self.label:
            return bool(self.word and re.fullmatch(r"V\w*|MD|TO|AUXG?", self.category))
        return bool(self.word) and not _NO_VERB.fullmatch(self.word)

    def below(self) -> Iterator["Node"]:
        """Itself and all under it, each before its children."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)

    def above(self) -> Iterator["Node"]:
        node = self
        while node.parent:
            yield (node := node.parent)

    def having(self, *categories: str) -> list["Node"]:
        return [child for child in self.children if child.category in categories]


def _is_phrase(label: str) -> bool:
    return category(label) in CLAUSES or bool(_PHRASE.fullmatch(category(label)))


def null_parts(word: str) -> tuple[str, str]:
    """The kind of a null element and its index: `*T*` and 1 for `*T*-1`."""
    match = re.fullmatch(r"(.+?)(?:-([0-9]+))?", word)
    return (match[1], match[2] or "") if match else (word, "")


def with_nulls(tree: Tree) -> Tree:
    """Put -NONE- above the null elements that stand bare in a phrase."""

    def rebuild(node: Tree, children: list[Tree | str]) -> list[Tree | str]:
        zero = category(node.label) == "SBAR" or node.label.startswith("WH")
        marked = (
            Tree(NULL, (child,))
            if isinstance(child, str) and (_NULL.fullmatch(child) or (zero and child == "0"))
            else child
            for child in children
        )
        return [Tree(node.label, tuple(marked if _is_phrase(node.label) else children))]

    return tree.mapped(rebuild)


def nodes_of(tree: Tree) -> Node:
    built: list[Node] = []
    position = 0
    for part in with_nulls(tree).bottom_up():
        if isinstance(part, str):
            built.append(Node("", part, start=position, end=(position := position + 1)))
        elif is_tag(part) and not _is_phrase(part.label):
            built[-1].label = part.label
        else:
            children = built[(first := len(built) - len(part.children)) :]
            start = children[0].start if children else position
            built[first:] = [node := Node(part.label, "", children, None, start, position)]
            for child in children:
                child.parent = node
    return built[0]


def subject_of(clause: Node) -> Node | None:
    """By its function tag, or else by its place."""
    if tagged := [c for c in clause.children if "SBJ" in c.functions and c.category != "VP"]:
        return tagged[-1]
    verbs = (c.start for c in clause.children if c.category == "VP" or c.is_verb)
    verb = next(verbs, None)
    nouns = [c for c in clause.having("NP") if not c.functions & {*ADVERBIAL, "PRD", "TPC"}]
    if verb is None:
        return nouns[0] if nouns and clause.children[1:] else None
    before = [noun for noun in nouns if noun.start < verb]
    if clause.category in ("SQ", "SINV") and not before:
        return next(iter(nouns), None)
    clauses = [c for c in clause.having("S", "SBAR") if c.end == verb and not c.functions]
    return next(reversed(before or clauses), None)


def objects_of(phrase: Node) -> list[Node]:
    return [child for child in phrase.having("NP") if not child.functions & ADVERBIAL]


def controller_of(clause: Node) -> Node | None:
    """Who does it, if the tree does not say: the object of the verb above, or else its subject."""
    parent = clause.parent
    if parent and parent.category == "PP":
        parent = parent.parent
    if not parent or "SBJ" in clause.functions or parent.category not in ("VP", "S"):
        return None
    # A clause with an index belongs elsewhere, as in "It is easy [to sing]".
    if clause.index or (parent.category == "S" and subject_of(parent) is clause):
        return None
    if parent is clause.parent and parent.category == "VP" and not clause.functions & ADVERBIAL:
        verbs = {lemma(child.word, child.category) for child in parent.children if child.is_verb}
        objects = [node for node in objects_of(parent) if node.start < clause.start]
        if objects and not verbs & {"promise", "vow", "owe"}:
            return objects[0]
    for node in clause.above():
        if node.category in CLAUSES and (subject := subject_of(node)):
            return subject
        if node.category not in ("VP", "PP", "S"):
            break
        if node.category == "S" and node.having("VP"):
            # That clause's subject is unspoken too, and may have an object to control it.
            holder = node.parent
            if holder and holder.category == "VP" and (objects := objects_of(holder)):
                return objects[0]
    return None
