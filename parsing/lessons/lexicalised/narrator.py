"""Narrate the chart cell by cell, and then show where the best tree gets its head."""

from parsing.debugging.diagnosis import first_cause
from parsing.formalisms.lexicalised.analysis import HeadAnalysis
from parsing.formalisms.lexicalised.chart import Phrase, tree_of
from parsing.lessons.lexicalised.contrast import Contrast
from parsing.lessons.lexicalised.filling import ChartNarrator, rule_events
from parsing.trace.drawing.forest import Forest
from parsing.trace.events import MOST_LISTED
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Panel, Picture, Pseudocode, Trace, column, row
from parsing.trace.wording import CHART_LEGEND, show_count, show_words

_SIDE = column((1, "contrast"), (0, "code"))
_SCENES = [row((0.85, "grammar"), (2, main), (1, _SIDE)) for main in ("chart", "tree")]


def narrate_lexicalised(
    analysis: HeadAnalysis, contrast: Contrast, *, with_questions: bool = False
) -> Trace:
    out, grammar = Recorder(with_questions), analysis.grammar
    filling = ChartNarrator(analysis, out)
    # A student who is to work out a probability must not find it there already.
    out.show("contrast", contrast.figures(hidden=with_questions))
    best = analysis.best(1)
    tree = _BestTree(analysis) if best else None
    if tree and not with_questions:
        tree.show(out)
    out.step(
        "span",
        "Each phrase has its head word in brackets, so a rule can ask for particular words."
        if analysis.has_heads
        else "The heads are erased, so a rule sees its children's categories and not their words.",
        f" The goal is {grammar.start} over all the words.",
    )
    out.scene = 0
    filling.narrate()
    panels: dict[str, Panel] = {
        "chart": filling.chart.panel("Chart (click an entry)"),
        "contrast": contrast.panel(),
        "code": _pseudocode(analysis),
    }
    summary = show_count(analysis.count).capitalize()
    if tree:
        panels["tree"] = Picture("The best tree", tree.drawing)
        tree.narrate(out)
        if grammar.weights == "probability":
            summary += f", sentence probability {grammar.weight_format.show(analysis.log_total)}"
    else:
        out.step(
            "goal",
            ("rejected", f"The top cell has no {grammar.start}"),
            f", so there is no parse. {first_cause(analysis.findings)}",
            marks={f"chart/0,{len(analysis.words)}": "rejected"} if analysis.words else {},
            adds=True,
        )
    out.show("contrast", contrast.figures())
    out.step("goal", contrast.verdict, marks=contrast.marks(), adds=True)
    return Trace(
        panels | filling.panels,
        _SCENES,
        out.steps,
        CHART_LEGEND,
        summary,
        out.notes,
        filling.nodes,
        result=best[0].tree if best else None,
        possible_events=rule_events(grammar.rules) if len(grammar.rules) <= MOST_LISTED else (),
        abridged=out.abridged,
    )


def _pseudocode(analysis: HeadAnalysis) -> Pseudocode:
    a, b, c = ("A(h)", "B(h)", "C(d)") if analysis.has_heads else "ABC"
    return Pseudocode(
        {
            "span": "for each span, narrow ones first:",
            "word": f"  a word gives {a}",
            "join": f"  {b} beside {c} gives {a}",
            "unary": f"  {b} alone gives {a}",
        }
        | ({"refuse": "  unless no rule has these heads"} if analysis.has_heads else {})
        | {"goal": "read the best tree off the top cell"}
    )


class _BestTree:
    def __init__(self, analysis: HeadAnalysis) -> None:
        self.analysis, self.forest = analysis, Forest(analysis.words)
        (self.proof,) = analysis.deduction.best_proofs(1)
        self.root = self.forest.add_tree(tree_of(self.proof))
        self.drawing = self.forest.draw()

    def show(self, out: Recorder) -> None:
        out.scene = 1
        out.reveal("tree", self.drawing.figures)

    def narrate(self, out: Recorder) -> None:
        """Add a step that shows the tree, and marks the path of the sentence's head."""
        analysis, top = self.analysis, self.proof.inferences[-1].item
        self.show(out)
        text = f"The sentence has {show_count(analysis.count)}."
        if weight := analysis.written.weight_format.show(self.proof.weight):
            text += f" The best has the {analysis.weights} {weight}."
        if not (isinstance(top, Phrase) and top.name.head):
            out.step("goal", text, adds=True)
            return
        path = _head_path(self.forest, self.root, top.name.head, analysis.words)
        reached = self.forest.nodes[path[-1]]
        out.step(
            "goal",
            f"{text} The head of ",
            ("best", str(top.name)),
            f" came up from {show_words(analysis.words[reached.first[0] : reached.last[0] + 1])}.",
            marks={f"tree/n{number}": "best" for number in path},
            adds=True,
        )


def _head_path(forest: Forest, root: int, head: str, words: tuple[str, ...]) -> list[int]:
    """Return the nodes from the root down, for as long as just one child has this head."""
    path = [root]
    while children := forest.nodes[path[-1]].children:
        phrases = [c for c in children if forest.nodes[c].label.endswith(f"({head})")]
        # The forest numbers its words first.
        leaves = [
            c for c in children if c < len(words) and (words[c] == head or len(children) == 1)
        ]
        if len(phrases or leaves) != 1:
            break
        path += phrases or leaves
    return path
