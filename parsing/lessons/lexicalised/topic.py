"""The Lexicalised page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.fields import Choice, Text
from parsing.teaching.samples import formalism_files
from parsing.teaching.topic import ExerciseKind, Topic

HEADS = Choice("heads", {"kept": "With heads", "erased": "Without"})
CONTRAST = Text("contrast", one_line=True)

TOPIC = Topic(
    folder=__package__,
    title="Lexicalised",
    group="Beyond",
    order=520,
    about="Pass head words up the tree, tell who bit whom, and pay for it in data.",
    takes=formalism_files(
        __package__, ".lcfg", order=60, recogniser="parsing.formalisms.recognition:is_lexicalised"
    ),
    sample="biting",
    opens_on="hunting",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        HEADS,
        CONTRAST,
        fields.TREES,
        *fields.TREEBANK,
        fields.MATCH,
    ),
    modes=("watch", "predict"),
    idea=(
        "A plain PCFG chooses each word knowing only its tag, so it cannot tell that dogs bite "
        "men more often than men bite dogs. Let each phrase carry the word of its head child, and "
        "a rule can name two words at once. Most such rules are never seen, even in a large "
        "treebank."
    ),
    recurrence=(
        "best[A(h), i, j] = the most, over rules, splits k and words d, of\n"
        "    p(A(h) → B(h) C(d)) × best[B(h), i, k] × best[C(d), k, j],  and its mirror image"
    ),
    cost="O(n⁵) time for n words: three positions and two head words.",
    source="formalisms/lexicalised/chart.py",
    task="Fill the chart with each span's categories, their head words and any weights.",
    blanks=("chart",),
    exercises=(ExerciseKind("lexicalised", "Lexicalised", order=310),),
)
