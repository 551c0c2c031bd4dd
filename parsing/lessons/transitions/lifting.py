"""The lesson on pseudo-projective parsing: lift the crossing arcs, and lower them again."""

from collections.abc import Sequence

from parsing.dependency.projectivity import crossings, descendants
from parsing.dependency.transitions.lifting import (
    Lift,
    Lowering,
    decode,
    escaped,
    lifts,
    lower,
    lowerings,
)
from parsing.lessons.transitions.display import quoted
from parsing.lessons.transitions.lifting_questions import (
    show_label,
    where_lowered,
    which_arc,
    which_head,
)
from parsing.support.findings import counted, listed, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.drawing.figures import Drawing
from parsing.trace.events import arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Panel, Picture, Pseudocode, Role, Trace, column, row
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc, word_names

_CODE = {
    "start": "while some arc is non-projective:",
    "pick": "  take the shortest, h → d",
    "lift": "  move it to h's head, add ↑ h's label",
    "parse": "parse with any projective system",
    "read": "for each arc g → d labelled x↑y:",
    "search": "  search breadth first under g for a y",
    "lower": "  make it d's head, drop ↑y",
    "end": "compare with the tree as it was",
}
_SCENE = row((8, column((2.3, "arcs"), (1, "moves"))), (3.4, "code"))
_LEGEND: dict[Role, str] = {
    "built": "arc to add",
    "left": "head",
    "right": "word looked at",
    "best": "restored",
    "rejected": "crossing, wrong or to be moved",
}


def narrate_lifting(tree: DependencyTree, *, with_questions: bool = False) -> Trace:
    """Trace the lifting of a tree and its lowering, and compare the result with the tree."""
    all_lifts = list(lifts(tree))
    trees = [escaped(tree), *(step.after for step in all_lifts)]
    all_lowerings = list(lowerings(trees[-1]))
    trees += [step.after for step in all_lowerings]
    out = Recorder(with_questions)
    out.show("arcs", {f"w{word}": "" for word in range(len(tree.words) + 1)})
    for arc, label in zip(arcs_of(tree.heads), trees[0].labels, strict=True):
        out.put(_arc_key(arc), label)
    if all_lifts:
        out.step(
            "start",
            "Arcs cross, so arc-standard and arc-eager cannot build this tree. Lifting makes it "
            "projective, and notes in the labels how to put it back.",
            marks={_arc_key(arc): "rejected" for pair in crossings(tree.heads) for arc in pair},
        )
        for before, lift in zip(trees, all_lifts, strict=False):
            _lift(out, tree, before, lift)
        out.step(
            "parse",
            f"After {counted(len(all_lifts), 'lift')} no arcs cross, so any parser can learn to "
            "build this tree. Suppose that one has. Lowering now has only the labels to go by.",
            adds=True,
        )
        for before, lowering in zip(trees[len(all_lifts) :], all_lowerings, strict=False):
            _lower(out, before, lowering)
        summary = f"{counted(len(all_lifts), 'lift')}, {_compare(out, tree, all_lowerings)}"
    else:
        summary = "Projective, nothing to lift"
        out.step(
            "start",
            "No arcs cross, so there is nothing to lift, and the tree stays as it is. "
            "The sample “Crossing arcs” has an arc to lift.",
        )
        if with_questions:
            out.notes.append("With nothing to lift, there is nothing to predict.")
    if all_lifts and trees[0] != tree:
        out.notes.append("A backslash marks each ↑ or backslash that a label had before lifting.")
    panels: dict[str, Panel] = {
        "arcs": Picture("Arcs, from head to dependent", _draw(trees)),
        "code": Pseudocode(_CODE),
        "moves": Log("Moves", (("arc", 7), ("move", 2), ("new arc", 7), ("label", 5))),
    }
    return Trace(
        panels,
        [_SCENE],
        out.steps,
        _LEGEND,
        summary,
        out.notes,
        result=lower(trees[len(all_lifts)]),
    )


def _lift(out: Recorder, given: DependencyTree, tree: DependencyTree, lift: Lift) -> None:
    """Narrate one lift in `tree`, which is the `given` tree after the lifts so far."""
    names, (head, word) = word_names(tree.words), lift.arc
    if out.with_questions:
        out.ask_about_changes(which_arc(tree, lift))
    out.step(
        "pick",
        ("rejected", show_arc(names, lift.arc)),
        " is the shortest non-projective arc: ",
        ("right", quoted(tree, lift.gap)),
        " lies under the arc, but ",
        ("left", quoted(tree, head)),
        " does not dominate it: no chain of arcs leads down to "
        f"{quoted(tree, lift.gap)} from there.",
        marks={
            _arc_key(lift.arc): "rejected",
            f"arcs/w{head}": "left",
            f"arcs/w{lift.gap}": "right",
        },
    )
    if out.with_questions:
        out.ask(which_head(tree, lift))
    new, label = lift.after.heads[word - 1], quote(lift.after.labels[word - 1])
    original = given.heads[word - 1]
    records = "records" if head == original else "still records"
    out.step(
        "lift",
        f"The head of {quoted(tree, head)} is ",
        ("left", quoted(tree, new)),
        ", so ",
        ("rejected", show_arc(names, lift.arc)),
        " becomes ",
        ("built", show_arc(names, (new, word))),
        f". Its label {label} {records} that {quoted(tree, original)} has "
        f"{show_label(given.labels[original - 1])}.",
        marks=_propose(out, "lift", lift.arc, lift.after) | {f"arcs/w{new}": "left"},
        adds=True,
        events=(("Moves", "lift"), *arc_events(names, lift.arc)),
    )
    _move_arc(out, lift.arc, lift.after)


def _lower(out: Recorder, tree: DependencyTree, lowering: Lowering) -> None:
    """Narrate the search for one lifted word's head, and the lowering of its arc."""
    names, (head, word), found = word_names(tree.words), lowering.arc, lowering.found
    wanted, top = show_label(lowering.wanted), quoted(tree, head)
    marks: dict[str, Role] = {_arc_key(lowering.arc): "rejected", f"arcs/w{head}": "left"}
    out.step(
        "read",
        ("rejected", show_arc(names, lowering.arc)),
        f" is labelled {quote(tree.labels[word - 1])}, so it came from a word with {wanted} under ",
        ("left", top),
        ". The search goes level by level from the left, "
        f"and skips {quoted(tree, word)} and all that hangs from it.",
        marks=marks,
    )
    if out.with_questions:
        out.ask(where_lowered(tree, lowering))
    visited = (*lowering.tried, found) if found else lowering.tried
    for other in visited:
        verdict = "That is what the search wants" if other == found else "The search goes on"
        out.step(
            "search",
            ("right", quoted(tree, other)),
            f", under {quoted(tree, tree.heads[other - 1])}, has "
            f"{show_label(decode(tree.labels[other - 1])[0])}. {verdict}.",
            marks=marks
            | {_arc_key((tree.heads[other - 1], other)): "right", f"arcs/w{other}": "right"},
        )
    out.step(
        "lower",
        "The arc is lowered to " if found else f"No word under {top} has {wanted}. ",
        ("built", show_arc(names, (found or head, word))),
        ("" if found else " stays where it is") + ", and its label loses the ↑ and what follows.",
        marks=_propose(out, "lower" if found else "stay", lowering.arc, lowering.after),
        adds=True,
        events=(("Moves", "lower"), *arc_events(names, lowering.arc)),
    )
    _move_arc(out, lowering.arc, lowering.after)


def _propose(out: Recorder, move: str, old: Arc, after: DependencyTree) -> dict[str, Role]:
    """Draw the arc that is about to replace an old one, log the move, and return the marks."""
    word, names = old[1], word_names(after.words)
    arc, label = (after.heads[word - 1], word), after.labels[word - 1]
    out.put(_arc_key(arc), label, look="" if arc == old else "faint")
    row_key = out.append("moves", show_arc(names, old), move, show_arc(names, arc), label)
    marks: dict[str, Role] = {_arc_key(old): "rejected"}
    return marks | {_arc_key(arc): "built", row_key: "built"}


def _move_arc(out: Recorder, old: Arc, after: DependencyTree) -> None:
    """Replace an arc by the one that was proposed, from the next step on."""
    word = old[1]
    out.remove(_arc_key(old))
    out.put(_arc_key((after.heads[word - 1], word)), after.labels[word - 1])


def _compare(out: Recorder, given: DependencyTree, all_lowerings: Sequence[Lowering]) -> str:
    """Add a step for each arc that went wrong and one for the verdict, and return the verdict."""
    names, heads = word_names(given.words), all_lowerings[-1].after.heads
    marks: dict[str, Role] = {}
    for lowering in all_lowerings:
        word = lowering.arc[1]
        arc, original = (heads[word - 1], word), (given.heads[word - 1], word)
        marks[_arc_key(arc)] = "best" if arc == original else "rejected"
        if arc != original:
            out.put(_arc_key(original), lowering.after.labels[word - 1], look="faint")
            out.step(
                "end",
                ("rejected", show_arc(names, arc)),
                f" should be {show_arc(names, original)}. {_why_wrong(given, lowering)}",
                marks={_arc_key(arc): "rejected", f"arcs/w{original[0]}": "left"},
                adds=True,
            )
    wrong = sum(role == "rejected" for role in marks.values())
    if not wrong:
        arcs = listed([show_arc(names, (heads[d.arc[1] - 1], d.arc[1])) for d in all_lowerings], 4)
        out.step(
            "end",
            "Lowering gave the tree back, with ",
            ("best", arcs),
            " restored.",
            marks=marks,
            adds=True,
        )
        return "and the tree comes back"
    tally = f"{counted(wrong, 'arc')} went wrong"
    out.step(
        "end",
        f"Lowering did not give the tree back: {tally}. A label says what kind of word an "
        "arc came from, but not which. Swap loses nothing.",
        marks=marks,
        adds=True,
    )
    return f"and {tally}"


def _why_wrong(given: DependencyTree, lowering: Lowering) -> str:
    head, word = lowering.arc
    original, found = quoted(given, given.heads[word - 1]), quoted(given, lowering.found or 0)
    if given.heads[word - 1] not in descendants(lowering.after.heads, head, without=word):
        return (
            f"Other arcs moved too, and left {original} outside the search "
            f"under {quoted(given, head)}."
        )
    alike = (
        f"both have {show_label(lowering.wanted)}"
        if lowering.wanted
        else "have no labels to differ by"
    )
    return f"{found} and {original} {alike}, and the search met {found} first."


def _arc_key(arc: Arc) -> str:
    return f"arcs/a{arc[0]}-{arc[1]}"


def _draw(trees: Sequence[DependencyTree]) -> Drawing:
    """Draw every arc that any of the trees has, so that each keeps its height at all steps."""
    labels: dict[Arc, str] = {}
    for tree in trees:
        for arc, label in zip(arcs_of(tree.heads), tree.labels, strict=True):
            labels[arc] = max(labels.get(arc, ""), label, key=len)
    return draw_arcs(word_names(trees[0].words), labels, figure="a{head}-{word}")
