"""The steps of reading a dependency tree from its table: each row gives one arc."""

from parsing.support import limits
from parsing.support.findings import counted, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.events import arc_events
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Option, Picture, Pseudocode, Question, Trace, column, row
from parsing.trees.dependency import DependencyTree, arcs_of, show_arc, word_names

_CODE = {"row": "for each row:", "arc": "  draw word number HEAD → word number ID"}
_COLUMNS = (("ID", 1), ("word", 2.6), ("tag", 2), ("HEAD", 1.5), ("label", 2.2))


def narrate_columns(tree: DependencyTree, *, with_questions: bool = False) -> Trace:
    limits.PICTURE.check(4 * len(tree.words), "The tree")
    out, names, arcs = Recorder(with_questions), word_names(tree.words), arcs_of(tree.heads)
    labels = dict(zip(arcs, tree.labels, strict=True))
    tags = tree.tags or tree.fine_tags or ("",) * len(tree.words)
    for (head, word), tag in zip(arcs, tags, strict=True):
        out.append("table", str(word), tree.words[word - 1], tag, str(head), labels[head, word])
    out.reveal("arcs", (f"w{position}" for position in range(len(names))))
    out.step("row", "The table has a row for each word. HEAD is the ID of its head, and 0 is ROOT.")
    for head, word in arcs:
        if out.with_questions:
            out.ask(_which_arc(tree, word))
        out.put(f"arcs/a{word}")
        label = f", with the label {labels[head, word]}" if labels[head, word] else ""
        out.step(
            "arc",
            f"Row {word} has the HEAD {head}. That gives the arc ",
            ("built", show_arc(names, (head, word))),
            f"{label}.",
            marks={f"table/{word - 1}": "built", f"arcs/a{word}": "built"},
            adds=True,
            events=arc_events(names, (head, word)),
        )
    return Trace(
        {
            "arcs": Picture("The arcs", draw_arcs(names, labels)),
            "table": Log("The table", _COLUMNS),
            "code": Pseudocode(_CODE),
        },
        [row((5, "arcs"), (4, column((0, "code"), (1, "table"))))],
        out.steps,
        {"built": "being read"},
        counted(len(arcs), "arc"),
        out.notes,
        result=tree,
    )


def _which_arc(tree: DependencyTree, word: int) -> Question:
    names, head = word_names(tree.words), tree.heads[word - 1]
    arc = show_arc(names, (head, word))
    options = [
        Option(arc, True),
        Option(
            show_arc(names, (word, head)),
            False,
            f"That is the wrong way round. The row's own word, {quote(names[word])}, is the "
            "dependent, to which the arrow points.",
        ),
    ]
    for other in (head + 1, head - 1):
        if 0 <= other < len(names) and other != word:
            why = f"{quote(names[other])} has the ID {other}, but the row's HEAD is {head}."
            options.append(Option(show_arc(names, (other, word)), False, why))
    return pick(
        [f"Which arc does row {word} give?"],
        options,
        [f"Its HEAD is {head}. The words are numbered from 1, and 0 is ROOT."],
        f"{arc}.",
        {f"table/{word - 1}": "built"},
    )
