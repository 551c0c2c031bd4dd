"""Which trees of its treebank a view of the Treebank page lists."""

from collections.abc import Sequence

from parsing.learning.statistics import read_query, search, statistics
from parsing.teaching.treebanks import Corpus
from parsing.teaching.view import View
from parsing.trees.traces import with_traces
from parsing.trees.treebank import Treebank


def shown_treebank(corpus: Corpus, structure: str) -> Treebank:
    """Return the trees of the wanted structure, or those of the only one that the corpus has."""
    if corpus.phrase_treebank and (structure == "phrases" or not corpus.dependency_bank):
        return corpus.phrases
    return corpus.dependencies


def matching_trees(treebank: Treebank, view: View) -> Sequence[int]:
    """Return the indices of the trees that the view's search and its field `only` leave."""
    query = read_query(view.text("query"))
    indices: Sequence[int] = search(treebank, query) if query else range(len(treebank))
    if treebank.dependencies and view.text("only") == "crossing":
        return sorted({*indices} & {*statistics(treebank).crossing})
    if treebank.phrases and view.text("only") == "traces":
        return sorted({*indices} & {*with_traces(treebank)})
    return indices
