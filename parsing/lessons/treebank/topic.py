"""The Treebank page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice, Text
from parsing.teaching.topic import ExerciseKind, Topic

STRUCTURE = Choice("structure", {"phrases": "Phrases", "dependencies": "Dependencies"})
QUERY = Text("query", one_line=True)
ONLY = Choice("only", {"all": "All", "crossing": "Non-projective", "traces": "With traces"})

TOPIC = Topic(
    folder=__package__,
    title="Treebank",
    group="Learning",
    order=410,
    about="Browse, search and convert trees, follow their traces, and count their rules.",
    fields=(*fields.TREEBANK, STRUCTURE, QUERY, ONLY, fields.MATCH, fields.SHOWN),
    modes=("watch", "predict"),
    idea=(
        "Nobody can write down all the rules of a language, so parsers learn from a treebank: "
        "sentences with their trees. Phrase trees become dependency trees once each phrase has a "
        "head child: the head words of the other children depend on its head word. The way back "
        "gives each word a phrase, which works only if no arcs cross."
    ),
    recurrence=(
        "head word of a phrase = head word of its head child\n"
        "an arc is non-projective if its head does not dominate some word under it"
    ),
    cost="Linear in the size of the treebank.",
    source="trees/heads.py",
    task="Read the tree, find its head words by the head rules, and make its arcs.",
    exercises=(ExerciseKind("treebank", "Reading a treebank", order=200),),
)
