"""The dependency tree of a view, for the topics that take just one."""

from parsing.support import limits
from parsing.support.findings import InputError
from parsing.teaching.view import View
from parsing.trees.dependency import DependencyTree
from parsing.trees.formats.reading import read_treebank
from parsing.trees.heads import as_dependencies


def dependency_tree_in(view: View) -> DependencyTree:
    """Read the field `tree`, which may be in any notation."""
    trees = as_dependencies(read_treebank(view.text("tree"))).dependencies
    if len(trees) != 1:
        raise InputError(
            f"Give just one tree. The text has {len(trees)}, as an empty line starts a new one."
        )
    (tree,) = trees
    limits.PAGE_WORDS.check(len(tree.words), f"A sentence of {len(tree.words)} words")
    return tree
