"""The Eisner lesson. Every number in it is read off the tables that the kernel filled."""

from collections.abc import Mapping, Sequence

import numpy as np

from parsing.dependency.comparison import compare
from parsing.dependency.eisner.chart import COMPLETE, INCOMPLETE, LEFT, RIGHT, EisnerChart, Span
from parsing.dependency.projectivity import crossings
from parsing.dependency.scores import FORBIDDEN
from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.lessons.eisner import panels
from parsing.lessons.eisner.panels import table_of
from parsing.lessons.eisner.questions import span_questions
from parsing.support import limits
from parsing.support.findings import counted
from parsing.support.numerals import show_score, show_sum
from parsing.trace.drawing.grids import arc_table
from parsing.trace.drawing.half_trees import PARTS_ROW, RESULT_ROW, SpanPicture, arc_levels
from parsing.trace.events import arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import (
    SIDES,
    Event,
    Grid,
    Log,
    Panel,
    Phrase,
    Picture,
    Pseudocode,
    Role,
    Trace,
)
from parsing.trace.wording import CELL_BY_CELL_NOTE, CHART_LEGEND, Detail
from parsing.trees.dependency import (
    ROOT,
    Arc,
    arcs_of,
    in_prose,
    numbered,
    show_arc,
    unlabelled,
    word_names,
)

_Marks = dict[str, Role]


def narrate_eisner(
    chart: EisnerChart, detail: Detail = "split", *, with_questions: bool = False
) -> Trace:
    """Trace the filling of the four tables, and then the way back through them to the tree."""
    words = chart.scores.words
    spans = _spans(len(words))
    captions = [numbered(word, at) for at, word in enumerate((ROOT, *words))]
    labels = [show_score(chart.best[span]) for span in spans]
    width = panels.WIDTH_BESIDE_CODE if panels.is_short(words) else panels.FULL_WIDTH
    filling = SpanPicture("spans", captions, labels, width)

    out = Recorder(with_questions)
    narrator = _Narrator(chart, out, filling)
    if detail == "split" and sum(len(chart.splits(span)) for span in spans) > limits.TRACE_STEPS:
        detail = "cell"
        out.notes.append(CELL_BY_CELL_NOTE)
    narrator.start()
    for span in spans:
        narrator.fill(span, detail)

    free = chu_liu_edmonds(chart.scores, single_root=chart.single_root)
    verdict, reason = compare(chart, free)
    ending: dict[str, Panel] = {"unwinding": Pseudocode(panels.UNWINDING)}
    out.scene = panels.ENDING_SCENE
    if chart.heads:
        levels = arc_levels(arcs_of(chart.heads))
        tree = SpanPicture("tree", captions, labels, panels.FULL_WIDTH, max(levels.values()))
        narrator.backtrace(tree, levels)
    marks: _Marks = {}
    if levels := arc_levels(_crossing_arcs_named(reason, words, free.heads or [])):
        rival = SpanPicture("crossing", captions, labels, panels.FULL_WIDTH, max(levels.values()))
        marks = narrator.show_crossing(rival, levels)
        ending["crossing"] = Picture("Arcs that cross in the spanning tree", rival.drawing)
    narrator.finish(reason, marks)
    if chart.heads:
        ending["tree"] = Picture("The tree", narrator.picture.drawing)

    roomy = panels.has_roomy_tables(words, filling.width)
    positions = [str(position) for position in range(len(captions))]
    scores = arc_table(positions, narrator.arc_scores.values())
    shown: dict[str, Panel] = {
        "spans": Picture("The head is at a shape's tall side", filling.drawing),
        "candidates": Log("Candidates", (("r", 1), ("sum", 8))),
        "code": Pseudocode(panels.CODE),
        "scores": Grid("arc(head, dependent)" if roomy else "arc(h, d)", scores, close_up=False),
        **panels.span_tables(chart, _one_word_spans(len(words)) + spans, roomy=roomy),
        **ending,
    }
    scenes = panels.scenes(chart, roomy=roomy)
    summary = f"Score {show_score(chart.score)}. {verdict}" if chart.heads else verdict
    result = unlabelled(words, chart.heads)
    return Trace(shown, scenes, out.steps, CHART_LEGEND, summary, out.notes, result=result)


def _crossing_arcs_named(reason: str, words: Sequence[str], heads: Sequence[int]) -> list[Arc]:
    """Return the spanning tree's crossing arcs, as far as the comparison names them."""
    names = word_names(words)
    named = [
        pair
        for pair in crossings(heads)
        if " crosses ".join(show_arc(names, arc) for arc in pair) in reason
    ]
    return sorted({arc for pair in named for arc in pair})


def _one_word_spans(n: int) -> list[Span]:
    ways = (LEFT, RIGHT)
    return [Span(COMPLETE, way, s, s) for s in range(n + 1) for way in ways if s or way == RIGHT]


def _spans(n: int) -> list[Span]:
    """List the spans in the kernel's order, without those in which ROOT would have a head."""
    return [
        Span(shape, way, s, s + width)
        for width in range(1, n + 1)
        for s in range(n + 1 - width)
        for shape, way in panels.TABLES
        if s > 0 or way == RIGHT
    ]


def _cell(span: Span) -> str:
    return f"{table_of(span)}/{span.s},{span.t}"


def _score_cell(arc: Arc) -> str:
    return "scores/{},{}".format(*arc)


class _Narrator:
    """Tells the steps. A span is drawn only while it is marked, so a question starts clean."""

    def __init__(self, chart: EisnerChart, out: Recorder, picture: SpanPicture) -> None:
        self.chart, self.out, self.picture = chart, out, picture
        self.names = word_names(chart.scores.words)
        self.in_best_tree = set(chart.backtrace()) if out.with_questions else set()
        allowed = np.argwhere(chart.scores.matrix > FORBIDDEN).tolist()
        self.arc_scores = {(h, d): show_score(chart.scores.matrix[h, d]) for h, d in allowed}

    def start(self) -> None:
        out = self.out
        self.show_words(self.picture)
        triangles = _one_word_spans(len(self.chart.scores.words))
        for span in triangles:
            out.put(f"{_cell(span)}/0", "0")
        for arc, score in self.arc_scores.items():
            out.put(f"{_score_cell(arc)}/0", score)
        marks: _Marks = dict.fromkeys(self.picture.specimens(), "built")
        marks |= {self.picture.span(span, PARTS_ROW, "0"): "built" for span in triangles}
        out.step(
            "start",
            "A triangle (complete span) is a head with what hangs from it on one side. A trapezoid "
            "(incomplete span) is an arc with all under it. Each word starts as two triangles of "
            "score 0. A span's start s is its row, and its end t its column.",
            marks=marks,
        )

    def show_words(self, picture: SpanPicture) -> None:
        for position in range(len(self.names)):
            self.out.put(picture.word(position))

    def name(self, span: Span) -> str:
        s, t = (in_prose(self.names[word]) for word in (span.s, span.t))
        shape = "trapezoid" if span.shape == INCOMPLETE else "triangle"
        return f"{shape} {s} {'→' if span.way == RIGHT else '←'} {t}"

    def score(self, span: Span) -> str:
        return show_score(self.chart.best[span])

    def terms(self, span: Span, r: int) -> list[float]:
        """Return the scores that a split adds up: its two parts, and for a trapezoid the arc."""
        terms = [float(self.chart.best[part]) for part in span.parts(r)]
        if span.shape == INCOMPLETE:
            terms.append(float(self.chart.scores.matrix[span.arc]))
        return terms

    def arithmetic(self, span: Span, r: int) -> str:
        terms = self.terms(span, r)
        return f"{show_sum(*terms)} = {show_score(_total(terms))}"

    def result_marks(self, span: Span, label: str, role: Role = "built") -> _Marks:
        """Mark a span in its table and in the picture, with the words at its ends."""
        marks: _Marks = {self.picture.word(end): "built" for end in span.arc}
        return marks | {_cell(span): "built", self.picture.span(span, RESULT_ROW, label): role}

    def impossible_marks(self, span: Span) -> _Marks:
        return self.result_marks(span, "−∞", "rejected") | {_cell(span): "rejected"}

    def arc_marks(self, span: Span, role: Role = "built") -> _Marks:
        """Mark the arc that a trapezoid adds, in the picture and among the scores."""
        if span.shape == COMPLETE:
            return {}
        score = self.arc_scores.get(span.arc, "−∞")
        return {self.picture.new_arc(span.arc, score): role, _score_cell(span.arc): role}

    def parts(self, span: Span, r: int) -> tuple[list[Phrase], _Marks]:
        """Return the phrases that name the two parts of a split, and the marks that show them."""
        picture, (left, right) = self.picture, span.parts(r)
        marks: _Marks = {picture.word(inner): "built" for inner in (left.t, right.s)}
        marks[picture.split(span, r)] = "built"
        for part, side in zip((left, right), SIDES, strict=True):
            marks[_cell(part)] = marks[picture.span(part, PARTS_ROW, self.score(part))] = side
        return [("left", self.name(left)), " and ", ("right", self.name(right))], marks

    def fill(self, span: Span, detail: Detail) -> None:
        """Narrate how one cell gets its score."""
        chart, out = self.chart, self.out
        out.fill("candidates")
        if span.shape == INCOMPLETE and chart.scores.matrix[span.arc] == FORBIDDEN:
            out.put(f"{_cell(span)}/0", "−∞", look="faint")
            out.step(
                table_of(span),
                f"The arc {show_arc(self.names, span.arc)} is forbidden, so the ",
                ("rejected", self.name(span)),
                " is impossible.",
                marks=self.impossible_marks(span) | self.arc_marks(span, "rejected"),
                events=self.events(span),
            )
            return

        splits, winner = chart.splits(span), chart.split(span)
        if out.with_questions:
            terms = {r: self.terms(span, r) for r in splits}
            marks = self.result_marks(span, "?") | self.arc_marks(span)
            essential = span in self.in_best_tree
            out.ask(
                *span_questions(chart, span, self.name(span), terms, marks, essential=essential)
            )
        self.try_splits(span, detail)
        if detail == "cell":
            among = f" That is the best of {counted(len(splits), 'split')}."
            self.split_step(
                span,
                winner if winner >= 0 else splits[0],
                [among] if len(splits) > 1 else [],
                self.result_marks(span, self.score(span)),
                adds=winner >= 0,
            )

    def try_splits(self, span: Span, detail: Detail) -> None:
        """List the splits of a span as candidates, with a step for each if that is the detail."""
        out, best, best_row = self.out, FORBIDDEN, ""
        for r in self.chart.splits(span):
            total = _total(self.terms(span, r))
            wins = total > best
            row_key = out.append(
                "candidates", str(r), self.arithmetic(span, r), look="" if wins else "dropped"
            )
            role, verdict = _verdict(total, best)
            label = _against_best(total, best)
            if wins:
                out.restyle(best_row, "dropped")
                best, best_row = total, row_key
            out.put(f"{_cell(span)}/0", show_score(best), look="faint" if best == FORBIDDEN else "")
            if detail == "split":
                marks = self.result_marks(span, label, role) | {row_key: role}
                self.split_step(span, r, verdict, marks, adds=wins)

    def split_step(
        self, span: Span, r: int, verdict: list[Phrase], marks: _Marks, *, adds: bool
    ) -> None:
        """Add the step that joins the two parts of a split, ending with the verdict on it."""
        parts, part_marks = self.parts(span, r)
        if span.shape == INCOMPLETE:
            parts += [", with the arc ", ("built", show_arc(self.names, span.arc)), ","]
        if self.chart.single_root and span[:3] == (INCOMPLETE, RIGHT, 0) and span.t > 1:
            verdict = [*verdict, " ROOT takes one dependent, so there is no other split."]
        self.out.step(
            table_of(span),
            "The ",
            *parts,
            " make the ",
            ("built", self.name(span)),
            f": {self.arithmetic(span, r)}.",
            *verdict,
            marks=part_marks | self.arc_marks(span) | marks,
            adds=adds,
            events=self.events(span),
        )

    def events(self, span: Span) -> tuple[Event, ...]:
        """Return the events of a step about a span. Only a trapezoid has an arc."""
        return arc_events(self.names, span.arc) if span.shape == INCOMPLETE else ()

    def backtrace(self, picture: SpanPicture, levels: Mapping[Arc, int]) -> None:
        """Narrate how the tree is read off the tables, in a picture with room for its arcs."""
        chart, out = self.chart, self.out
        self.picture = picture
        self.show_words(picture)
        for span in chart.backtrace():
            parts, marks = self.parts(span, chart.split(span))
            marks |= self.result_marks(span, self.score(span))
            out.restyle(f"{_cell(span)}/0", "kept")
            text: list[Phrase] = ["The ", ("built", self.name(span)), " was made from the "]
            text += [*parts, "."]
            if span.shape == INCOMPLETE:
                arc = span.arc
                key = picture.tree_arc(arc, self.arc_scores[arc], levels[arc])
                out.put(key)
                marks[key] = "best"
                text += [" It gives the arc ", ("best", show_arc(self.names, arc)), "."]
            out.step(
                "follow",
                *text,
                marks=marks,
                adds=span.shape == INCOMPLETE,
                events=self.events(span),
            )

    def show_crossing(self, picture: SpanPicture, levels: Mapping[Arc, int]) -> _Marks:
        """Turn to a picture of the arcs that Eisner cannot build, and return their marks."""
        self.out.scene = panels.CROSSING_SCENE
        self.show_words(picture)
        keys = (picture.tree_arc(arc, self.arc_scores[arc], level) for arc, level in levels.items())
        return dict.fromkeys(keys, "rejected")

    def finish(self, comparison: str, marks: _Marks) -> None:
        """Add up the tree, or say that there is none, and compare that with the spanning tree."""
        chart, goal = self.chart, self.chart.goal
        text: list[Phrase]
        if chart.heads:
            scores = [float(chart.scores.matrix[arc]) for arc in arcs_of(chart.heads)]
            terms = f"{show_sum(*scores)} = " if 1 < len(scores) <= 10 else ""
            text = [f"The tree is complete, and scores {terms}{self.score(goal)}. "]
            marks = marks | {self.picture.span(goal, PARTS_ROW, self.score(goal)): "best"}
        else:
            text = ["The ", ("rejected", self.name(goal)), " is impossible. "]
            marks = marks | self.impossible_marks(goal)
        self.out.step("follow", *text, comparison, marks=marks, adds=True)


def _total(terms: list[float]) -> float:
    """Add from the left, as the kernel does. The built-in `sum` would round differently."""
    return terms[0] + terms[1] + sum(terms[2:])


def _against_best(total: float, best: float) -> str:
    """Write a split's total, and how it compares with the best so far if there is one."""
    if FORBIDDEN in (total, best):
        return show_score(total)
    sign = "=" if total == best else ">" if total > best else "<"
    return f"{show_score(total)} {sign} {show_score(best)}"


def _verdict(total: float, best: float) -> tuple[Role, list[Phrase]]:
    """Compare a split's total with the best so far. Return its colour, and what to say."""
    if total == FORBIDDEN:
        return "rejected", [" One part is ", ("rejected", "impossible"), "."]
    if best == FORBIDDEN:
        return "built", []
    if total > best:
        return "best", [" That ", ("best", "beats"), f" {show_score(best)}."]
    outcome = "loses to" if total < best else "only ties with"
    return "rejected", [" That ", ("rejected", outcome), f" {show_score(best)}."]
