"""The lesson on transition-based dependency parsing: each move of the oracle, and its reason.

A step shows the configuration in which its move is chosen. The next step shows what came of it.
"""

from collections.abc import Iterator

from parsing.dependency.projectivity import crossings
from parsing.dependency.transitions.reachability import goal_of
from parsing.dependency.transitions.swap import projective_order
from parsing.dependency.transitions.systems import (
    ACTIONS,
    Configuration,
    System,
    Transition,
    apply,
    in_focus,
    initial,
    obstacles,
    oracle,
)
from parsing.lessons.transitions.books import OWN_BOOK, Rows, in_book, move_name
from parsing.lessons.transitions.display import (
    label_of,
    move_events,
    pair_marks,
    quoted,
    show_stack_and_buffer,
    word_marks,
)
from parsing.lessons.transitions.panels import panels_of, scene_of
from parsing.lessons.transitions.questions import next_transition
from parsing.lessons.transitions.reasons import effect
from parsing.support.findings import counted, listed
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.recorder import Recorder
from parsing.trace.trace import SIDES, Item, Phrase, Role, Trace
from parsing.trace.wording import show_words
from parsing.trees.dependency import DependencyTree, arcs_of, show_arc, word_names

_LEGEND: dict[Role, str] = {
    "built": "next move",
    "left": "left word",
    "right": "right word",
    "best": "deciding word",
    "rejected": "crosses or must wait",
}


def narrate_transitions(
    system: System, tree: DependencyTree, *, with_questions: bool = False, book: str = OWN_BOOK
) -> Trace:
    """Trace the oracle's moves, until it has built the tree or is stuck."""
    out, names = Recorder(with_questions), word_names(tree.words)
    drawing = draw_arcs(names, dict(zip(arcs_of(tree.heads), tree.labels, strict=True)))
    narrator = _Narrator(system, tree, out, Rows(book, names))
    out.show("arcs", {figure: "faint" if figure[0] == "a" else "" for figure in drawing.figures})
    now = initial(tree)
    narrator.start(now)
    for transition, after in _moves(system, tree, book):
        narrator.move(now, transition)
        now = after
    summary = narrator.end(now)

    if with_questions and narrator.obstacles:
        out.notes.append("No moves build this tree, so there are none to predict.")
    if any(len(q.options) < len(ACTIONS[system]) for step in out.steps for q in step.questions):
        out.notes.append("Some questions leave out a move that would take too long to check.")
    panels, scene = panels_of(system, drawing, book), scene_of(system, drawing)
    moves = [("Moves", in_book(book, action)) for action in ACTIONS[system]]
    return Trace(
        panels, [scene], out.steps, _LEGEND, summary, out.notes, result=tree, possible_events=moves
    )


def _moves(
    system: System, tree: DependencyTree, book: str
) -> Iterator[tuple[Transition, Configuration]]:
    """Yield the oracle's moves. Jurafsky and Martin's arc-eager then empties its stack."""
    now = initial(tree)
    for transition, now in oracle(system, tree):
        yield transition, now
    if book == "jm" and len(now.attached) == len(tree.words):
        while len(now.stack) > 1:
            now = apply(system, now, Transition("REDUCE"))
            yield Transition("REDUCE"), now


class _Narrator:
    def __init__(self, system: System, tree: DependencyTree, out: Recorder, rows: Rows) -> None:
        self.system, self.tree, self.out = system, tree, out
        self.rows, self.book = rows, rows.book
        self.names, self.obstacles = word_names(tree.words), obstacles(system, tree)
        self.order = projective_order(tree.heads) if system == "swap" else []
        self.goal = goal_of(tree) if system == "swap" else None
        self.crossing_marks: dict[str, Role] = {
            f"arcs/a{arc[1]}": "rejected" for pair in crossings(tree.heads) for arc in pair
        }

    @property
    def moves_made(self) -> int:
        return len(self.out.steps) - 1

    def start(self, now: Configuration) -> None:
        self.out.fill("order", (Item((self.names[word],)) for word in self.order))
        show_stack_and_buffer(self.out, self.names, now)
        if self.obstacles:
            text = f"{self.obstacles[0].message} The next steps show where it gets stuck."
        elif self.order:
            text = _swap_opening(self.names, self.order)
        else:
            text = (
                "ROOT starts on the stack and the words in the buffer. The faint arcs are "
                "the tree to be built, which the oracle consults for each move."
            )
        self.out.step("start", text, marks=self.crossing_marks)

    def move(self, now: Configuration, transition: Transition) -> None:
        """Add the step that chooses a move in this configuration."""
        out, label = self.out, label_of(self.tree, transition)
        row = f"moves/{self.moves_made}"
        show_stack_and_buffer(out, self.names, now)
        if out.with_questions and not self.obstacles:
            out.put(row, *self.rows.waiting(self.moves_made, now, "?"))
            out.ask_about_changes(
                next_transition(
                    self.system, self.tree, now, transition.action, self.goal, self.book
                )
            )
        out.put(row, *self.rows.moving(self.moves_made, now, transition, label))
        out.step(
            transition.action,
            *self.reason(in_focus(self.system, now), transition),
            ("built", move_name(self.book, transition.action, label)),
            effect(self.system, self.tree, now, transition),
            marks={row: "built", **self.marks(now, transition)},
            adds=bool(transition.arc),
            events=move_events(
                self.names, now, transition, in_book(self.book, transition.action), label
            ),
        )
        if transition.arc:
            out.restyle(f"arcs/a{transition.arc[1]}", "")

    def end(self, now: Configuration) -> str:
        """Show the last configuration, and return the summary of the trace."""
        out, arcs, row = self.out, arcs_of(self.tree.heads), f"moves/{self.moves_made}"
        moves = counted(self.moves_made, "move")
        swaps = sum(step.line == "SWAP" for step in out.steps)
        missing = [arc for arc in arcs if arc[1] not in now.attached]
        show_stack_and_buffer(out, self.names, now)
        out.put(row, *self.rows.waiting(self.moves_made, now, "Stuck" if missing else "Done"))
        if missing:
            out.step(
                "end",
                f"After {moves} the oracle has no move left, and the tree still lacks ",
                ("rejected", listed([show_arc(self.names, arc) for arc in missing], 4)),
                ". A stack can only nest arcs, never cross them. This tree needs Swap, which "
                "reorders the words, or Lifting, which reshapes the tree.",
                marks={f"arcs/a{word}": "rejected" for _, word in missing},
                adds=True,
            )
        else:
            text = f"The tree is complete: {moves} built {counted(len(arcs), 'arc')}."
            if swaps:
                which = "each" if swaps > 1 else "the"
                text += f" That is two for each word, and two more for {which} SWAP."
            out.step("end", text, adds=True)
        if swaps:
            return f"Not projective, {moves} with {counted(swaps, 'SWAP')}"
        return "Not projective" if self.obstacles else f"Projective, {moves}"

    def marks(self, now: Configuration, transition: Transition) -> dict[str, Role]:
        """Mark the words and the arcs that the explanation of a move names."""
        pair, marks = in_focus(self.system, now), dict[str, Role]()
        if transition.action == "SHIFT":
            marks |= word_marks(self.names, now, now.buffer[0], "built")
        elif transition.action == "REDUCE":
            marks |= word_marks(self.names, now, now.stack[-1], "left")
        marks |= pair_marks(self.names, now, pair)
        if self.order and len(pair) == 2:
            for word, role in zip(pair, SIDES, strict=True):
                marks[f"order/{self.order.index(word)}"] = role
        if transition.arc:
            marks[f"arcs/a{transition.arc[1]}"] = "built"
        if transition.witness is not None:
            marks[f"arcs/w{transition.witness}"] = "best"
            if transition.action == "SHIFT" and not self.is_out_of_order(pair):
                waiting = pair[1] if self.tree.heads[pair[1] - 1] == pair[0] else pair[0]
                marks[f"arcs/a{waiting}"] = "rejected"
        return marks

    def is_out_of_order(self, pair: tuple[int, ...]) -> bool:
        """Return whether the swap system has to turn these two words round."""
        return bool(self.order) and self.order.index(pair[1]) < self.order.index(pair[0])

    def reason(self, pair: tuple[int, ...], transition: Transition) -> list[Phrase]:
        """Say why the oracle picks this move, given the two words that it looked at."""
        if len(pair) < 2 and transition.action == "REDUCE":
            return ["The buffer is empty, so it only remains to clear the stack. "]
        if len(pair) < 2:
            return ["An arc needs two words on the stack, and only ROOT is there. "]
        left: Phrase = ("left", quoted(self.tree, pair[0]))
        right: Phrase = ("right", quoted(self.tree, pair[1]))
        if transition.arc:
            head, dependent = (right, left) if transition.action == "LEFT-ARC" else (left, right)
            done = "" if self.system == "arc-eager" else ", which has all its own dependents"
            return [head, " is the head of ", dependent, f"{done}. "]
        earlier = [right, " comes before ", left, " in the projective order, but "]
        if transition.action == "SWAP":
            return [*earlier, "after it on the stack. "]
        if transition.witness is None:
            text = ["No arc links ", left, " to ", right]
            if self.system == "arc-eager" and pair[0] > 0:
                text += [", nor ", right, " to any word further down the stack"]
            return [*text, ", and they are in projective order. " if self.order else ". "]
        witness: Phrase = ("best", quoted(self.tree, transition.witness))
        if self.is_out_of_order(pair):
            return [*earlier, "its phrase goes on with ", witness, ", so SWAP waits for that. "]
        if transition.action == "REDUCE":
            under = [", which lies under ", left, " on the stack. "]
            return [right, " is linked to ", witness, *under]
        but = ", but its dependent would leave the stack before collecting "
        return [("rejected", "An arc"), " links ", left, " and ", right, but, witness, ". "]


def _swap_opening(names: list[str], order: list[int]) -> str:
    if order == sorted(order):
        return (
            "No arcs cross, so the sentence is in projective order already. The oracle needs no "
            "SWAP, and moves as arc-standard does."
        )
    moved = [place for place, word in enumerate(order) if place != word]
    stretch = [names[word] for word in order[moved[0] : moved[-1] + 1]]
    return (
        f"Arcs cross, but none would with the words in the order {show_words(stretch)}. This "
        "projective order keeps each phrase in one piece. SWAP sorts the words into it on the way."
    )
