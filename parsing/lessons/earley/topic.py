"""The Earley page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Earley",
    group="Phrase structure",
    order=130,
    about="Predict, scan and complete, from left to right.",
    takes=GRAMMAR_FILES,
    sample="attachment",
    opens_on="first-grammar",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        fields.WEIGHTS,
        fields.ITEMS,
        fields.PARSE,
        fields.TREES,
    ),
    modes=("watch", "predict"),
    books={
        "parsewalk": "Items are numbered from 1, and each shows the position where it starts.",
        "jm": (
            "States S0, S1, … have spans [i,j] and stand in Chart[j]. The chart opens with a dummy "
            "state, and the Scanner adds a word's part of speech in one go."
        ),
    },
    idea=(
        "CKY needs rules of at most two symbols, and builds phrases that the words before them "
        "rule out. Earley's algorithm takes any context-free grammar as it is. It goes through the "
        "sentence once, and at each position lists the rules that are under way, with a dot for "
        "how far each has got. It starts only rules that something is waiting for, and lists no "
        "item twice, which makes left recursion harmless."
    ),
    recurrence=(
        "predict:   A → α • B β [i] at j                   ⟹  B → • γ [j] at j\n"
        "scan:      A → α • w β [i] at j, and w is next    ⟹  A → α w • β [i] at j+1\n"
        "complete:  B → γ • [k] at j, A → α • B β [i] at k ⟹  A → α B • β [i] at j"
    ),
    cost="O(n³) time for n words, and O(n²) for a grammar without ambiguity.",
    source="constituency/earley.py",
    task="List the chart's items, column by column. Give each its operation and its sources.",
    blanks=("listing",),
    exercises=(ExerciseKind("earley", "Earley", order=30),),
)
