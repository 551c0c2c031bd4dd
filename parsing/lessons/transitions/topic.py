"""The Transitions page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import TREE, Choice, Number, Values
from parsing.teaching.samples import FileKind
from parsing.teaching.topic import ExerciseKind, Topic

TREE_NUMBER = Number("tree_number")
SYSTEM = Choice(
    "system",
    {
        "arc-standard": "Arc-standard",
        "arc-eager": "Arc-eager",
        "swap": "Swap",
        "lifting": "Lifting",
    },
)
TREE_FILES = FileKind(
    "tree",
    (".txt",),
    order=30,
    field=TREE,
    reader=f"{__package__}.lesson:trees_of",
    notation_list="parsing.trees.formats.reading:tree_notations",
)


def _can_drive(values: Values) -> bool:
    """A student can only drive towards a tree that is given, and lifting has no moves."""
    return values["origin"] == "typed" and values["system"] != "lifting"


TOPIC = Topic(
    folder=__package__,
    title="Transitions",
    group="Dependencies",
    order=210,
    about="Arc-standard, arc-eager and swap, by an oracle or a trained model.",
    takes=TREE_FILES,
    sample="ditransitive",
    opens_on="subject-and-object",
    fields=(TREE, TREE_NUMBER, SYSTEM, fields.ORIGIN, fields.WORDS, *fields.TREEBANK),
    modes=("watch", "predict", "drive", "fill"),
    can_drive=_can_drive,
    books={
        "parsewalk": "The table has the stack, the buffer and the move, such as LEFT-ARC:det.",
        "jm": (
            "The table has the step from 0, the stack, the word list, the action, such as LEFTARC, "
            "and the relation added. Arc-eager ends by emptying its stack."
        ),
    },
    idea=(
        "The task is to give each word its head, in one pass from left to right. Words move from "
        "a buffer onto a stack, and each move either shifts a word or links two. An oracle picks "
        "the moves for a known tree, and a trained model for a new sentence. Arc-standard "
        "attaches a word once it has all its dependents, and arc-eager as soon as it meets its "
        "head. Neither can build crossing arcs. For those, SWAP reorders the words, and lifting "
        "reshapes the tree before parsing and restores it afterwards."
    ),
    recurrence=(
        "             arc-standard               arc-eager\n"
        "SHIFT        σ | b β   ⟹ σ b | β        σ | b β   ⟹ σ b | β\n"
        "LEFT-ARC     σ a b | β ⟹ σ b | β, b→a   σ a | b β ⟹ σ | b β, b→a\n"
        "RIGHT-ARC    σ a b | β ⟹ σ a | β, a→b   σ a | b β ⟹ σ a b | β, a→b\n"
        "REDUCE                                  σ a | β   ⟹ σ | β\n"
        "SWAP         σ a b | β ⟹ σ b | a β\n\n"
        "Each side is stack | buffer. σ and β stand for their other words."
    ),
    cost="At most 2n moves for n words, and with swap O(n²).",
    source="dependency/transitions/systems.py",
    task="Build this tree. In each row, write a configuration and the move that is made in it.",
    blanks=("moves",),
    exercises=(
        ExerciseKind("arc-standard", "Arc-standard", order=80),
        ExerciseKind("arc-standard-table", "Arc-standard: a whole table", order=85),
        ExerciseKind("arc-eager", "Arc-eager", order=90),
        ExerciseKind("arc-eager-table", "Arc-eager: a whole table", order=95),
    ),
    warm_up=({"origin": "model"},),
)
