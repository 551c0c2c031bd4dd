"""The Eisner page: its menu entry, its fields and its explanation."""

from parsing.teaching import fields
from parsing.teaching.samples import TABLE_FILES
from parsing.teaching.topic import ExerciseKind, Topic

TOPIC = Topic(
    folder=__package__,
    title="Eisner",
    group="Dependencies",
    order=220,
    about="Join triangles and trapezoids into the best tree without crossing arcs.",
    takes=TABLE_FILES,
    sample="one-cycle",
    fields=(
        fields.TABLE,
        fields.ROOTS,
        fields.DETAIL,
        fields.TREES,
        fields.ORIGIN,
        fields.WORDS,
        fields.TRAINER,
        fields.DECODER,
        *fields.TREEBANK,
    ),
    modes=("watch", "predict"),
    idea=(
        "Each possible arc has a score, and the task is to find the projective tree with the "
        "highest total, without trying every tree. As in CKY, a chart keeps the best piece for "
        "each span. Each head collects its left and its right dependents separately, so every "
        "piece has its head at one end, and the chart need not record where the head is. Two "
        "facing triangles (complete spans, C) and an arc make a trapezoid (an incomplete span, "
        "I). A trapezoid and its dependent's other triangle make a larger triangle."
    ),
    recurrence=(
        "I[s→t] = the maximum, over s ≤ r < t, of  C[s→r] + C[r+1←t] + arc(s, t)\n"
        "C[s→t] = the maximum, over s < r ≤ t, of  I[s→r] + C[r→t]\n"
        "and their mirror images"
    ),
    cost="O(n³) time and O(n²) space for n words. CKY with a head in each cell would take O(n⁵).",
    source="dependency/eisner/eisner.py",
    task="Fill the four tables, with s going down and t across, and read off the best tree.",
    blanks=("t00", "t01", "t10", "t11"),
    exercises=(ExerciseKind("eisner", "Eisner", order=100),),
    warm_up=({"origin": "model"},),
)
