"""The steps of attachment scores: each word's head and label are checked, and counted."""

from parsing.learning.evaluation import Evaluation, Scored, Verdict
from parsing.lessons.evaluate import arc_questions
from parsing.lessons.evaluate.judged_arcs import JudgedWord, judged_words
from parsing.lessons.evaluate.shares import show_division, show_percentage
from parsing.support import limits
from parsing.support.findings import InputError, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    Log,
    Panel,
    Picture,
    Pseudocode,
    Role,
    Split,
    Strip,
    Trace,
    column,
    row,
)
from parsing.trees.dependency import DependencyTree, arcs_of, word_names
from parsing.trees.treebank import Treebank

_CODE = {
    "word": "check each word's head and label",
    "uas": "UAS = right heads ÷ words",
    "las": "LAS = right heads with right labels ÷ words",
}
_SIDE = column((0, "code"), (1, "words"))
_ROLES: dict[Verdict, Role] = {
    Verdict.RIGHT: "best",
    Verdict.WRONG_LABEL: "built",
    Verdict.WRONG_HEAD: "rejected",
}
_MOST_SIDE_BY_SIDE = 7  # words; longer trees are drawn one above the other
_COUNTS = ("words", "right heads", "right heads and labels")


def narrate_attachment(
    gold: Treebank, parses: Treebank, scores: Evaluation, with_questions: bool = False
) -> Trace:
    """Trace the scoring of the sentences that `scores` has."""
    out, scenes, done = Recorder(with_questions), list[Split](), list[JudgedWord]()
    panels: dict[str, Panel] = {
        "words": Log("Words", (("word", 1), ("verdict", 1))),
        "counts": Strip("Counts"),
        "code": Pseudocode(_CODE),
    }
    for scored in scores.sentences:
        trees = gold.dependencies[scored.number - 1], _partner(scored, parses)
        names = f"gold{scored.number}", f"parse{scored.number}"
        where = f" in sentence {scored.number}" if len(scores.sentences) > 1 else ""
        out.scene = len(scenes)
        lay_out = row if len(trees[0].words) <= _MOST_SIDE_BY_SIDE else column
        pictures = lay_out((1, names[0]), (1, names[1]))
        scenes.append(row((7, column((1, pictures), (0, "counts"))), (2, _SIDE)))
        panels[names[0]] = _show_tree(out, names[0], f"Gold tree{where}", trees[0])
        panels[names[1]] = _show_tree(out, names[1], f"The parser's tree{where}", trees[1])
        out.fill("words")
        _show_counts(out, done)
        out.step(
            "word",
            f"Sentence {scored.number} is scored word by word. In each tree, one arc points to "
            "each word.",
        )
        words = judged_words(*trees, scored.verdicts)
        if out.with_questions:
            out.ask(*arc_questions.which_words(words, where))
        for position, word in enumerate(words, 1):
            done.append(word)
            _show_counts(out, done)
            _check_word(out, word, [f"{name}/a{position}" for name in names])
    summary = _divide(out, scores, done)
    legend: dict[Role, str] = {"best": "right", "built": "wrong label", "rejected": "wrong head"}
    return Trace(panels, scenes, out.steps, legend, summary, out.notes)


def _partner(scored: Scored, parses: Treebank) -> DependencyTree:
    """Return the parse that has the same words as a gold sentence."""
    if len(scored.partners) == 1 and Verdict.UNALIGNED not in scored.verdicts:
        parse = parses.dependencies[scored.partners[0]]
        if len(parse.words) == len(scored.verdicts):
            return parse
    raise InputError(
        f"The files cut sentence {scored.number} into different words or sentences, so its arcs "
        "cannot be shown in pairs. The overall figures allow for that."
    )


def _show_tree(out: Recorder, panel: str, title: str, tree: DependencyTree) -> Picture:
    limits.PICTURE.check(4 * len(tree.words), "The tree")
    labels = dict(zip(arcs_of(tree.heads), tree.labels, strict=True))
    drawing = draw_arcs(word_names(tree.words), labels)
    out.reveal(panel, drawing.figures)
    return Picture(title, drawing)


def _counts(words: list[JudgedWord]) -> tuple[int, int, int]:
    verdicts = [word.verdict for word in words]
    return (
        len(words),
        len(words) - verdicts.count(Verdict.WRONG_HEAD),
        verdicts.count(Verdict.RIGHT),
    )


def _show_counts(out: Recorder, words: list[JudgedWord]) -> None:
    for slot, (name, count) in enumerate(zip(_COUNTS, _counts(words), strict=True)):
        out.put(f"counts/{slot}", name, str(count))


def _check_word(out: Recorder, word: JudgedWord, arcs: list[str]) -> None:
    """Add a word's step. `arcs` has the keys of its arcs in the gold tree and in the parse."""
    role, (gold_arc, parsed_arc) = _ROLES[word.verdict], arcs
    if word.verdict is Verdict.RIGHT:
        out.restyle(parsed_arc, "kept")
    row_key = out.append("words", word.name, word.verdict.value)
    out.step(
        "word",
        (role, quote(word.name)),
        f" {word.finding}.",
        marks={gold_arc: "best", parsed_arc: role, row_key: role},
        adds=word.verdict is not Verdict.RIGHT,
        events=(("Words", word.name),),
    )


def _divide(out: Recorder, scores: Evaluation, words: list[JudgedWord]) -> str:
    """Add the steps for UAS and LAS, and return a summary of the two."""
    figures, (size, heads, labelled) = scores.figures(), _counts(words)
    measures = {
        "uas": (heads, "the unlabelled attachment score, counts the right heads"),
        "las": (labelled, "the labelled attachment score, needs the right label too"),
    }
    for slot, (figure, (right, meaning)) in enumerate(measures.items(), len(_COUNTS)):
        worked = show_division(right, size, figures[figure])
        if out.with_questions:
            out.ask(arc_questions.which_figure(figure, scores, words, worked))
        out.put(f"counts/{slot}", figure.upper(), show_percentage(figures[figure]))
        out.step(figure, f"{figure.upper()}, {meaning}: {worked}.", adds=True)
    return ", ".join(f"{figure.upper()} {show_percentage(figures[figure])}" for figure in measures)
