"""“Is it projective?”: its fields, its entry on the Practice page, and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice
from parsing.teaching.topic import ExerciseKind, Topic

SHOWN = Choice(
    "shown",
    {"tests": "The arcs, and a test of each", "arcs": "The arcs", "heads": "Only the heads"},
)

TOPIC = Topic(
    folder=__package__,
    title="Is it projective?",
    fields=(fields.TREE, SHOWN),
    idea=(
        "Some parsers can build only trees of a certain shape, and this test tells which. "
        "Draw the arcs above the words, with ROOT in front. The tree is projective if no two "
        "cross. Then each word with all that hangs from it is an unbroken stretch of the "
        "sentence, as Eisner's algorithm and the parsers with a stack need."
    ),
    recurrence="arcs over s…t and u…v cross  if  s < u < t < v",
    cost="O(n²) time for n words, by trying each pair of arcs.",
    source="dependency/projectivity.py",
    task="Is this tree projective?",
    exercises=(ExerciseKind("projectivity", "Is it projective?", order=120),),
)
