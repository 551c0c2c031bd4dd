"""Draw a given dependency tree from ROOT down, and then read each head's phrase off it."""

from collections.abc import Sequence
from itertools import pairwise

from parsing.dependency.projectivity import descendants
from parsing.lessons.dependency_trees.questions import which_head, which_phrase
from parsing.support.findings import counted, listed, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Panel, Phrase, Picture, Pseudocode, Role, Trace, column
from parsing.trace.wording import show_words
from parsing.trees.dependency import DependencyTree, arcs_of, word_names

# What the usual labels of Universal Dependencies stand for.
_RELATIONS = {
    "nsubj": "its subject",
    "obj": "its object",
    "iobj": "its indirect object",
    "det": "its determiner",
    "amod": "an adjective that describes it",
    "advmod": "an adverb that describes it",
    "nmod": "a noun that describes it",
    "obl": "a noun that says where, when or how",
    "case": "its preposition",
    "aux": "its auxiliary verb",
    "punct": "a punctuation mark",
}
_CODE = {
    "start": "put ROOT before the first word",
    "arc": "draw an arc to each word from its head",
    "phrase": "a head and all that hangs from it make a phrase",
}
_SCENE = column((3, "arcs"), (2, "heads"), (0, "code"))
_LEGEND: dict[Role, str] = {"built": "new arc", "left": "head", "right": "hangs from it"}


def narrate_dependency_tree(tree: DependencyTree, *, with_questions: bool) -> Trace:
    names, out = word_names(tree.words), Recorder(with_questions)
    drawing = draw_arcs(names, dict(zip(arcs_of(tree.heads), tree.labels, strict=True)))
    out.reveal("arcs", (f"w{position}" for position in range(len(names))))
    for word in range(1, len(names)):
        out.put(f"heads/{word - 1}", str(word), tree.words[word - 1], "", "")
    out.step(
        "start",
        f"The sentence has {counted(len(tree.words), 'word')}, and each needs a head. "
        "ROOT stands in front of them, at position 0.",
    )
    from_the_top = descendants(tree.heads, 0)
    for word in from_the_top:
        _add_arc(out, tree, word)
    summary = f"{counted(len(tree.words), 'word')} and {counted(len(tree.words), 'arc')}"
    out.step("arc", f"Every word has its head, so the tree is complete: {summary}.")
    for word in reversed(from_the_top):
        if word in tree.heads:
            _show_phrase(out, tree, word)
    panels: dict[str, Panel] = {
        "arcs": Picture("Arcs, from head to dependent", drawing),
        "heads": Log("Heads", (("position", 1), ("word", 1), ("head", 1), ("label", 1))),
        "code": Pseudocode(_CODE),
    }
    return Trace(panels, [_SCENE], out.steps, _LEGEND, summary, out.notes, result=tree)


def _add_arc(out: Recorder, tree: DependencyTree, word: int) -> None:
    names, head, label = word_names(tree.words), tree.heads[word - 1], tree.labels[word - 1]
    if out.with_questions:
        out.ask(which_head(tree, word))
    dependent: Phrase = ("right", quote(names[word]))
    text: list[Phrase]
    if head == 0:
        text = [dependent, " depends on no other word, so its head is ", ("left", names[0])]
    else:
        text = [("left", quote(names[head])), " is the head of ", dependent]
        if label in _RELATIONS:
            text.append(f", which is {_RELATIONS[label]} ({label})")
        elif label:
            text.append(f", and the arc has the label {quote(label)}")
    row_key = f"heads/{word - 1}"
    out.put(f"arcs/a{word}")
    out.put(row_key, str(word), tree.words[word - 1], str(head), label)
    marks: dict[str, Role] = {f"arcs/w{head}": "left", f"arcs/w{word}": "right"}
    marks |= {f"arcs/a{word}": "built", row_key: "built"}
    out.step("arc", *text, ".", marks=marks, adds=True)


def _show_phrase(out: Recorder, tree: DependencyTree, head: int) -> None:
    names, below = word_names(tree.words), descendants(tree.heads, head)
    if out.with_questions:
        out.ask(which_phrase(tree, head))
    pieces = [show_words([names[word] for word in run]) for run in _runs(sorted([head, *below]))]
    if len(pieces) == 1:
        phrase = f"the phrase {pieces[0]}"
    else:
        phrase = f"a phrase in {len(pieces)} pieces: {listed(pieces)}"
    marks: dict[str, Role] = {f"arcs/{kind}{word}": "right" for word in below for kind in "aw"}
    out.step(
        "phrase",
        ("left", quote(names[head])),
        " and ",
        ("right", "all that hangs from it"),
        f" make {phrase}.",
        marks=marks | {f"arcs/w{head}": "left"},
    )


def _runs(positions: Sequence[int]) -> list[list[int]]:
    """Cut rising positions into runs without a gap."""
    runs = [[positions[0]]]
    for before, position in pairwise(positions):
        if position > before + 1:
            runs.append([])
        runs[-1].append(position)
    return runs
