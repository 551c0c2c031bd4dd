"""Questions on lifting an arc and lowering it again."""

from parsing.dependency.projectivity import descendants, gaps
from parsing.dependency.transitions.lifting import Lift, Lowering, decode
from parsing.lessons.transitions.display import quoted
from parsing.support.findings import quote
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question
from parsing.trees.dependency import Arc, DependencyTree, arcs_of, show_arc, word_names


def show_label(label: str) -> str:
    return f"the label {quote(label)}" if label else "no label"


def _length(arc: Arc) -> int:
    return abs(arc[0] - arc[1])


def which_arc(tree: DependencyTree, lift: Lift) -> Question:
    """Ask which arc is lifted next."""
    names, non_projective, options = word_names(tree.words), gaps(tree.heads), []
    for arc in sorted(arcs_of(tree.heads), key=lambda a: (a not in non_projective, -_length(a))):
        if arc == lift.arc:
            why = ""
        elif arc in non_projective:
            first = (
                "in a tie the leftmost" if _length(arc) == _length(lift.arc) else "a shorter one"
            )
            why = f"That is non-projective too, but {first} goes first."
        elif _length(arc) == 1:
            why = "No word lies under that arc, so it is projective."
        else:
            why = (
                f"{quoted(tree, arc[0])} dominates every word under that arc, so it is projective."
            )
        options.append(Option(show_arc(names, arc), not why, why))
    return pick(
        ["Which arc is lifted next?"],
        options,
        [
            "Find the shortest arc with a word under it that its head does not dominate.",
            f"Look at the arcs over {quoted(tree, lift.gap)}.",
        ],
        f"It is {show_arc(names, lift.arc)}.",
        essential=True,
    )


def which_head(tree: DependencyTree, lift: Lift) -> Question:
    """Ask which word becomes the head of a lifted arc."""
    names, (head, word) = word_names(tree.words), lift.arc
    new, options = lift.after.heads[word - 1], []
    for other in sorted(set(range(len(names))) - {word}, key=lambda w: (w != head, abs(w - word))):
        why = (
            "That is its head now. A lift goes one step up."
            if other == head
            else f"{quoted(tree, other)} is not the head of {quoted(tree, head)}."
        )
        options.append(Option(names[other], other == new, "" if other == new else why))
    return pick(
        [f"Which word becomes the head of {quoted(tree, word)}?"],
        options,
        [f"Follow the arc into {quoted(tree, head)} backwards."],
        f"It is {quoted(tree, new)}, the head of {quoted(tree, head)}.",
    )


def where_lowered(tree: DependencyTree, lowering: Lowering) -> Question:
    """Ask where the search for a lifted word's original head stops."""
    names, (head, word), found = word_names(tree.words), lowering.arc, lowering.found
    wanted, options = show_label(lowering.wanted), []
    for other in descendants(tree.heads, head, without=word):
        label = decode(tree.labels[other - 1])[0]
        why = f"{quoted(tree, other)} has {show_label(label)}"
        why += ", but another such word comes first." if label == lowering.wanted else "."
        options.append(Option(names[other], other == found, "" if other == found else why))
    none = Option("none of them", not found, f"One of them has {wanted}." if found else "")
    return pick(
        [f"At which word does the search for the head of {quoted(tree, word)} stop?"],
        [none, *options],
        [f"It wants a word with {wanted}.", f"Go down from {quoted(tree, head)}, level by level."],
        f"It stops at {quoted(tree, found)}." if found else "It finds none.",
        essential=True,
    )
