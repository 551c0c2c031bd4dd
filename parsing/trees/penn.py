"""The Penn Treebank's conventions: the top node, null elements, function tags and indices."""

import re

from parsing.trees.phrase import Tree

TOP, NULL = "ROOT", "-NONE-"
_TOPS = frozenset({TOP, "TOP", "VROOT", "S1"})
# A category and its function tags. Features, as in VP[NUM='sg'], belong to the category.
_LABEL = re.compile(r"(-[^-]*-|.[^-=\[]*(?:\[.*\])?[^-=]*)(.*)")


def category(label: str) -> str:
    """Return a label's category: NP for `NP-SBJ-1`. `-LRB-` stays whole."""
    return match[1] if (match := _LABEL.match(label)) else label


def functions(label: str) -> list[str]:
    """Return a label's function tags, without indices: SBJ for `NP-SBJ-1`."""
    parts = re.split("[-=]", label.removeprefix(category(label)))
    return [part for part in parts if part and not part.isdigit()]


def is_tag(node: Tree | str) -> bool:
    """Return whether a node is a part-of-speech tag, whose only child is a word."""
    return isinstance(node, Tree) and len(node.children) == 1 and isinstance(node.children[0], str)


def stripped_tree(tree: Tree, *, keep_functions: bool = False) -> Tree:
    """Return the tree under TOP, without null elements, indices and (by default) function tags."""

    def rebuild(node: Tree, children: list[Tree | str]) -> list[Tree | str]:
        if node.label == NULL or not children:
            return []
        if is_tag(node):
            return [node]
        kept = functions(node.label) if keep_functions else []
        return [Tree("-".join([category(node.label), *kept]), tuple(children))]

    top = tree.rebuilt(rebuild)
    if top and isinstance(top[0], Tree) and top[0].label in _TOPS and not is_tag(top[0]):
        return Tree(TOP, top[0].children)
    return Tree(TOP, tuple(top))


def without_top(tree: Tree) -> Tree:
    """Return the tree under a top node such as ROOT, if that node has just one phrase or tag."""
    if tree.label in _TOPS and len(tree.children) == 1 and isinstance(tree.children[0], Tree):
        return tree.children[0]
    return tree


def tagged_words(tree: Tree) -> list[tuple[str, str]]:
    """Return each spoken word with its tag, which is empty if the word stands among phrases."""
    found: list[tuple[str, str]] = []
    for node in tree.bottom_up():
        if isinstance(node, str):
            found.append((node, ""))
        elif is_tag(node):
            word, _ = found.pop()
            if node.label != NULL:
                found.append((word, node.label))
    return found


def words_and_tags(tree: Tree) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return a tree's words and their tags. There are no tags if no word has one."""
    pairs = tagged_words(tree)
    tags = tuple(tag for _, tag in pairs)
    return tuple(word for word, _ in pairs), tags if any(tags) else ()
