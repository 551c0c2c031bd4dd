"""The PCFG page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice, Text
from parsing.teaching.topic import ExerciseKind, Topic

ANNOTATION = Choice(
    "annotation", {"none": "Plain labels", "parent": "With parents", "refined": "Parents and more"}
)
SIBLINGS = Choice(
    "siblings", {"all": "Whole rules", "2": "Two siblings", "1": "One sibling", "0": "No sibling"}
)
UNKNOWN = Choice("unknown", {"shapes": "Unknown: by shape", "none": "Unknown: no parse"})
SMOOTHING = Text("smoothing", one_line=True)

TOPIC = Topic(
    folder=__package__,
    title="PCFG",
    group="Learning",
    order=420,
    about="Count a treebank's rules into a grammar, then smooth and annotate it.",
    fields=(*fields.TREEBANK, ANNOTATION, SIBLINGS, UNKNOWN, SMOOTHING, fields.WORDS),
    modes=("watch", "predict"),
    idea=(
        "A PCFG needs a probability for every rule, and a treebank can supply them: give each rule "
        "its share of its category's count. That takes all NPs to be alike, which they are not: "
        "naming each after its parent tells subjects from objects. Making long rules child by "
        "child admits rules never seen whole."
    ),
    recurrence="p(A → γ) = (count(A → γ) + λ) ÷ (count(A) + λ × the number of A's rules)",
    cost="One pass over the treebank.",
    source="learning/pcfg/estimation.py",
    task="Work out the probabilities of the rules.",
    exercises=(ExerciseKind("rule-estimation", "Rule estimation", order=210),),
)
