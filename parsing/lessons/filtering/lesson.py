"""Connect filtering grammars to the page and the command line."""

from dataclasses import replace

from parsing.debugging.checks import useless_categories
from parsing.debugging.generation import candidates_of
from parsing.formalisms.filtering.analysis import FilteringAnalysis
from parsing.formalisms.filtering.grammar import FilteringGrammar
from parsing.formalisms.filtering.notation import read_filtering_grammar
from parsing.lessons.filtering.phrases import narrate_phrases
from parsing.lessons.filtering.pictures import Bubbles
from parsing.lessons.filtering.search import narrate_search
from parsing.lessons.filtering.topic import CAP, EXPOSURE
from parsing.support.findings import counted
from parsing.support.numerals import show_score
from parsing.teaching.fields import Values
from parsing.teaching.formalism import Formalism
from parsing.teaching.lesson import Lesson, Mode
from parsing.teaching.view import View
from parsing.trace.drawing.figures import Drawing
from parsing.trace.trace import Trace
from parsing.trace.wording import describe_grammar
from parsing.trees.dependency import arcs_of


def _describe(grammar: FilteringGrammar) -> str:
    scores = f" {counted(len(grammar.arcs), 'arc score')}." if grammar.arcs else ""
    return describe_grammar(grammar.plain) + scores


def _analyse(
    grammar: FilteringGrammar, words: tuple[str, ...], options: Values
) -> FilteringAnalysis:
    grammar = grammar.with_one_head() if options["exposure"] == "one" else grammar
    return FilteringAnalysis(grammar, words, int(options["cap"]))


def _narrate(analysis: FilteringAnalysis, options: Values, with_questions: bool) -> Trace:
    if options["narration"] == "phrases" and analysis.search.best:
        return narrate_phrases(analysis, analysis.search.best, with_questions=with_questions)
    return narrate_search(analysis, options["items"] == "useful", with_questions=with_questions)


def _draw(analysis: FilteringAnalysis, k: int) -> list[tuple[str, Drawing]]:
    pictures = []
    for rank, pair in enumerate(analysis.pairs(k), 1):
        bubbles = Bubbles(analysis.words)
        bubbles.add_tree(pair.phrases)
        bubbles.add_arcs(arcs_of(pair.heads))
        score = "" if analysis.weights == "none" else f", score {show_score(pair.score)}"
        pictures.append((f"Parse {rank}{score}", bubbles.draw()))
    return pictures


FORMALISM = Formalism(
    hint="Rules such as VP -> V* NP [0.5], where * exposes a child, and scores such as %arc V N 2.",
    read=read_filtering_grammar,
    describe=_describe,
    analyse=_analyse,
    narrate=_narrate,
    draw=_draw,
    options=(EXPOSURE, CAP),
    remarks=lambda grammar: grammar.remarks,
    check=lambda grammar: useless_categories(grammar.plain),
    candidates=lambda grammar, _: candidates_of(grammar.plain),
    algorithms=("cky", "astar"),
    has_weights=True,
)


def lesson(view: View, mode: Mode) -> Lesson:
    found = FORMALISM.lesson(view, mode)
    if "chart" in found.trace.panels:
        return found
    return replace(found, task="Build the phrases from the words up, and give each word its head.")
