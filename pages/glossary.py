"""The glossary: every term of the course, with the lesson that introduces it."""

from parsing.catalogue.course.outline import course
from parsing.ui.component import Component, mount
from parsing.ui.frame import surroundings

_LIST = Component(
    "glossary_list", ("dom.js", "bar.js", "theme.css"), ("glossary_list.js", "glossary_list.css")
)

with surroundings(title="Glossary"):
    entries = [
        (term, name, lesson.title)
        for name, _, _, lesson in course().values()
        for term in lesson.terms
    ]
    mount(_LIST, sorted(entries, key=lambda entry: entry[0].name.casefold()))
