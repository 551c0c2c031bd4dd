"""The Normal form page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Normal form",
    group="Grammars",
    order=320,
    about="Convert to Chomsky normal form, stage by stage.",
    takes=GRAMMAR_FILES,
    sample="empty-rules",
    opens_on="three-children",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS),
    modes=("watch", "predict"),
    idea=(
        "CKY joins two phrases at a time, but people write rules of any length. So the grammar is "
        "converted into one with the same sentences, in which each rule has two categories or one "
        "word on its right. Each stage removes one kind of rule. The order matters: long rules are "
        "cut before empty ones go, since a rule with k children that can be empty would otherwise "
        "turn into 2ᵏ rules."
    ),
    recurrence=(
        "long:   A → B C D            becomes  A → X D, X → B C\n"
        "empty:  A → B C, C → ε       becomes  A → B C, A → B\n"
        "unary:  A → B, B → γ         becomes  A → γ, B → γ"
    ),
    cost=(
        "A grammar of size G grows to O(G²) at most, and only the unary stage is more than linear."
    ),
    source="grammar/normal_form.py",
    task="Bring the grammar to Chomsky normal form.",
    blanks=("rules",),
    exercises=(ExerciseKind("normal-form", "Normal form", order=60),),
)
