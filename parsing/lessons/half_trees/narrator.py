"""Cut a given tree at its heads, and put it together again as Eisner's algorithm does.

The joins are read off the chart of a table that allows only the tree's arcs.
"""

from parsing.dependency.eisner.chart import COMPLETE, INCOMPLETE, LEFT, RIGHT, EisnerChart, Span
from parsing.dependency.eisner.eisner import eisner
from parsing.dependency.projectivity import descendants, show_crossings
from parsing.dependency.scores import empty_scores
from parsing.support.findings import InputError, counted, quote
from parsing.trace.drawing.half_trees import PARTS_ROW, RESULT_ROW, SpanPicture, arc_levels
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    SIDES,
    Option,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Question,
    Role,
    Trace,
    column,
)
from parsing.trace.wording import show_words
from parsing.trees.dependency import ROOT, DependencyTree, arcs_of, show_arc, word_names

_CODE = {
    "cut": "cut each phrase at its head, into two triangles",
    "start": "start with the two halves of each word",
    "arc": "triangle + triangle + arc = trapezoid",
    "finish": "trapezoid + triangle = triangle",
}
_LEGEND: dict[Role, str] = {"built": "being built", "left": "left part", "right": "right part"}
_SIDE_NAMES = {LEFT: "left", RIGHT: "right"}
_WIDTH = 640  # to which the words are spread


def narrate_half_trees(tree: DependencyTree, *, with_questions: bool) -> Trace:
    if crossing := show_crossings(tree.words, tree.heads):
        raise InputError(f"Triangles and trapezoids build only projective trees: {crossing}.")
    scores = empty_scores(tree.words)
    for arc in arcs_of(tree.heads):
        scores.matrix[arc] = 0
    chart, out = eisner(scores, single_root=False), Recorder(with_questions)
    narrator = _Narrator(tree, chart, out)
    narrator.show_tree()
    for word in descendants(tree.heads, 0):
        if word in tree.heads:
            narrator.cut(word)
    narrator.start()
    for span in sorted(chart.backtrace(), key=lambda span: (span.t - span.s, span.s, span.shape)):
        if span.shape == INCOMPLETE:
            narrator.add_arc(span)
        else:
            narrator.finish_half(span)
    panels: dict[str, Panel] = {
        "spans": Picture("The tree, and under it its pieces", narrator.picture.drawing),
        "code": Pseudocode(_CODE),
    }
    summary = f"{counted(len(tree.words), 'arc')}, each with its trapezoid"
    scene = column((1, "spans"), (0, "code"))
    return Trace(panels, [scene], out.steps, _LEGEND, summary, out.notes, result=tree)


class _Narrator:
    def __init__(self, tree: DependencyTree, chart: EisnerChart, out: Recorder) -> None:
        self.tree, self.chart, self.out = tree, chart, out
        self.names, levels = word_names(tree.words), arc_levels(arcs_of(tree.heads))
        self.picture = SpanPicture("spans", self.names, [""], _WIDTH, max(levels.values()))
        self.arc_into = {arc[1]: self.picture.tree_arc(arc, "", n) for arc, n in levels.items()}

    def name(self, word: int) -> str:
        return quote(self.names[word]) if word else ROOT

    def half(self, word: int, way: int) -> str:
        return f"the {_SIDE_NAMES[way]} half of {self.name(word)}"

    def marks(self, span: Span, role: Role) -> dict[str, Role]:
        """Mark a span in the upper row of shapes, and the arcs that it holds."""
        held = [word for word in range(span.s, span.t + 1) if word != span.arc[0]]
        keys = [self.picture.span(span, PARTS_ROW, ""), *(self.arc_into[word] for word in held)]
        return dict.fromkeys(keys, role)

    def join_marks(self, span: Span, label: str) -> dict[str, Role]:
        """Mark a span's two parts, and under them the span itself."""
        marks: dict[str, Role] = {self.picture.span(span, RESULT_ROW, label): "built"}
        for part, side in zip(span.parts(self.chart.split(span)), SIDES, strict=True):
            marks |= self.marks(part, side)
        return marks

    def show_tree(self) -> None:
        for key in [*map(self.picture.word, range(len(self.names))), *self.arc_into.values()]:
            self.out.put(key)
        self.out.step("cut", "No arcs cross in this tree, so each phrase is one run of words.")

    def cut(self, head: int) -> None:
        phrase = sorted([head, *descendants(self.tree.heads, head)])
        left, right = Span(COMPLETE, LEFT, phrase[0], head), Span(COMPLETE, RIGHT, head, phrase[-1])
        self.out.step(
            "cut",
            f"Cut the phrase {show_words([self.names[word] for word in phrase])} at its head, ",
            ("built", self.name(head)),
            ". That gives ",
            ("left", "a left half"),
            " and ",
            ("right", "a right half"),
            ".",
            marks=self.marks(left, "left")
            | self.marks(right, "right")
            | {self.picture.word(head): "built"},
        )

    def start(self) -> None:
        for key in self.arc_into.values():
            self.out.restyle(key, "faint")
        marks = self.marks(Span(COMPLETE, RIGHT, 0, 0), "right")
        for word in range(1, len(self.names)):
            marks |= self.marks(Span(COMPLETE, LEFT, word, word), "left")
            marks |= self.marks(Span(COMPLETE, RIGHT, word, word), "right")
        self.out.step(
            "start",
            "Now build the faint tree. Each word starts as ",
            ("left", "a left half"),
            " and ",
            ("right", "a right half"),
            ", with no arcs in them.",
            marks=marks,
        )

    def add_arc(self, span: Span) -> None:
        arc_key = self.arc_into[span.arc[1]]
        self.out.restyle(arc_key, "")
        self.out.step(
            "arc",
            "The arc ",
            ("built", show_arc(self.names, span.arc)),
            " joins ",
            ("left", self.half(span.s, RIGHT)),
            " and ",
            ("right", self.half(span.t, LEFT)),
            " into a ",
            ("built", "trapezoid"),
            ".",
            marks=self.join_marks(span, "trapezoid") | {arc_key: "built"},
            adds=True,
        )

    def finish_half(self, span: Span) -> None:
        head, dependent = span.arc[0], self.chart.split(span)
        trapezoid = f"trapezoid of {show_arc(self.names, (head, dependent))}"
        inner, outer = SIDES if span.way == RIGHT else SIDES[::-1]
        if self.out.with_questions:
            self.out.ask(self.which_half(span, (inner, trapezoid)))
        self.out.step(
            "finish",
            "The ",
            (inner, trapezoid),
            " takes in ",
            (outer, self.half(dependent, span.way)),
            ". That makes a larger ",
            ("built", "triangle"),
            ": the whole tree." if span == self.chart.goal else f" for {self.name(head)}.",
            marks=self.join_marks(span, "triangle"),
            adds=True,
        )

    def which_half(self, span: Span, trapezoid: tuple[Role, str]) -> Question:
        """Ask which triangle joins a trapezoid to make this span."""
        head, dependent = span.arc[0], self.chart.split(span)
        back = LEFT if span.way == RIGHT else RIGHT
        missing, held = self.half(dependent, span.way), self.half(dependent, back)
        options = [
            Option(missing, True),
            Option(held, False, "That half lies under the arc, so the trapezoid has it already."),
            Option(
                self.half(head, span.way),
                False,
                "That is the half that is growing. The trapezoid has all of it so far.",
            ),
        ]
        if head:
            why = f"The two halves of {self.name(head)} are built apart, and never joined here."
            options.append(Option(self.half(head, back), False, why))
        (part,) = (part for part in span.parts(dependent) if part.shape == INCOMPLETE)
        prompt: list[Phrase] = ["Which half does the ", trapezoid, " still lack?"]
        return pick(
            prompt,
            options,
            [f"A trapezoid stops in the middle of its dependent, {self.name(dependent)}."],
            f"It lacks {missing}.",
            self.marks(part, trapezoid[0]),
        )
