"""The CCG page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice
from parsing.teaching.samples import formalism_files
from parsing.teaching.topic import ExerciseKind, Topic

COMBINATORS = (
    "forward_application",
    "backward_application",
    "forward_composition",
    "backward_composition",
    "forward_raising",
    "backward_raising",
    "crossed",
    "substitution",
    "coordination",
)
SWITCHES = tuple(Choice(name, {"on": "On", "off": "Off"}) for name in COMBINATORS)
NORMAL = Choice("normal", {"off": "All derivations", "on": "Normal form"})

TOPIC = Topic(
    folder=__package__,
    title="CCG",
    group="Beyond",
    order=530,
    about="Combine categories by application, composition and type raising.",
    takes=formalism_files(
        __package__, ".ccg", order=70, recogniser="parsing.formalisms.recognition:is_ccg"
    ),
    sample="transitive",
    opens_on="application",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        *SWITCHES,
        NORMAL,
        fields.PARSE,
        fields.ITEMS,
        fields.TREES,
    ),
    modes=("watch", "predict"),
    idea=(
        "In “Ada grows and Tom sells plums”, “and” joins two runs of words that no ordinary tree "
        "has as phrases. Combinatory categorial grammar gives such runs a category. A word's "
        "category says what it seeks, on which side, and what it then becomes, and a few general "
        "rules combine them. Composition and type raising also give one reading many derivations, "
        "of which the normal form keeps one."
    ),
    recurrence=(
        "application:   X/Y Y ⟹ X              Y X\\Y ⟹ X\n"
        "composition:   X/Y Y/Z ⟹ X/Z          Y\\Z X\\Y ⟹ X\\Z\n"
        "type raising:  X ⟹ T/(T\\X)            X ⟹ T\\(T/X)\n"
        "coordination:  X conj X ⟹ X"
    ),
    cost="O(n³) pairs of cells for n words, times the pairs of categories in them.",
    source="formalisms/ccg/chart.py",
    task="Derive the sentence, with a line and the rule's sign for each step.",
    blanks=("derivation",),
    exercises=(ExerciseKind("ccg", "CCG", order=340),),
)
