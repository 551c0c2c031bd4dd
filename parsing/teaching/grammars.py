"""The grammar of a view and the parses of its sentence, cached for all visitors."""

from collections.abc import Sequence
from typing import cast

from parsing.constituency.cky.parser import CkyParses, cky_as_meant
from parsing.constituency.cky.rule_arrays import tabulate
from parsing.constituency.parses import Parses
from parsing.grammar.formats.reading import read_grammar
from parsing.grammar.lattice import lattice_of
from parsing.grammar.rules import Grammar, Weights
from parsing.support import limits
from parsing.support.cache import cached
from parsing.support.files import split_words
from parsing.support.findings import Finding, InputError
from parsing.teaching.view import View
from parsing.trees.formats.brackets import read_tree
from parsing.trees.phrase import Tree


@cached
def grammar_of(text: str, weights: str) -> Grammar:
    grammar = read_grammar(text, weights=None if weights == "auto" else cast(Weights, weights))
    tabulate(grammar)  # refuses a cycle that gains weight, so that an editor can show where
    return grammar


def unweighted_grammar_of(text: str) -> Grammar:
    return grammar_of(text, "none")


def grammar_in(view: View) -> Grammar:
    return grammar_of(view.text("grammar"), view.text("weights"))


def parses_in(view: View, *, whole_lattice: bool = False) -> CkyParses:
    return parses_of(grammar_in(view), view.text("sentence"), whole_lattice)[0]


def givens_of(view: View, parses: CkyParses) -> dict[str, str]:
    """Return the sentence and the grammar, as a worksheet prints them."""
    return {"Sentence": " ".join(parses.chart.words), "Grammar": view.text("grammar")}


def bracketed_tree_in(view: View) -> Tree:
    tree = read_tree(view.text("brackets"))
    if not tree.words():
        raise InputError("The tree has no words. Write one such as (NP (Det the) (N owl)).")
    check_page_length(tree.words())
    return tree


def check_page_length(words: Sequence[str]) -> None:
    """Refuse a sentence that has too many words for a page."""
    limits.PAGE_WORDS.check(len(words), f"A sentence of {len(words):,} words")


def parses_of(
    grammar: Grammar, sentence: str, whole_lattice: bool = False
) -> tuple[CkyParses, list[Finding]]:
    """Parse a sentence, and say how its words had to be adjusted.

    Of a word lattice only the best path is kept, unless the page can show the whole lattice.
    """
    return _parses_of(grammar, sentence, whole_lattice and _is_lattice(grammar, sentence))


@cached
def _is_lattice(grammar: Grammar, sentence: str) -> bool:
    return bool(lattice_of(grammar, split_words(sentence)))


@cached
def _parses_of(grammar: Grammar, sentence: str, whole: bool) -> tuple[CkyParses, list[Finding]]:
    tokens = split_words(sentence)
    is_lattice = _is_lattice(grammar, sentence)
    if not is_lattice:
        check_page_length(tokens)
    parses, findings = cky_as_meant(grammar, tokens, whole_lattice=whole)
    if not is_lattice:
        check_page_length(parses.words)  # more than were typed, if a string was cut into letters
    return Parses(parses.chart), findings
