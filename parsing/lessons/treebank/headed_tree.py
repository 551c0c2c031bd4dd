"""A phrase tree with the head word of each node, read off its conversion to dependencies."""

from parsing.support.findings import listed
from parsing.trace.drawing.forest import Forest
from parsing.trace.wording import show_words
from parsing.trees.dependency import word_names
from parsing.trees.heads import MARKED, HeadSearch, head_searches, to_dependencies
from parsing.trees.penn import category, is_tag, stripped_tree, without_top
from parsing.trees.phrase import Tree


class HeadedTree:
    """The nodes are numbered as in `Forest`, and the words from 1, as in a dependency tree."""

    def __init__(self, tree: Tree) -> None:
        self.dependencies, choices = to_dependencies(tree)
        self.names = word_names(self.dependencies.words)
        self.tree = without_top(stripped_tree(tree, keep_functions=True))
        self.forest = Forest(self.tree.words())
        subtrees = self.forest.number_tree(self.tree)
        self.nodes = list(subtrees)  # each after its children
        self.phrases = [node for node, subtree in subtrees.items() if not is_tag(subtree)]
        branching = (node for node in self.phrases if len(self.children(node)) > 1)
        self._reasons = {node: own.reason for node, own in zip(branching, choices, strict=True)}

    def children(self, node: int) -> tuple[int, ...]:
        return self.forest.nodes[node].children

    def category(self, node: int) -> str:
        return category(self.forest.nodes[node].label)

    def span(self, node: int) -> range:
        _, start, end = self.forest.outline(node)[0]
        return range(start + 1, end + 1)

    def describe(self, node: int) -> str:
        """Name a node with its words, as in: NP over “the owl”."""
        words = show_words([self.names[word] for word in self.span(node)])
        return f"{self.category(node)} over {words}" if self.children(node) else words

    def head_word(self, node: int) -> int:
        """Return the one word under a node whose own head lies outside the node."""
        span = self.span(node)
        return next(word for word in span if self.dependencies.heads[word - 1] not in span)

    def head_child(self, node: int) -> int:
        word = self.head_word(node)
        return next(child for child in self.children(node) if word in self.span(child))

    def reason(self, node: int) -> str:
        """Say how a phrase's head child was found, as in "the leftmost V"."""
        if node not in self._reasons:
            return "the only child"
        for search in head_searches(self.category(node)):
            if str(search) == self._reasons[node]:
                return self._shortened(search, self.category(node))
        return self._reasons[node]

    def head_rules(self) -> dict[str, str]:
        """Write the head rule of each category that has a choice to make in this tree."""
        rules = {}
        for parent in dict.fromkeys(map(self.category, reversed(self._reasons))):
            own = [self.reason(node) for node in self._reasons if self.category(node) == parent]
            searches = [self._shortened(search, parent) for search in head_searches(parent)]
            ways = dict.fromkeys([*filter(None, searches), *own])
            if MARKED in ways:  # which overrules the searches
                ways = dict.fromkeys([MARKED, *ways])
            rules[parent] = ", or else ".join(ways)
        return rules

    def _shortened(self, search: HeadSearch, parent: str) -> str:
        """Write a search with only those categories that this tree has under such a parent."""
        present = {
            self.category(child)
            for node in self._reasons
            if self.category(node) == parent
            for child in self.children(node)
        }
        wanted = [name for name in search.wanted if name in present]
        return f"the {search.side}most {listed(wanted, 12, 'or')}" if wanted else ""
