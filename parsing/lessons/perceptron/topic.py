"""The Perceptron page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice, Number, Text
from parsing.teaching.topic import ExerciseKind, Topic

FIRST_SENTENCE = Number("first_sentence")
ARC_FEATURES = Choice("arc_features", {"all": "All features", "tags": "Tags only"}, in_app="tags")
START_WEIGHTS = Text("start_weights")

TOPIC = Topic(
    folder=__package__,
    title="Perceptron",
    group="Learning",
    order=440,
    about="Learn arc scores from mistakes, and compare six trainers.",
    fields=(
        *fields.TREEBANK,
        fields.TRAINER,
        fields.DECODER,
        FIRST_SENTENCE,
        ARC_FEATURES,
        START_WEIGHTS,
        fields.WORDS,
    ),
    modes=("watch", "predict"),
    idea=(
        "A decoder needs a score for every arc, and these can be learnt from mistakes. An arc's "
        "score is the sum of its features' weights. Parse a training sentence, then raise the "
        "features of the gold arcs and lower those of the arcs that took their place. Voting and "
        "averaging steady the last weights, MIRA sizes each step, and a CRF weighs all trees at "
        "once."
    ),
    recurrence="w ← w + step × (features of the gold tree − features of the predicted tree)",
    cost="One parse for each sentence and pass.",
    source="learning/graph/trainers.py",
    task="Follow the updates.",
    exercises=(ExerciseKind("perceptron", "Perceptron", order=250),),
)
