"""The description of the topic that builds a given tree from triangles and trapezoids."""

from parsing.teaching import fields
from parsing.teaching.topic import Topic

TOPIC = Topic(
    folder=__package__,
    title="Half-trees",
    fields=(fields.TREE,),
    modes=("watch", "predict"),
    source="dependency/eisner/eisner.py",
)
