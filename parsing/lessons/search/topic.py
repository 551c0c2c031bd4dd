"""The Search page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

METHOD = Choice(
    "method",
    {
        "exhaustive": "Exhaustive",
        "beam": "Beam",
        "global": "Global",
        "coarse-to-fine": "Coarse-to-fine",
        "astar": "A*",
    },
    preferred="beam",
)
_THRESHOLDS = "0 1e-8 1e-6 1e-5 0.0001 0.001 0.01 0.03 0.1 0.3 0.6 1"
THRESHOLD = Choice(
    "threshold", {share: f"Prune < {share}" for share in _THRESHOLDS.split()}, preferred="0.03"
)

TOPIC = Topic(
    folder=__package__,
    title="Search",
    group="Phrase structure",
    order=160,
    about="Prune the chart or search it best first, and see what that saves and loses.",
    takes=GRAMMAR_FILES,
    sample="annotated",
    opens_on="noun-or-verb",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS, METHOD, THRESHOLD),
    modes=("watch", "predict"),
    idea=(
        "With a large grammar CKY is slow, and most of what it builds is in no good parse. A "
        "search judges each item by its own weight, called its inside, times a guess at the rest "
        "of the tree. Pruning drops the items that then fall below a threshold, and may lose the "
        "best parse. A* takes the most promising item first, and loses nothing if its guess is "
        "never too low."
    ),
    recurrence=(
        "beam:            prior(A) × in[A, i, j]                    against the cell's best\n"
        "global:          before[i] × prior(A) × in[A, i, j] × after[j]   against the best row\n"
        "coarse-to-fine:  in × out of plain A over i, j             against P(sentence)\n"
        "A*:              in[A, i, j] × estimate[A, i, j]           highest first"
    ),
    cost="O(n³ · G) at worst, like CKY. Work is counted in rule applications.",
    source="constituency/search/search.py",
    task="Follow the search, and decide as it does.",
    exercises=(ExerciseKind("search", "Beam search", order=65),),
    warm_up=({},),
)
