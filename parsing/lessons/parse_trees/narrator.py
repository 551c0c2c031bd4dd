"""Build a given tree over its words, from the lowest nodes up."""

from collections.abc import Sequence

from parsing.support.findings import counted, listed
from parsing.trace.drawing.forest import Forest
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Option, Picture, Question, Role, Strip, Trace, column
from parsing.trace.wording import show_words
from parsing.trees.phrase import Tree

# What the usual labels stand for.
_NAMES = {
    "S": "a sentence",
    "NP": "a noun phrase",
    "VP": "a verb phrase",
    "PP": "a prepositional phrase",
    "N": "a noun",
    "V": "a verb",
    "P": "a preposition",
    "D": "a determiner",
    "Det": "a determiner",
    "Adj": "an adjective",
    "Adv": "an adverb",
}


def narrate_tree(tree: Tree, *, with_questions: bool) -> Trace:
    words, out = tree.words(), Recorder(with_questions)
    forest = Forest(words)
    subtrees = forest.number_tree(tree)
    out.reveal("tree", (f"n{position}" for position in range(len(words))))
    out.step("", f"The sentence is a row of {counted(len(words), 'word')}: {show_words(words)}.")
    for number in sorted(subtrees, key=lambda number: forest.nodes[number].level):
        (label, start, end), *children = forest.outline(number)
        name = f"{_NAMES[label]} ({label})" if label in _NAMES else label
        is_phrase = any(isinstance(child, Tree) for child in subtrees[number].children)
        if out.with_questions and is_phrase and start < end:
            out.ask(_which_words(words, name, start, end))
        out.reveal("tree", (f"n{number}", f"e{number}"))
        out.put("brackets/0", str(subtrees[number]))
        marks: dict[str, Role] = {f"tree/n{position}": "left" for position in range(start, end)}
        marks |= {f"tree/n{number}": "built", f"tree/e{number}": "built"}
        parts = listed([part for part, _, _ in children])
        made_of = f" It is made of {parts}." if is_phrase else ""
        covered = show_words(words[start:end]) if start < end else "An empty place"
        out.step(
            "", ("left", covered), " is ", ("built", name), f".{made_of}", marks=marks, adds=True
        )
    return Trace(
        {"tree": Picture("The tree", forest.draw()), "brackets": Strip("Brackets", large=True)},
        [column((4, "tree"), (0, "brackets"))],
        out.steps,
        {"built": "new node", "left": "its words"},
        f"{counted(len(subtrees), 'node')} over {counted(len(words), 'word')}",
        out.notes,
        result=tree,
    )


def _which_words(words: Sequence[str], name: str, start: int, end: int) -> Question:
    options = [Option(" ".join(words[start:end]), True)]
    for other in (end - 2, end - 1, end + 1, end + 2):
        if not start < other <= len(words):
            continue
        if other < end:
            why = f"That stops too soon: {show_words(words[other:end])} belongs to it as well."
        else:
            why = f"That goes too far: {show_words(words[end:other])} lies outside this phrase."
        options.append(Option(" ".join(words[start:other]), False, why))
    return pick(
        [
            f"The next node is {name}. It starts at ",
            ("left", show_words([words[start]])),
            ". Which words does it cover?",
        ],
        options,
        [f"It covers {counted(end - start, 'word')}."],
        f"It covers {show_words(words[start:end])}.",
        {f"tree/n{start}": "left"},
    )
