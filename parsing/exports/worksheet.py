"""A worksheet to print, with its answer key on a page of its own."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from parsing import player
from parsing.exports.drawing.grids import entry_widths, levelled
from parsing.exports.drawing.lettering import width_of
from parsing.exports.drawing.styles import Snapshot, Style
from parsing.exports.offline import html_page
from parsing.exports.snapshot import grid_snapshot, picture_snapshot
from parsing.exports.steps import Contents, panel_contents, panels_in
from parsing.exports.svg import write_svg
from parsing.exports.tables import full_table
from parsing.support.bidi import isolated
from parsing.teaching.lesson import Lesson
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.drawing.figures import FONT_SIZE, Drawing, Label, text_width
from parsing.trace.drawing.forest import draw_tree
from parsing.trace.trace import Grid, Log, Picture, Question, Step, Trace, plain
from parsing.trees.dependency import DependencyTree, arcs_of, word_names
from parsing.trees.phrase import Tree

_SPARE_ROWS = 2  # so that the table does not give away how many moves there are
_OVERHANG = 10  # how much of the gaps beside it a label may take


def write_worksheet(lesson: Lesson) -> str:
    """Ask the student to fill the lesson's blank panels, or if it has none, to answer questions."""
    questions = [question for step in lesson.trace.steps for question in step.questions]
    front, key = "".join(_student_page(lesson, questions)), "".join(_answer_key(lesson, questions))
    body = f"<main><article>{front}</article><article>{key}</article></main>"
    return html_page(f"{lesson.title}: worksheet", player.joined("worksheet.css"), body)


def _student_page(lesson: Lesson, questions: Sequence[Question]) -> list[str]:
    trace = lesson.trace
    return [
        _tag("h1", lesson.title),
        '<p class="name">Name:</p>',
        *(_tag("p", paragraph) for paragraph in lesson.task.splitlines()),
        '<div class="panels">',
        *(_section(name, _tag("pre", text.strip())) for name, text in lesson.givens.items()),
        *(_panel(trace, trace.steps[:1], name) for name in _given_panels(lesson)),
        '</div><div class="panels">',
        *(_panel(trace, trace.steps[:1], name, blank=True) for name in lesson.blanks),
        "</div>",
        "" if lesson.blanks else _numbered_list(map(_question, questions)),
    ]


def _answer_key(lesson: Lesson, questions: Sequence[Question]) -> list[str]:
    trace = lesson.trace
    result_is_drawn = any(isinstance(trace.panels[name], Picture) for name in lesson.blanks)
    key = [
        _tag("h1", f"{lesson.title}: answer key"),
        _tag("p", plain(trace.steps[-1].text)),
        '<div class="panels">',
        *(_panel(trace, trace.steps, name) for name in lesson.blanks),
        *map(_result, [] if result_is_drawn else trace.results),
        "</div>",
    ]
    if not lesson.blanks:
        key.append(_numbered_list(_tag("p", question.answer) for question in questions))
    elif worked := [question for question in questions if question.kind == "number"]:
        key += [
            _tag("h2", "Working"),
            _numbered_list(_tag("p", f"{plain(q.prompt)} {q.answer}") for q in worked),
        ]
    return key


def _given_panels(lesson: Lesson) -> Iterator[str]:
    """Yield the panels that show more than the words at the first step, leaving out repeats."""
    trace, seen = lesson.trace, set()
    for name in panels_in(trace.scenes[0]):
        panel = trace.panels.get(name)
        if isinstance(panel, Grid | Picture | Log) and name not in ("grammar", *lesson.blanks):
            items = panel_contents(trace.steps[:1], name).items
            shown = frozenset(items)
            if isinstance(panel, Picture):  # only its arcs and edges count
                items = {slot: item for slot, item in items.items() if slot[0] in "ae"}
            if items and (isinstance(panel, Picture) or shown not in seen):
                seen.add(shown)
                yield name


def _panel(trace: Trace, steps: Sequence[Step], name: str, *, blank: bool = False) -> str:
    """Show a panel after these steps. A blank log has an empty row for each row of the answer."""
    panel = trace.panels[name]
    title = panel.title.partition(" (")[0].removesuffix(" now")
    contents = Contents(panel_contents(steps, name).items, {})
    if isinstance(panel, Picture):
        return _section(title, write_svg(picture_snapshot(panel, contents), title))
    if isinstance(panel, Grid):
        answer = panel_contents(trace.steps, name) if blank else contents
        widths = entry_widths(panel, [contents, answer])
        drawn = grid_snapshot(panel, contents, levelled(panel, widths) if blank else widths)
        return _section(title, write_svg(drawn, title))
    headings, items = full_table(trace, trace.steps if blank else steps, name)
    if blank:
        rows = [[""] * len(headings)] * (len(items) + _SPARE_ROWS)
    else:
        rows = [
            [*parts[:-1], f"{parts[-1]} (undone)" if look == "dropped" else parts[-1]]
            for parts, look, _ in items
        ]
    header = _row("th", headings) if any(headings) else ""
    body = "".join(_row("td", row) for row in rows)
    return _section(title, f"<table>{header}{body}</table>", "wide" if blank else "")


def _result(result: Tree | DependencyTree) -> str:
    if isinstance(result, Tree):
        drawing = draw_tree(result)
    else:
        labels = dict(zip(arcs_of(result.heads), result.labels, strict=True))
        drawing = draw_arcs(word_names(result.words), labels)
    style = Style(scale=_fitting_scale(drawing))
    figures = [(figure, style) for figure in drawing.figures.values()]
    picture = write_svg(Snapshot(drawing.width, drawing.height, figures), "The tree")
    return _section("The tree", picture)


def _fitting_scale(drawing: Drawing) -> float:
    """Return how far to shrink the type so that long, bold labels keep to their room."""
    shapes = (shape for figure in drawing.figures.values() for shape in figure)
    names = [s.text for s in shapes if isinstance(s, Label) and s.kind == "name" and s.text]
    shares = (
        (text_width(name) + _OVERHANG) / width_of(name, FONT_SIZE, bold=True) for name in names
    )
    return min([1, *shares])


def _question(question: Question) -> str:
    box = {"one": "○", "many": "☐"}.get(question.kind)
    answers = [f"{box} {option.label}" for option in question.options] if box else ["_" * 30]
    return _tag("p", plain(question.prompt)) + "".join(_tag("span", answer) for answer in answers)


def _section(title: str, body: str, css_class: str = "") -> str:
    return f'<section class="{css_class}">{_tag("h2", title)}{body}</section>'


def _numbered_list(items: Iterable[str]) -> str:
    return "<ol>" + "".join(f"<li>{item}</li>" for item in items) + "</ol>"


def _row(tag: str, texts: Iterable[str]) -> str:
    return "<tr>" + "".join(_tag(tag, text) for text in texts) + "</tr>"


def _tag(name: str, text: str) -> str:
    return f"<{name}>{escape(isolated(text))}</{name}>"
