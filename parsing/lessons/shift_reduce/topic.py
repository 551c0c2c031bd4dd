"""The Shift-reduce page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

STRATEGY = Choice("strategy", {"follow": "Follow", "greedy": "Greedy", "backtracking": "Backtrack"})
GOAL = Choice("goal", {"any": "Any parse", "chosen": "One parse"})

TOPIC = Topic(
    folder=__package__,
    title="Shift-reduce",
    group="Phrase structure",
    order=120,
    about="Build a tree on a stack, run into a dead end, and back out of it.",
    takes=GRAMMAR_FILES,
    sample="attachment",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        fields.WEIGHTS,
        STRATEGY,
        GOAL,
        fields.PARSE,
        fields.TREES,
    ),
    modes=("watch", "predict", "drive", "fill"),
    idea=(
        "Given a grammar and a sentence, a shift-reduce parser builds the tree from the words up, "
        "in one reading from left to right. It keeps the finished pieces on a stack. Each move "
        "either takes the next word (shift), or joins the pieces on top by a rule (reduce). Where "
        "several moves are possible there is a conflict, and the right one may depend on words "
        "that are still to come."
    ),
    recurrence=(
        "shift:   stack σ, buffer w β    ⟹   σ w, β\n"
        "reduce:  stack σ γ, buffer β    ⟹   σ A, β    if A → γ"
    ),
    cost=(
        "One move for each node of the tree, if no choice is wrong. Backtracking can take "
        "exponential time."
    ),
    source="constituency/shift_reduce.py",
    task="List the parser's moves, with the stack and the buffer after each.",
    blanks=("moves",),
    exercises=(ExerciseKind("shift-reduce", "Shift-reduce", order=20),),
)
