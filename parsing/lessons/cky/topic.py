"""The CKY page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

EMPTY_SPLITS = fields.Choice(
    "empty_splits",
    {"show": "Show every split", "skip": "Skip splits with an empty side"},
    in_app="skip",
)

TOPIC = Topic(
    folder=__package__,
    title="CKY",
    group="Phrase structure",
    order=110,
    about="Fill a chart with every phrase, then read off the best tree.",
    takes=GRAMMAR_FILES,
    sample="attachment",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        fields.WEIGHTS,
        fields.DETAIL,
        EMPTY_SPLITS,
        fields.PARSE,
        fields.TREES,
    ),
    modes=("watch", "predict", "fill"),
    books={
        "parsewalk": "The chart is a pyramid over the words, filled row by row from narrow spans "
        "to wide ones.",
        "jm": "The chart is the upper triangle of a table, filled column by column from left to "
        "right, and each column from the bottom up.",
    },
    idea=(
        "A sentence can have too many trees to try one by one, but they share their phrases. CKY "
        "finds each phrase once, and writes it in a chart. A phrase is two smaller phrases side by "
        "side, so it works out every one-word span, then every two-word span, and so on. With "
        "weights, it keeps only the best way to build each category over each span: a larger "
        "phrase can never gain by using a worse one."
    ),
    recurrence=(
        "best[A, i, j] = the most, over rules A → B C and splits i < k < j, of\n"
        "    p(A → B C) × best[B, i, k] × best[C, k, j]"
    ),
    cost="O(n³ · G) time and O(n²) cells, for n words and a grammar of size G.",
    source="constituency/cky/cky.py",
    task="Fill the chart with each span's categories, and with weights the best of each.",
    blanks=("chart",),
    exercises=(
        ExerciseKind("cky", "CKY", order=10),
        ExerciseKind("cky-chart", "CKY: a whole chart", order=15),
    ),
)
