"""The description of the topic that builds a given dependency tree, arc by arc."""

from parsing.teaching import fields
from parsing.teaching.topic import Topic

TOPIC = Topic(
    folder=__package__,
    title="Dependency trees",
    fields=(fields.TREE,),
    modes=("watch", "predict"),
    source="trees/dependency.py",
)
