"""A dependency tree, typed or uploaded."""

from functools import lru_cache

from parsing import limits
from parsing.findings import InputError
from parsing.trees.columns import read_dependency_trees
from parsing.trees.dependency import DependencyTree
from parsing.ui.bench import Bench
from parsing.ui.notices import notice
from parsing.ui.source import Source

_read = lru_cache(maxsize=4)(read_dependency_trees)


def tree_input(title: str) -> tuple[Bench, DependencyTree]:
    """Draw the inputs and read the tree, or stop the page with the reason why not."""
    source = Source("tree", "ditransitive")
    trees, error = [], None
    try:
        trees = _read(source.text)
    except InputError as refusal:
        error = refusal
    bench = Bench(title, source, error)
    if bench.editor:
        with bench.editor:
            notice(
                "A line for each word: the word, its head's number (0 is ROOT) and a label. "
                "CoNLL-U works too. Ctrl+Enter applies it.",
                "plain",
            )
            source.editor(bench.errors)
            source.uploader()
    if not trees:
        bench.stop()
    tree = trees[0]
    if trees[1:]:
        tree = trees[
            bench.fields.selectbox(
                "Sentence",
                range(len(trees)),
                format_func=lambda index: f"{index + 1}. {' '.join(trees[index].words[:15])}",
                label_visibility="collapsed",
                key="tree_number",
                persist_state="session",
            )
        ]
    try:
        limits.PAGE_WORDS.check(len(tree.words), f"A sentence of {len(tree.words)} words")
    except InputError as refusal:
        bench.stop(refusal)
    return bench, tree
