"""The Inside-outside page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice, Number, Text
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

SUMS = Choice("sums", {"sentence": "One sentence", "em": "EM"})
CORPUS = Text("corpus")
ROUNDS = Number("rounds", default=10, most=100)

TOPIC = Topic(
    folder=__package__,
    title="Inside-outside",
    group="Learning",
    order=430,
    about="Sum over all parses, see each span's posterior, and learn without trees.",
    takes=GRAMMAR_FILES,
    sample="attachment",
    opens_on="duck-eggs",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS, SUMS, CORPUS, ROUNDS),
    modes=("watch", "predict"),
    idea=(
        "How likely is a phrase, if every parse has its say? Inside sums over all that can lie "
        "under an entry, and outside over all that can lie round it. Their product sums over the "
        "parses that have the entry. That gives the expected count of each rule with no treebank "
        "at all, and EM divides those counts as if they had been seen."
    ),
    recurrence=(
        "in[A, i, j]  = Σ p(A → B C) × in[B, i, k] × in[C, k, j]\n"
        "out[B, i, k] = Σ p(A → B C) × out[A, i, j] × in[C, k, j]\n"
        "             + Σ p(A → C B) × out[A, h, k] × in[C, h, i]"
    ),
    cost="O(n³ · G) for each sentence and round, like CKY.",
    source="constituency/cky/inside_outside.py",
    task="Work out each of these. Three digits are enough.",
    exercises=(ExerciseKind("inside-outside", "Inside and outside", order=240),),
    warm_up=({},),
)
