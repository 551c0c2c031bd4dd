"""The Filtering page: its menu entry, its fields and its explanation."""

from parsing.support import limits
from parsing.teaching import fields
from parsing.teaching.fields import Choice, Number, Text
from parsing.teaching.samples import formalism_files
from parsing.teaching.topic import ExerciseKind, Topic

EXPOSURE = Choice("exposure", {"marked": "As marked", "one": "One head"})
NARRATION = Choice(
    "narration", {"phrases": "Best parse", "search": "Search"}, preferred="search", in_app="phrases"
)
CAP = Number("cap", default=500)
MARKED = Text("marked")
GOVERNOR = Number("governor", default=2, most=limits.PAGE_WORDS.most + 1)
DEPENDENT = Number("dependent", most=limits.PAGE_WORDS.most)

TOPIC = Topic(
    folder=__package__,
    title="Filtering",
    group="Beyond",
    order=550,
    about="Find phrases and dependencies together, even where the arcs cross.",
    takes=formalism_files(
        __package__,
        ".cffg",
        order=40,
        recogniser="parsing.formalisms.recognition:is_filtering_grammar",
    ),
    sample="extraposed",
    opens_on="one-crossing",
    fields=(
        fields.GRAMMAR,
        fields.SENTENCE,
        NARRATION,
        EXPOSURE,
        CAP,
        fields.ITEMS,
        MARKED,
        GOVERNOR,
        DEPENDENT,
        fields.TREES,
    ),
    modes=("watch", "predict"),
    idea=(
        "If each phrase has one head word, no two arcs can cross, yet real sentences have arcs "
        "that do. A filtering grammar lets a phrase keep several words open to arcs from outside. "
        "A rule puts a star on each child whose words stay open, or exposed. Any other child is "
        "hidden, and its words must get their heads within the rule. So the phrases decide which "
        "arcs are allowed, and the arc scores choose among those. A* finds the best pair of trees."
    ),
    recurrence=(
        "a phrase exposes all the words that its starred children expose\n"
        "a hidden child's open words take their heads from each other, or from those\n"
        "priority = score so far + the best phrases around + the best arc into each headless word"
    ),
    cost=(
        "O(n⁵) time for n words, with one star in each rule. With more it can be exponential, so "
        "the chart has a cap."
    ),
    source="formalisms/filtering/agenda.py",
    task="List the items as they enter the chart, with their exposed words, and draw both trees.",
    blanks=("chart",),
    exercises=(ExerciseKind("filtering", "Filtering", order=360),),
    warm_up=({},),
)
