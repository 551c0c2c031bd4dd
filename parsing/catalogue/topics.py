"""Find the topics in lessons/, and gather what they declare. Nothing here names a topic."""

from importlib import import_module
from pkgutil import iter_modules

from parsing import lessons
from parsing.catalogue.course.topic import COURSE
from parsing.catalogue.lectures.topic import LECTURES
from parsing.catalogue.practice.topic import practice_topic
from parsing.teaching.samples import FileKind, Sample
from parsing.teaching.topic import Topic

_LESSONS: list[Topic] = [
    import_module(f"{lessons.__name__}.{folder.name}.topic").TOPIC
    for folder in iter_modules(lessons.__path__)
    if folder.ispkg
]

TOPICS = {
    topic.name: topic
    for topic in sorted(
        [*_LESSONS, COURSE, practice_topic(_LESSONS), LECTURES], key=lambda topic: topic.order
    )
}
PAGES = {name: topic for name, topic in TOPICS.items() if topic.group}

MENU = {
    group: [page for page in PAGES.values() if page.group == group]
    for group in dict.fromkeys(page.group for page in PAGES.values())
}
"""The pages in their groups, in the order of the navigation bar and the home page."""

FILE_KINDS: dict[str, FileKind] = {
    kind.name: kind
    for kind in sorted(
        {topic.takes for topic in TOPICS.values() if topic.takes}, key=lambda kind: kind.order
    )
}
FORMALISMS = {name: kind for name, kind in FILE_KINDS.items() if kind.formalism}


def samples(kind: str) -> dict[str, Sample]:
    """Return the samples of the kind of file that has this name."""
    return FILE_KINDS[kind].samples
