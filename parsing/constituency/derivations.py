"""From a tree to the rules that it uses, and back."""

from collections.abc import Iterable, Iterator

from parsing.grammar.rules import Rule, Symbol, Word
from parsing.trees.phrase import Tree


def rule_at(node: Tree) -> Rule:
    """The rule at the top of a tree, without a weight."""
    return Rule(node.label, tuple(map(_symbol, node.children)))


def _symbol(node: Tree | str) -> Symbol:
    return node.label if isinstance(node, Tree) else Word(node)


def derivation(tree: Tree, *, leftmost: bool) -> Iterator[tuple[Rule, list[Symbol]]]:
    """Each rule in turn, with the symbols that there are after it."""
    form: list[Tree | str] = [tree]
    while places := [index for index, node in enumerate(form) if isinstance(node, Tree)]:
        index = places[0 if leftmost else -1]
        node = form[index]
        assert isinstance(node, Tree)
        form[index : index + 1] = node.children
        yield rule_at(node), list(map(_symbol, form))


def tree_of(leftmost: Iterable[Rule]) -> Tree:
    """The tree of a finished leftmost derivation. Read backwards, children come first."""
    built: list[Tree] = []
    for rule in reversed(list(leftmost)):
        children = tuple(s.text if isinstance(s, Word) else built.pop() for s in rule.rhs)
        built.append(Tree(rule.lhs, children))
    return built[0]
