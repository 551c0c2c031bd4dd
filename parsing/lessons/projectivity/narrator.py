"""Is this tree projective? The verdict, the arcs that cross, and the test of each arc."""

from parsing.dependency.projectivity import crossings, gaps
from parsing.lessons.projectivity.questions import (
    whether_arc_is_projective,
    whether_projective,
    which_cross,
)
from parsing.support.findings import listed, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Panel, Picture, Pseudocode, Role, Trace, column, row
from parsing.trace.wording import show_words
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc, word_names

_CODE = {
    "start": "put ROOT before the first word",
    "check": "two arcs cross if just one end of one lies strictly inside the other",
}
_ARC_CODE = {"arc": "an arc is projective if all the words under it hang from its head"}
_LEGEND: dict[Role, str] = {"rejected": "crossing arc"}
_ARC_LEGEND: dict[Role, str] = {"best": "projective arc", "left": "head", "right": "under the arc"}
_SCENE = row((3, column((1, "arcs"), (0, "code"))), (1, "heads"))


def narrate_projectivity(tree: DependencyTree, *, drawn: bool, arc_by_arc: bool = False) -> Trace:
    """Ask whether the tree is projective, and then which of its arcs cross.

    Unless the arcs are `drawn`, the student has only the table of heads to go by. With
    `arc_by_arc`, further steps test each arc between two words that has a word under it.
    """
    names, arcs, out = word_names(tree.words), arcs_of(tree.heads), Recorder(with_questions=True)
    drawing = draw_arcs(names, dict(zip(arcs, tree.labels, strict=True)))
    out.show("arcs", {name: "" for name in drawing.figures if drawn or name[0] == "w"})
    for head, word in arcs:
        out.append("heads", str(word), tree.words[word - 1], str(head))
    out.step("start", "A tree is projective if its arcs can be drawn above the words uncrossed.")

    pairs = crossings(tree.heads)
    verdict = "The tree is not projective." if pairs else "No arcs cross: the tree is projective."
    out.ask(whether_projective(tree, pairs, verdict))
    out.step("check", verdict, adds=True)
    if len(arcs) > 1:
        out.ask(which_cross(tree, pairs))
    out.show("arcs", dict.fromkeys(drawing.figures, ""))
    if crossed := [arc for arc in arcs if any(arc in pair for pair in pairs)]:
        out.step(
            "check",
            "The arcs that cross are ",
            ("rejected", listed([show_arc(names, arc) for arc in crossed])),
            ".",
            marks={f"arcs/a{word}": "rejected" for _, word in crossed},
        )
    else:
        out.step("check", "Any two of these arcs nest, or lie side by side.")
    code, legend = _CODE, _LEGEND
    if arc_by_arc:
        code, legend, gap_under = code | _ARC_CODE, legend | _ARC_LEGEND, gaps(tree.heads)
        for arc in arcs:
            if arc[0] > 0 and abs(arc[0] - arc[1]) > 1:
                _test_arc(out, names, arc, gap_under.get(arc))
    panels: dict[str, Panel] = {
        "arcs": Picture("Arcs, from head to dependent", drawing),
        "heads": Log("Heads", (("position", 2), ("word", 3), ("head", 1.5))),
        "code": Pseudocode(code),
    }
    return Trace(panels, [_SCENE], out.steps, legend, verdict, result=tree)


def _test_arc(out: Recorder, names: list[str], arc: Arc, gap: int | None) -> None:
    """Add the step on one arc. `gap` is a word under it that does not hang from its head."""
    head, word = arc
    under = [gap] if gap else list(range(min(arc) + 1, max(arc)))
    role: Role = "rejected" if gap else "best"
    marks: dict[str, Role] = {f"arcs/w{other}": "right" for other in under}
    out.ask(whether_arc_is_projective(names, arc, gap))
    out.step(
        "arc",
        (role, show_arc(names, arc)),
        " is not projective: " if gap else " is projective: ",
        ("right", show_words([names[other] for other in under])),
        " lies under it, but does not hang from " if gap else " lies under it, and hangs from ",
        ("left", quote(names[head])),
        ".",
        marks=marks | {f"arcs/a{word}": role, f"arcs/w{head}": "left"},
    )
