"""From a view of the Transitions page to its lesson: on a given tree, or by a trained parser."""

from dataclasses import replace
from typing import cast

from parsing.dependency.transitions.systems import System
from parsing.learning.transition import TransitionParser, train_transition_parser
from parsing.lessons.transitions.beam import narrate_beam
from parsing.lessons.transitions.drafts import drafts_with_notes, headless
from parsing.lessons.transitions.driving import drive_transitions
from parsing.lessons.transitions.form import table_to_fill
from parsing.lessons.transitions.lifting import narrate_lifting
from parsing.lessons.transitions.narrator import narrate_transitions
from parsing.support import limits
from parsing.support.cache import cached
from parsing.support.findings import InputError, counted, listed, quote
from parsing.teaching import treebanks
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View
from parsing.trees.dependency import DependencyTree
from parsing.trees.treebank import Treebank

drafts_of = cached(drafts_with_notes)


def trees_of(text: str) -> list[DependencyTree]:
    return list(drafts_of(text).dependencies)


def lesson(view: View, mode: Mode) -> Lesson:
    with_questions, book = mode != "watch", view.text("book")
    if view.text("origin") == "model":
        corpus = treebanks.corpus_of(view)
        parser = transition_model(corpus.dependencies)
        trace = narrate_beam(
            parser, treebanks.sentence_in(view), with_questions=with_questions, book=book
        )
        narrated = lesson_of(view, trace, {"Sentence": view.text("words")}, corpus.caption)
        return replace(narrated, task="Follow the beam, and decide as the parser does.", blanks=())
    tree = _tree_in(view)
    if view.text("system") == "lifting":
        return lesson_of(view, narrate_lifting(tree, with_questions=with_questions))
    system = cast(System, view.text("system"))
    if mode == "drive":
        return lesson_of(view, drive_transitions(system, tree, book))
    if mode == "fill":
        return lesson_of(view, table_to_fill(system, tree, book))
    trace = narrate_transitions(system, tree, with_questions=with_questions, book=book)
    return lesson_of(view, trace, {"System": system})


def _tree_in(view: View) -> DependencyTree:
    trees, number = trees_of(view.text("tree")), view.number("tree_number")
    if number > len(trees):
        raise InputError(f"There is no tree {number}: the text has {counted(len(trees), 'tree')}.")
    tree = trees[number - 1]
    limits.PAGE_WORDS.check(len(tree.words), f"A sentence of {len(tree.words)} words")
    if words := headless(tree):
        raise InputError(
            f"The tree is unfinished: there is no head for {listed(list(map(quote, words)))}. "
            "Draw the arcs on the Transitions page, or write each word on a line with the number "
            "of its head.",
            tree.line,
        )
    return tree


@cached
def transition_model(treebank: Treebank) -> TransitionParser:
    return train_transition_parser(treebank.dependencies)
