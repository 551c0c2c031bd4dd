"""The Top-down page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Top-down",
    group="Phrase structure",
    order=140,
    about="Guess from the start symbol, and survive left recursion.",
    takes=GRAMMAR_FILES,
    sample="coordination",
    opens_on="first-grammar",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS, fields.TREES),
    modes=("watch", "predict"),
    idea=(
        "Given a grammar and a sentence, which rules build its tree? A top-down parser finds out "
        "by guessing. It begins with the start symbol, and keeps rewriting the leftmost category "
        "until a word comes up that it can check. After a wrong guess it goes back to its last "
        "choice. A left-recursive rule could be guessed for ever, so a guess is given up when it "
        "needs more words than are left."
    ),
    recurrence=(
        "expand:  to find A α, words β      ⟹   γ α, β    if A → γ\n"
        "match:   to find w α, words w β    ⟹   α, β"
    ),
    cost="Exponential time at worst, because the same phrase is found again after each undo.",
    source="constituency/top_down.py",
    task="Write the leftmost derivation that the parser ends with.",
    blanks=("derivation",),
    exercises=(ExerciseKind("top-down", "Top-down", order=40),),
)
