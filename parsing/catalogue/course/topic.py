"""The description of the Course page. It has no fields, because its address names a lesson."""

from parsing.teaching.topic import Topic

COURSE = Topic(
    folder=__package__,
    title="Course",
    group="Course",
    order=950,
    about="Short lessons that lead from the first tree to a parser of your own.",
)
