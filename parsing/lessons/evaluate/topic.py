"""The Evaluate page: its menu entry, its fields and its explanation."""

from parsing.support import limits
from parsing.teaching import fields
from parsing.teaching.fields import Choice, Number, Text, Values
from parsing.teaching.topic import ExerciseKind, Topic

SYSTEMS = Choice(
    "systems",
    {
        "example": "One sentence",
        "phrases": "Two PCFGs",
        "dependencies": "Two dependency parsers",
        "files": "Your files",
    },
    preferred="phrases",
    in_app="example",
)
GOLD = Text("gold", limit=limits.TREEBANK_FILE)
PREDICTED = Text("predicted", limit=limits.TREEBANK_FILE)
RIVAL = Text("rival", limit=limits.TREEBANK_FILE)
LONGEST = Number("longest", default=limits.WORDS.most)
JUDGED = Choice("judged", {"first": "First", "second": "Second"})


def _unused(values: Values) -> tuple[Text, ...]:
    """The page scores its example, the user's files, or two models of a treebank."""
    if values["systems"] == "example":
        return GOLD, PREDICTED, RIVAL, fields.OWN_PHRASES, fields.OWN_DEPENDENCIES
    if values["systems"] == "files":
        return fields.OWN_PHRASES, fields.OWN_DEPENDENCIES
    return GOLD, PREDICTED, RIVAL, *fields.unused_treebanks(values)


TOPIC = Topic(
    folder=__package__,
    title="Evaluate",
    group="Learning",
    order=450,
    about="PARSEVAL and attachment scores, and whether a difference is luck.",
    fields=(
        SYSTEMS,
        *fields.TREEBANK,
        GOLD,
        PREDICTED,
        RIVAL,
        LONGEST,
        JUDGED,
        fields.MATCH,
        fields.SHOWN,
    ),
    modes=("watch", "predict"),
    unused=_unused,
    idea=(
        "To tell how good a parser is, compare its trees with gold trees, part by part. A bracket "
        "is right if the gold tree has its label over the same words. A word is right if it has "
        "its gold head. To see whether two systems really differ, swap their parses of each "
        "sentence at random, and count how often the gap is as large as it was."
    ),
    recurrence=(
        "precision = right ÷ proposed    recall = right ÷ gold    F1 = 2PR ÷ (P + R)\n"
        "UAS = right heads ÷ words       LAS = right heads with right labels ÷ words"
    ),
    cost="Linear in the number of sentences, for each of 10,000 shuffles.",
    source="learning/evaluation/parseval.py",
    exercises=(
        ExerciseKind("parseval", "PARSEVAL", order=220),
        ExerciseKind("attachment-scores", "Attachment scores", order=230),
    ),
)
