"""Set an assignment to write a grammar, and grade it on more sentences than the student sees."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from parsing.constituency.cky.parser import cky
from parsing.constituency.derivations import rule_at
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.debugging.generation import Sentence, sampled_sentences, shortest_sentences
from parsing.grammar.formats.reading import read_grammar
from parsing.grammar.rules import Grammar
from parsing.lessons.grammar_writing.languages import LANGUAGES_BY_LEVEL, Language
from parsing.support.cache import cached
from parsing.support.findings import quote
from parsing.teaching.exercises.phrases import write_rules
from parsing.trace.wording import show_words
from parsing.trees.phrase import Tree

_SHOWN = 4  # how many sentences to accept the student sees, and how many to reject
_FURTHER = 60  # how many sentences are generated at a time for grading


@dataclass(frozen=True, eq=False)
class Assignment:
    """A language with sentences to accept and to reject. The student sees only the first few."""

    language: Language
    model: str  # the text of a grammar that is right
    accept: tuple[Sentence, ...]
    reject: tuple[Sentence, ...]

    @property
    def shown(self) -> list[tuple[Sentence, bool]]:
        """The sentences that the student sees, each with whether it must be accepted."""
        return [(s, s in self.accept) for s in self.accept[:_SHOWN] + self.reject[:_SHOWN]]

    @property
    def task(self) -> str:
        return f"Write a grammar for {self.language.description}"


class Grade(NamedTuple):
    parses: list[bool]  # for each sentence that is shown
    passed: bool
    feedback: str
    sentence: Sentence | None = None  # the one that the feedback is about, if it failed


@cached
def assignment(level: int, number: int) -> Assignment:
    """Return the assignment of this level and number, which is always the same one."""
    rng = Random(f"grammar {level} {number}")
    language = rng.choice(LANGUAGES_BY_LEVEL[level])(rng)
    text = write_rules(language.rules)
    model = read_grammar(text)
    good = shortest_sentences(model, _FURTHER)
    shown = sorted(rng.sample(good[1:12], _SHOWN - 1), key=len)
    accept = dict.fromkeys([good[0], *shown, *good, *sampled_sentences(model, _FURTHER, number)])
    misses = list(
        dict.fromkeys(
            miss for words in good[:12] for miss in _near_misses(words, sorted(model.vocabulary))
        )
    )
    reject = [s for s in rng.sample(misses, min(len(misses), 2 * _FURTHER)) if not cky(model, s)]
    return Assignment(language, text, tuple(accept), tuple(reject))


def _near_misses(words: Sentence, vocabulary: list[str]) -> Iterator[Sentence]:
    """Yield the sentence with each word in turn dropped, doubled, swapped or replaced."""
    for at, word in enumerate(words):
        before, after = words[:at], words[at + 1 :]
        yield before + after
        yield (*before, word, word, *after)
        yield (*before, *after[:1], word, *after[1:])
        yield from ((*before, other, *after) for other in vocabulary)


def _why_not(model: Grammar, words: Sentence, tree: Tree) -> str:
    """Say where a sentence leaves the language, and which rule of the student's tree lets it."""
    if not words:
        return f"Every sentence needs some words, so {tree.label} must not be able to be empty."
    positions = [finding.position for finding in diagnose(cky(model, words).chart)]
    position = min(filter(None, positions), default=0)
    if not position:
        return f"It ends too soon: some rule lets it stop after {quote(words[-1])}."
    word = quote(words[position - 1])
    if position == 1:
        return f"No sentence starts with {word}, so look at the rules that lead down to it."
    rule = rule_at(_lowest_over(tree, position - 1))
    return f"{word} cannot follow {show_words(words[: position - 1])}, but {rule} joins them."


def _lowest_over(tree: Tree, position: int) -> Tree:
    """Return the lowest node that has words on both sides of a position between two words."""
    for child in tree.children:
        length = len(child.words()) if isinstance(child, Tree) else 1
        if isinstance(child, Tree) and 0 < position < length:
            return _lowest_over(child, position)
        position -= length
    return tree


@cached
def grade(task: Assignment, grammar: Grammar) -> Grade:
    """Test a student's grammar, and explain the first sentence that it gets wrong."""
    model = read_grammar(task.model)
    parses = [bool(cky(grammar, words)) for words, _ in task.shown]
    # Trying the student's own sentences on the model catches what no fixed list would.
    own = shortest_sentences(grammar, 2 * _FURTHER) + sampled_sentences(grammar, _FURTHER, 1)
    cases = [
        *task.shown,
        *((words, True) for words in task.accept),
        *((words, False) for words in task.reject),
        *((words, bool(cky(model, words))) for words in own),
    ]
    for words, wanted in cases:
        found = cky(grammar, words)
        if bool(found) != wanted:
            sentence = quote(" ".join(words) or "ε", 90)
            if wanted:
                fault = f"{sentence} should parse. {first_cause(diagnose(found.chart))}"
            else:
                tree = found.best()[0].tree
                fault = f"{sentence} should not parse, but your grammar makes {tree}. "
                fault += _why_not(model, words, tree)
            opening = "" if (words, wanted) in task.shown else "The examples are right, but "
            return Grade(parses, False, opening + fault, words)
    more = len({words for words, _ in cases}) - len(task.shown)
    return Grade(parses, True, f"Solved. Your grammar is also right on {more} further sentences.")
