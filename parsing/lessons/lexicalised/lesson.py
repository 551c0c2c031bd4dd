"""Connect lexicalised grammars to their page and to the command line."""

import math

from parsing.constituency.cky.parser import CkyParses, cky
from parsing.debugging.checks import useless_categories
from parsing.debugging.generation import Candidates
from parsing.formalisms.analysis import Analysis
from parsing.formalisms.lexicalised.analysis import HeadAnalysis, analyse
from parsing.formalisms.lexicalised.chart import tree_of
from parsing.formalisms.lexicalised.checks import remarks
from parsing.formalisms.lexicalised.erasure import erased, plain_grammar
from parsing.formalisms.lexicalised.grammar import LexicalisedGrammar
from parsing.formalisms.lexicalised.language import lexicalised_language
from parsing.formalisms.lexicalised.notation import read_lexicalised
from parsing.grammar.sentences import readings
from parsing.lessons.lexicalised.contrast import Contrast
from parsing.lessons.lexicalised.narrator import narrate_lexicalised
from parsing.lessons.lexicalised.topic import CONTRAST, HEADS
from parsing.support import limits
from parsing.support.files import split_words
from parsing.support.findings import InputError, counted, quote, shorten
from parsing.support.numerals import show_probability
from parsing.teaching.fields import Values
from parsing.teaching.formalism import Formalism
from parsing.trace.drawing.figures import Drawing
from parsing.trace.drawing.forest import draw_tree
from parsing.trace.trace import Trace

_TITLES = {"none": "Parses", "probability": "Sentence probability", "score": "Best score"}


def _describe(grammar: LexicalisedGrammar) -> str:
    kind = {"none": "", "probability": " with probabilities", "score": " with scores"}
    rules = counted(len(grammar.rules), "rule") + kind[grammar.weights]
    words = counted(len(grammar.vocabulary), "word")
    plain = len(grammar.backbone.rules)
    return f"{rules} ({plain:,} without heads), {words}, start symbol {grammar.start}."


def _analyse(grammar: LexicalisedGrammar, words: tuple[str, ...], options: Values) -> HeadAnalysis:
    return analyse(grammar, words, heads=options["heads"] == "kept")


def _parses(
    grammar: LexicalisedGrammar, words: tuple[str, ...], heads: str
) -> Analysis | CkyParses:
    """Parse with the heads kept or erased.

    Without heads, a treebank's grammar makes a very full chart, so the compiled CKY parser takes
    it.
    """
    if heads == "kept":
        return FORMALISM.analyse_leniently(grammar, words, {"heads": heads})[0]
    for reading in dict.fromkeys([words, *readings(grammar, words)]):
        if parses := cky(plain_grammar(grammar), reading):
            break
    return parses


def _table_cell(
    grammar: LexicalisedGrammar, words: tuple[str, ...], heads: str
) -> tuple[str, float | None]:
    """Return a cell's text in the table, and its log weight or score, or None if there is none."""
    try:
        limits.PAGE_WORDS.check(len(words), "The sentence")
        analysis = _parses(grammar, words, heads)
        if not (best := analysis.best(1)):
            return "no parse", -math.inf
        if grammar.weights == "none":
            return shorten(f"{analysis.count:,}".replace("inf", "∞"), 20), 0.0
        weight = best[0].log_weight if grammar.weights == "score" else analysis.log_total
    except InputError as error:
        return "too long" if error.finding.kind == "limit" else "no best", None
    return grammar.weight_format.show(weight or 0.0), weight


def contrast_of(grammar: LexicalisedGrammar, sentences: list[tuple[str, ...]]) -> Contrast:
    """Compare one or two sentences, without heads and with them."""
    texts = [" ".join(words) for words in sentences]
    plain_cells, plain = zip(*(_table_cell(grammar, s, "erased") for s in sentences), strict=True)
    headed_cells, headed = zip(*(_table_cell(grammar, s, "kept") for s in sentences), strict=True)
    if len(sentences) == 2 and None not in (*plain, *headed):
        verdict = (
            f"Without heads, {_compared(grammar, texts, *plain)}. "
            f"With them, {_compared(grammar, texts, *headed)}."
        )
    else:
        verdict = (
            f"{_TITLES[grammar.weights]} without heads: {plain_cells[0]}. "
            f"With them: {headed_cells[0]}."
        )
    rows = list(zip(texts, plain_cells, headed_cells, strict=True))
    return Contrast(_TITLES[grammar.weights], rows, verdict)


def _compared(grammar: LexicalisedGrammar, texts: list[str], one: float, other: float) -> str:
    """Say how two sentences compare, given their log weights or scores."""
    winner, gap = quote(texts[1] if other > one else texts[0], 50), abs(one - other)
    if -math.inf in (one, other):
        return "neither sentence has a parse" if one == other else f"only {winner} has a parse"
    if grammar.weights == "none":
        return "both sentences have a parse"
    if math.isclose(one, other, abs_tol=1e-9):
        return f"both sentences have the {grammar.weights} {grammar.weight_format.show(one)}"
    if grammar.weights == "score":
        return f"{winner} scores {grammar.weight_format.show(gap)} more"
    return f"{winner} is {show_probability(gap)} times as likely as the other"


def _candidates(grammar: LexicalisedGrammar, options: Values) -> Candidates:
    used = grammar if options["heads"] == "kept" else erased(grammar)
    return lexicalised_language(used).candidates()


def _narrate(analysis: HeadAnalysis, options: Values, with_questions: bool) -> Trace:
    second = split_words(str(options["contrast"]))
    contrast = contrast_of(
        analysis.written, [analysis.words, second] if second else [analysis.words]
    )
    return narrate_lexicalised(analysis, contrast, with_questions=with_questions)


def _draw(analysis: HeadAnalysis, k: int) -> list[tuple[str, Drawing]]:
    pictures = []
    for rank, proof in enumerate(analysis.deduction.best_proofs(k), 1):
        weight = analysis.written.weight_format.show(proof.weight)
        caption = f"Parse {rank}, {analysis.weights} {weight}" if weight else f"Parse {rank}"
        pictures.append((caption, draw_tree(tree_of(proof))))
    return pictures


FORMALISM = Formalism(
    hint="Name heads, as in S -> NP(dog) VP(bite) [0.7], or pass any head up, as in VP -> V* NP.",
    read=read_lexicalised,
    describe=_describe,
    analyse=_analyse,
    narrate=_narrate,
    draw=_draw,
    options=(HEADS,),
    remarks=remarks,
    check=lambda grammar: useless_categories(grammar.backbone),
    candidates=_candidates,
    other_givens=(CONTRAST,),
    has_weights=True,
)
lesson = FORMALISM.lesson
