"""The Features page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import formalism_files
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Features",
    group="Beyond",
    order=510,
    about="Unify feature structures, and see which clash stops a sentence.",
    takes=formalism_files(
        __package__,
        ".fcfg",
        order=50,
        recogniser="parsing.formalisms.recognition:is_feature_grammar",
        notation_list="parsing.formalisms.features.notation:feature_notations",
    ),
    sample="agreement",
    opens_on="number",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.ITEMS, fields.TREES),
    modes=("watch", "predict"),
    idea=(
        "To refuse “these dog barks”, a plain grammar needs a copy of each rule for each number, "
        "and again for each person and case. A feature grammar writes the rule once. Its "
        "categories have features, such as number, and a rule may leave their values as variables. "
        "A phrase fits a rule if the two can be unified: merged, with no feature getting two "
        "values."
    ),
    recurrence=(
        "A → α • B β over i…k, and C over k…j  ⟹  (A → α B • β)σ over i…j\n"
        "    if σ is the most general binding under which B and C unify"
    ),
    cost=(
        "O(n³) unifications for n words, times a factor that can be exponential in the number of "
        "features."
    ),
    source="formalisms/features/chart.py",
    task="Fill the chart with each span's categories and their features.",
    blanks=("chart",),
    exercises=(ExerciseKind("unification", "Unification", order=320),),
)
