"""The description of the topic that shortens a sentence by deleting constituents."""

from parsing.teaching import fields
from parsing.teaching.topic import Topic

TOPIC = Topic(
    folder=__package__,
    title="Shortening a sentence",
    fields=(
        fields.BRACKETS,
        fields.Text("labels_to_delete", default="PP Adj Adv", one_line=True),
        fields.Text("words_to_delete", one_line=True),
    ),
    modes=("watch", "predict"),
)
