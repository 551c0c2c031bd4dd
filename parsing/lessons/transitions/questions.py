"""The question of which move comes next on the way to a given tree."""

from parsing.dependency.transitions.reachability import Goal, SearchLimitError
from parsing.dependency.transitions.systems import ACTIONS, Action, Configuration, System, in_focus
from parsing.lessons.transitions.books import in_book
from parsing.lessons.transitions.display import pair_marks
from parsing.lessons.transitions.reasons import arcs_lost_by, move_hints, why_illegal
from parsing.trace.questions import pick
from parsing.trace.trace import Cue, Option, Question
from parsing.trace.wording import show_end
from parsing.trees.dependency import DependencyTree, word_names


def next_transition(
    system: System,
    tree: DependencyTree,
    now: Configuration,
    chosen: Action,
    goal: Goal | None,
    book: str,
) -> Question:
    """Ask for the next move. The oracle takes `chosen`, but any move that loses no arc is right."""
    options, answer = [], f"The oracle takes {in_book(book, chosen)}."
    names = word_names(tree.words)
    for action in ACTIONS[system]:
        name = in_book(book, action)
        if action == chosen:
            options.append(Option(name, True))
            continue
        if why := why_illegal(system, tree, now, action, book):
            stack = show_end([names[word] for word in now.stack], 30)
            options.append(Option(name, False, f"{why} The stack is {stack}."))
            continue
        try:
            lost, why = arcs_lost_by(system, tree, now, action, goal, book)
        except SearchLimitError:  # a move that cannot be graded is not offered
            continue
        # The oracle's step that adds the lost arc shows the configuration that the arc needs.
        step = Cue(marks={f"arcs/a{lost[0][1]}": "built"}) if lost else None
        options.append(Option(name, not why, why or f"That works too. {answer}", step=step))
    return pick(
        ["Which move comes next, on the way to the faint tree?"],
        options,
        move_hints(system, tree, now),
        answer,
        pair_marks(names, now, in_focus(system, now)),
        essential=chosen != "SHIFT",
        shuffle=False,
    )
