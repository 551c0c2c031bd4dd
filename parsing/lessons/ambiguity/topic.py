"""The description of the topic that sets the parses of a sentence side by side."""

from parsing.teaching import fields
from parsing.teaching.topic import Topic

TOPIC = Topic(
    folder=__package__,
    title="Ambiguity",
    fields=(fields.GRAMMAR, fields.SENTENCE, fields.WEIGHTS),
    modes=("watch", "predict"),
)
