"""The description of the topic that builds a bracketed tree, phrase by phrase."""

from parsing.teaching import fields
from parsing.teaching.topic import Topic

TOPIC = Topic(
    folder=__package__,
    title="Parse trees",
    fields=(fields.BRACKETS,),
    modes=("watch", "predict"),
)
