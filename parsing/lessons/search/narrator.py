"""The search lesson: the steps of one search, and how it compares with exhaustive CKY."""

from parsing.constituency.search.comparison import derivation, is_best, loss
from parsing.constituency.search.search import PRUNING, Method, Search
from parsing.lessons.search.agenda import AgendaNarrator
from parsing.lessons.search.chart_panel import SearchPanels, show
from parsing.lessons.search.pruning import PruningNarrator
from parsing.lessons.search.questions import what_is_returned
from parsing.support.findings import InputError, counted, shorten
from parsing.trace.drawing.forest import draw_tree
from parsing.trace.drawing.grids import cell_width, pyramid
from parsing.trace.events import grammar_events
from parsing.trace.trace import Grid, Log, Panel, Picture, Pseudocode, Role, Trace, column, row
from parsing.trace.wording import show_words

_FILL, _DONE = "fill each cell from what is kept", "read off the best tree"
_CODE: dict[Method, dict[str, str]] = {
    "exhaustive": {"start": "for each width, narrow first:", "fill": _FILL, "done": _DONE},
    "beam": {
        "start": "merit = prior × inside",
        "fill": _FILL,
        "prune": "drop if merit < T × the cell's best",
        "done": _DONE,
    },
    "global": {
        "start": "row = Π prior × inside, across",
        "fill": _FILL,
        "prune": "drop if its row < T × the best row",
        "done": _DONE,
    },
    "coarse-to-fine": {
        "start": "plain grammar: inside, outside",
        "prune": "drop if posterior < T",
        "fill": _FILL,
        "done": _DONE,
    },
    "astar": {
        "start": "merit = inside × estimate",
        "offer": "put the words' items on the agenda",
        "pop": "finish the best; offer its parents",
        "done": "stop when a parse is finished",
    },
}
_TABLES: dict[Method, tuple[str, str]] = {
    "exhaustive": ("This cell", "inside"),
    "beam": ("This cell", "prior × inside"),
    "global": ("Items", "prior × inside, or its row"),
    "coarse-to-fine": ("This cell", "posterior, then inside"),
    "astar": ("Agenda", "inside × estimate"),
}
_SCENES = [
    row((5, "chart"), (2, column((0, "code"), (1, "items")))),
    row((4, "chart"), (3, column((0, "code"), (1, "goal")))),
]
_GOAL_NODES = 60  # a larger tree would be too small to read beside the chart
_LEGEND: dict[Role, str] = {"built": "being built", "rejected": "pruned", "best": "parse found"}
_SOURCES: dict[Role, str] = {"left": "left source", "right": "right source"}


def narrate_search(found: Search, exact: Search, *, with_questions: bool = False) -> Trace:
    """Return the trace of the search `found`. `exact` is the exhaustive search to compare with."""
    if not found.chart.words:
        raise InputError("There is nothing to search. The sentence is empty.")
    shown = SearchPanels(found, exact, with_questions)
    out, weights = shown.out, found.chart.grammar.weights
    if found.note:
        out.notes.append(found.note)
    if weights == "score":
        out.notes.append("Scores count as logarithms here: a score s is shown as eˢ.")
    if weights == "none" and found.method == "astar":
        out.notes.append("The grammar has no weights, so all items tie and go first in, first out.")
    goal = _show_goal(shown)
    out.step("start", _opening(found))
    out.scene = 0
    narrator = AgendaNarrator(shown, found.turns) if found.turns else PruningNarrator(shown)
    narrator.narrate()
    marks: dict[str, Role] = {shown.cell(i, j): "best" for _, i, j in derivation(found)}
    work = counted(found.work, "rule application")
    if found.method != "exhaustive":
        work += f", against {exact.work:,} for exhaustive CKY: {saving(found, exact)}"
    if out.with_questions and found.method in PRUNING and exact.parses:
        out.ask(what_is_returned(shown))
    out.step("done", f"{outcome(found, exact)} It took {work}.", marks=marks, adds=True)

    title, heading = _TABLES[found.method]
    cells = pyramid(shown.words, cell_width([*shown.words, *shown.texts], 150, 210), shown.lines)
    return Trace(
        panels={
            "chart": Grid("Chart: +2 means two more items" if shown.is_crowded else "Chart", cells),
            "code": Pseudocode(_CODE[found.method]),
            "items": Log(title, (("item", 2), (heading, 3))),
            **goal,
        },
        scenes=_SCENES,
        steps=out.steps,
        legend=_LEGEND | (_SOURCES if found.method == "astar" else {}),
        summary=f"Work in all: {found.work:,}. Exhaustive CKY: {exact.work:,}",
        notes=out.notes,
        result=found.parses.best()[0].tree if found.parses else None,
        possible_events=grammar_events(found.chart.grammar),
        abridged=True,  # a search records only the best way to build each item
    )


def _show_goal(shown: SearchPanels) -> dict[str, Panel]:
    """Draw the best parse at the first step, unless it would answer the student's questions."""
    if shown.out.with_questions or not shown.exact.parses:
        return {}
    tree = shown.exact.parses.best()[0].tree
    if sum(1 for _ in tree.bottom_up()) > _GOAL_NODES:
        return {}
    drawing = draw_tree(tree)
    shown.out.scene = 1
    shown.out.reveal("goal", drawing.figures)
    return {"goal": Picture("The goal: the best parse, for less work", drawing)}


def saving(found: Search, exact: Search) -> str:
    """Compare a search's work with that of exhaustive CKY, as in "40% less"."""
    if found.work == exact.work or not exact.work:
        return "no saving"
    change = found.work / exact.work - 1
    return f"{abs(change):.0%} {'more' if change > 0 else 'less'}"


def outcome(found: Search, exact: Search) -> str:
    """Say whether a search finds the best parse, and if not, which phrase it loses."""
    if not exact.parses:
        return "The sentence has no parse."
    if is_best(found, exact):
        weighted = found.chart.grammar.weights != "none"
        return (
            f"It finds the best parse ({show(found.score)})." if weighted else "It finds a parse."
        )
    cause = ""
    if lost := loss(found, exact):
        symbol, i, j = lost.phrase
        name = shorten(found.chart.tables.binary.name(symbol), 40)
        cause = f" with {name} over {show_words(found.chart.words[i:j])}"
    rest = f"finds a worse one ({show(found.score)})" if found.parses else "finds none"
    return f"It loses the best parse ({show(exact.score)}){cause}, and {rest}."


def _opening(found: Search) -> str:
    threshold, cost = f"T = {found.threshold:g}", counted(found.preparation, "rule application")
    match found.method:
        case "beam":
            return (
                "An item's merit is its prior (how common its category is) times its inside (its "
                f"own weight). A beam prunes what has less than {threshold} of a cell's best merit."
            )
        case "global":
            return (
                "An item is of use only in a row of items that covers the sentence. After each "
                f"width, those go whose best row has less than {threshold} of the best of all."
            )
        case "coarse-to-fine":
            return (
                f"First the plain grammar parses, in a beam, for {cost}. Annotated items "
                f"are then built only where the plain one has a posterior of at least {threshold}."
            )
        case "astar":
            how = (
                "the best outside in the plain grammar, each rule at its highest weight"
                if found.estimate and found.estimate.by_grammar
                else "the best rule for each word outside it, with the rest for free"
            )
            return (
                "A* always takes the item with the highest inside (its own weight) times an "
                f"estimate of the rest: {how}. That costs {cost}."
            )
        case _:
            return "Exhaustive CKY builds all that it can. Its work is the measure for the others."
