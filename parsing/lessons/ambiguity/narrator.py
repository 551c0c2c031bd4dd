"""Show a sentence's first parse, and then each further one beside it."""

from collections.abc import Sequence

from parsing.constituency.cky.parser import CkyParses
from parsing.debugging.diagnosis import diagnose, first_cause
from parsing.support.findings import counted
from parsing.trace.drawing.forest import Forest, draw_contrast, draw_tree
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Option, Panel, Picture, Question, Role, Trace, row
from parsing.trace.wording import show_count, show_words
from parsing.trees.phrase import Tree

_MOST_SHOWN = 14

_Span = tuple[int, int]


def narrate_ambiguity(parses: CkyParses, *, with_questions: bool) -> Trace:
    words, out = parses.words, Recorder(with_questions)
    trees = [parse.tree for parse in parses.best(_MOST_SHOWN)]
    first = draw_tree(trees[0]) if trees else Forest(words).draw()
    panels: dict[str, Panel] = {"parse1": Picture("Parse 1" if trees else "The words", first)}
    scenes = [row((1, "parse1"))]
    out.reveal("parse1", first.figures)
    if trees:
        size, count = counted(len(words), "word"), show_count(parses.count)
        shown = "Here is parse 1." if len(trees) > 1 else "Here it is."
        out.step("", f"This sentence of {size} has {count}. {shown}", adds=True)
    else:
        out.step("", f"The sentence has no parse. {first_cause(diagnose(parses.chart))}")
    for rank, tree in enumerate(trees[1:], 2):
        name, (drawing, own) = f"parse{rank}", draw_contrast(tree, trees[0])
        panels[name] = Picture(f"Parse {rank}", drawing)
        marks: dict[str, Role] = {f"{name}/{figure}": "right" for figure in own}
        marks |= {f"parse1/{figure}": "left" for figure in draw_contrast(trees[0], tree)[1]}
        old, new = _spans(trees[0]), _spans(tree)
        only_old, only_new = sorted(old - new), sorted(new - old)
        if out.with_questions and rank == 2 and only_new:
            out.ask(_which_group(words, old, new))
        out.scene = len(scenes)
        scenes.append(row((1, "parse1"), (1, name)))
        out.reveal(name, drawing.figures)
        out.step(
            "",
            ("right", f"Parse {rank}"),
            f" groups {_group(words, only_new)}, and " if only_new else " and ",
            ("left", "parse 1"),
            _ending(words, only_old, only_new),
            marks=marks,
            adds=True,
        )
    summary = show_count(parses.count).capitalize()
    if parses.count > len(trees):
        summary += f", of which the first {len(trees)} are shown"
    legend: dict[Role, str] = {"left": "only in parse 1", "right": "only in the other"}
    return Trace(panels, scenes, out.steps, legend if len(trees) > 1 else {}, summary, out.notes)


def _spans(tree: Tree) -> set[_Span]:
    """Return the start and the end of each constituent of several words."""
    forest = Forest(tree.words())
    tops = (forest.outline(number)[0] for number in forest.number_tree(tree))
    return {(start, end) for _, start, end in tops if end - start > 1}


def _group(words: Sequence[str], spans: Sequence[_Span]) -> str:
    start, end = spans[0]
    return show_words(words[start:end])


def _ending(words: Sequence[str], only_old: list[_Span], only_new: list[_Span]) -> str:
    if only_new:
        return f" groups {_group(words, only_old)}." if only_old else " does not."
    if only_old:
        return f" differ: only parse 1 groups {_group(words, only_old)}."
    return " group the words in the same way, but with other labels."


def _which_group(words: Sequence[str], old: set[_Span], new: set[_Span]) -> Question:
    start, end = min(new - old)

    def option(span: _Span) -> Option:
        why = (
            "Parse 1 has this group already."
            if span in old
            else "No node of parse 2 has these words."
        )
        is_right = span in new - old
        return Option(" ".join(words[slice(*span)]), is_right, "" if is_right else why)

    shifted = [(a, b) for a, b in ((start - 1, end - 1), (start + 1, end + 1)) if a >= 0]
    rivals = [*sorted(old - new)[:1], *(span for span in shifted if span[1] <= len(words))]
    return pick(
        ["Parse 2 groups the words in another way. Which of these becomes a constituent?"],
        map(option, [(start, end), *rivals]),
        ["Look for another meaning of the sentence, and for the words that go together in it."],
        f"Parse 2 has a node over {show_words(words[start:end])}.",
    )
