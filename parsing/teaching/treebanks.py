"""The treebank of a view, and the models that are learnt from it."""

from dataclasses import dataclass
from functools import cache

from parsing.learning.models import GraphModel, train_graph_model
from parsing.support import limits
from parsing.support.cache import cached, cached_property
from parsing.support.files import split_words
from parsing.support.findings import InputError, counted
from parsing.support.paths import APP_FOLDER
from parsing.teaching.view import View
from parsing.trees.dependency import DependencyTree
from parsing.trees.formats.reading import read_treebank
from parsing.trees.heads import dependencies_of
from parsing.trees.raw_text import sentence_of
from parsing.trees.tokeniser import tokenised
from parsing.trees.treebank import Treebank

_HELD_OUT = 200  # sentences at most, of the last tenth
_LONGEST_PRINTED = 2_000  # characters

treebank_of = cached(read_treebank)


@dataclass(frozen=True, eq=False)
class Corpus:
    """Phrase trees, dependency trees or both. Without the latter, head rules make them."""

    phrase_treebank: Treebank | None
    dependency_bank: Treebank | None
    is_sample: bool = False

    @property
    def phrases(self) -> Treebank:
        if self.phrase_treebank is None:
            raise InputError("This needs phrase trees, and the treebank has only dependency trees.")
        return self.phrase_treebank

    @cached_property
    def dependencies(self) -> Treebank:
        if self.dependency_bank:
            return self.dependency_bank
        if not (trees := dependencies_of(self.phrases)):
            raise InputError("No tree has any words.")
        return Treebank(dependencies=trees, lines=[None] * len(trees))

    @cached_property
    def tags(self) -> set[str]:
        treebanks = filter(None, (self.phrase_treebank, self.dependency_bank))
        sentences = (sentence for treebank in treebanks for sentence in treebank.sentences())
        return {tag for sentence in sentences for tag in (*sentence.tags, *sentence.fine_tags)}

    @property
    def caption(self) -> str:
        size = counted(len(self.dependency_bank or self.phrases), "sentence")
        if not self.is_sample:
            return f"Learnt from your {size}."
        size = size.replace(" ", " model-labelled ")
        return f"A toy, from {size}. Upload a real treebank under “Your treebank”."


@cache
def _sample(name: str) -> Corpus:
    paths = (
        APP_FOLDER / "sample_grammars/treebanks" / f"{name}.{kind}" for kind in ("ptb", "conllu")
    )
    phrases, dependencies = (
        read_treebank(p.read_text("utf-8")) if p.exists() else None for p in paths
    )
    return Corpus(phrases, dependencies, is_sample=True)


@cached
def _own(phrases: str, dependencies: str) -> Corpus:
    given = [treebank_of(text) for text in (phrases, dependencies) if text.strip()]
    if not given:
        raise InputError(
            "There is no treebank yet. Upload Penn brackets or CoNLL-U, or paste some."
        )
    # Either field may hold either kind of tree.
    return Corpus(
        next((treebank for treebank in given if treebank.phrases), None),
        next((treebank for treebank in given if not treebank.phrases), None),
    )


def corpus_of(view: View) -> Corpus:
    if (name := view.text("bank")) != "own":
        return _sample(name)
    return _own(view.text("own_phrases"), view.text("own_dependencies"))


def givens_of(view: View) -> dict[str, str]:
    """Return the user's own treebank as a worksheet prints it, if it is short enough."""
    text = "\n".join(view.text(name) for name in ("own_phrases", "own_dependencies"))
    is_printed = view.text("bank") == "own" and len(text) <= _LONGEST_PRINTED
    return {"The treebank": text} if is_printed else {}


def sentence_in(view: View) -> DependencyTree:
    tokens = tokenised(split_words(view.text("words"), limits.PAGE_WORDS))
    limits.PAGE_WORDS.check(len(tokens), f"A sentence of {len(tokens)} words")
    if not tokens:
        raise InputError("The sentence needs at least one word.")
    return sentence_of(tokens, tags=corpus_of(view).tags)


@cached
def graph_model(treebank: Treebank, trainer: str, decoder: str) -> GraphModel:
    return train_graph_model(treebank.dependencies, trainer=trainer, decoder=decoder)


def graph_model_of(view: View) -> GraphModel:
    return graph_model(corpus_of(view).dependencies, view.text("trainer"), view.text("decoder"))


@cached
def held_out(treebank: Treebank) -> tuple[Treebank, Treebank]:
    """Split a treebank: nine tenths to learn from, and those of the rest that fit on a page."""
    cut = len(treebank) - max(1, len(treebank) // 10)
    sizes = [len(sentence.words) for sentence in treebank.sentences()]
    tested = [n for n in range(cut, len(treebank)) if 0 < sizes[n] <= limits.PAGE_WORDS.most]
    if not cut or not tested:
        raise InputError("The treebank is too small to keep a tenth of it apart for testing.")
    return treebank.part(range(cut)), treebank.part(tested[:_HELD_OUT])
