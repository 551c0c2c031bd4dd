"""The Spanning tree page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import TABLE_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Spanning tree",
    group="Dependencies",
    order=230,
    about="Chu-Liu-Edmonds: take the best arcs, contract their cycles, and expand them again.",
    takes=TABLE_FILES,
    sample="one-cycle",
    fields=(
        fields.TABLE,
        fields.ROOTS,
        fields.ORIGIN,
        fields.WORDS,
        fields.TRAINER,
        fields.DECODER,
        *fields.TREEBANK,
    ),
    modes=("watch", "predict"),
    books={
        "parsewalk": (
            "An arc into a cycle loses the score of the arc that it would replace, and gains that "
            "of the whole cycle."
        ),
        "jm": (
            "Each node's best incoming score is subtracted from all the arcs into it, so the "
            "chosen arcs score 0."
        ),
    },
    idea=(
        "Each possible arc has a score, and the task is to find the tree with the highest total, "
        "even if its arcs cross. Give each word its best head. If that makes a tree, no tree is "
        "better. If it makes a cycle, some best tree has all of that cycle but one arc. So "
        "contract the cycle into one node, solve the smaller problem, and let the arc that enters "
        "the cycle decide which of the cycle's arcs is dropped."
    ),
    recurrence=(
        "Adding the cycle:\n"
        "score(u → cycle) = the maximum, over words v in the cycle, of\n"
        "    score(u → v) − score(the cycle's arc into v) + score(cycle)\n\n"
        "Subtracting the best:\n"
        "score′(u → v) = score(u → v) − score(the best arc into v)\n"
        "score(u → cycle) = the maximum, over words v in the cycle, of score′(u → v)"
    ),
    cost="O(n²) time for n words: at most n contractions, in which each node is merged once.",
    source="dependency/spanning_tree/chu_liu_edmonds.py",
    task="Find the best tree with Chu-Liu-Edmonds.",
    exercises=(ExerciseKind("spanning-tree", "Spanning tree", order=110),),
)
