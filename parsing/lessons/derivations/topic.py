"""The Derivations page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import GRAMMAR_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Derivations",
    group="Phrase structure",
    order=150,
    about="Leftmost and rightmost, and the work of each strategy.",
    takes=GRAMMAR_FILES,
    sample="attachment",
    opens_on="first-grammar",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS, fields.PARSE),
    modes=("watch", "predict"),
    idea=(
        "A derivation proves that a grammar allows a sentence. It begins with the start symbol, "
        "and rewrites one category at a time by a rule, until only words are left. A tree does not "
        "say in which order, so it has many derivations, but just one leftmost and one rightmost. "
        "A sentence is ambiguous if it has two leftmost derivations."
    ),
    recurrence=(
        "leftmost:   words A rest   ⇒   words γ rest    if A → γ\n"
        "rightmost:  rest A words   ⇒   rest γ words    if A → γ"
    ),
    cost="One step for each category in the tree, in either order.",
    source="constituency/derivations.py",
    task="Write the leftmost and the rightmost derivation.",
    blanks=("left", "right"),
    exercises=(ExerciseKind("derivations", "Derivations", order=50),),
)
