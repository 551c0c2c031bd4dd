"""The two ways in which books rescore the arcs, so that an arc into a cycle can be compared.

They differ by the same amount on every arc into a node, so they choose the same arcs, and both are
read off the kernel's weights. Those are the scores of `AddCycle`. Less the weight of the node's
chosen arc, they are the scores of `SubtractBest`.
"""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from parsing.lessons.spanning_tree import questions
from parsing.lessons.spanning_tree.display import Display
from parsing.support.numerals import show_score, show_sum
from parsing.trace.trace import Phrase, Role
from parsing.trees.dependency import Arc, show_arc


def first_few(arcs: Sequence[Arc]) -> Sequence[Arc]:
    """Return as many of these arcs as a sentence should name and a picture can show."""
    return arcs if len(arcs) <= 3 else arcs[:2]


class AddCycle:
    """An arc into a cycle loses the score of the arc that it replaces, and gains the cycle's."""

    code: ClassVar[Mapping[str, str]] = {
        "choose": "pick the best arc into each node",
        "cycle": "while those arcs have a cycle:",
        "contract": "  contract it into one node",
        "reweight": "  rescore: arc − replaced + cycle",
        "again": "  pick the best arc into it",
    }
    on_contracting = (
        "Arcs that leave it keep their scores. An arc that enters it would replace an arc of the "
        "cycle, so it gets a new score."
    )

    def __init__(self, display: Display) -> None:
        self.display, self.state = display, display.state

    def score(self, node: int, word: int) -> float:
        """Return the score of the arc from a word into a node that has made its choice."""
        return float(self.state.log.weight[node, word])

    def after_choice(self, node: int, line: str) -> None:
        """A choice changes no scores."""

    def describe_cycle(self, scores: Sequence[float]) -> str:
        return f"It scores {show_sum(*scores)} = {show_score(sum(scores))}."

    def enter(self, cycle: int, arcs: Sequence[Arc]) -> None:
        """Narrate the new scores of the arcs from one word into a cycle."""
        state, display = self.state, self.display
        total = sum(state.scores[state.chosen[member]] for member in state.tree.members(cycle))
        for arc in arcs:
            replaced = state.chosen[state.enters[arc]]
            own, lost, arc_text = state.scores[arc], state.scores[replaced], state.with_score(arc)
            if display.out.with_questions:
                display.out.ask(questions.score_with_cycle(display, arc, cycle, total))
            state.rescore(arc, cycle, own - lost + total)
            display.step(
                "reweight",
                ("built", arc_text),
                " would replace ",
                ("left", state.with_score(replaced)),
                f" in {state.names[cycle]} ({show_score(total)}): ",
                f"{show_sum(own, -lost, total)} = {show_score(state.scores[arc])}.",
                arcs={arc: "built", replaced: "left"},
                nodes={cycle: "built"},
                old_scores={arc: own},
            )


class SubtractBest:
    """Each arc into a node loses the score of the best one, as in Jurafsky and Martin."""

    code: ClassVar[Mapping[str, str]] = {
        "choose": "pick the best arc into each node",
        "subtract": "  subtract it from all arcs into it",
        "cycle": "while those arcs have a cycle:",
        "contract": "  contract it into one node",
        "reweight": "  arcs into it keep their scores",
        "again": "  pick its best arc; subtract",
    }
    on_contracting = (
        "All the arcs keep their scores. That of an arc which enters it already says what is lost "
        "by breaking the cycle there."
    )

    def __init__(self, display: Display) -> None:
        self.display, self.state = display, display.state

    def score(self, node: int, word: int) -> float:
        """Return the score of the arc from a word into a node that has made its choice."""
        weights = self.state.log.weight[node]
        return float(weights[word] - weights[self.state.chosen[node][0]])

    def after_choice(self, node: int, line: str) -> None:
        """Narrate how the score of a node's chosen arc is subtracted from each arc into it."""
        state, display, chosen = self.state, self.display, self.state.chosen[node]
        best, rivals = state.scores[chosen], state.rivals(node)
        named = first_few(rivals)
        arcs: dict[Arc, Role] = {chosen: "best"}
        text: list[Phrase]
        if show_score(best) == "0":
            text = [("best", show_arc(state.names, chosen)), " already scores 0, so the arcs into "]
            text += [("built", state.quoted(node)), " stay as they are."]
        else:
            if rivals and display.out.with_questions:
                display.out.ask(questions.score_less_best(display, rivals[0], node))
            text = [f"Subtract {show_score(best)} from every arc into "]
            text += [("built", state.quoted(node)), ". ", ("best", show_arc(state.names, chosen))]
            text.append(" becomes 0")
            for arc in named:
                working = show_sum(state.scores[arc], -best)
                text += ["; ", ("built", show_arc(state.names, arc))]
                text.append(f": {working} = {show_score(self.score(node, arc[0]))}")
                arcs[arc] = "built"
            text.append("." if named == rivals else "; and so on.")
        for arc in (chosen, *rivals):
            state.rescore(arc, node, self.score(node, arc[0]))
        line = "subtract" if line == "choose" else line
        display.step(line, *text, arcs=arcs, nodes={node: "built"})

    def describe_cycle(self, scores: Sequence[float]) -> str:
        return "Like every chosen arc, each of them scores 0."

    def enter(self, cycle: int, arcs: Sequence[Arc]) -> None:
        """Lead the arcs from one word into a cycle. If there are several, the narrator picks."""
        state, member = self.state, self.state.enters[arcs[0]]
        for arc in arcs:
            state.rescore(arc, cycle, state.scores[arc])
        if len(arcs) == 1:
            self.display.step(
                "reweight",
                ("built", state.with_score(arcs[0])),
                f" is the only arc from {state.quoted(arcs[0][0])} into {state.names[cycle]}. It "
                "keeps its score, and would replace ",
                ("left", state.with_score(state.chosen[member])),
                ".",
                arcs={arcs[0]: "built", state.chosen[member]: "left"},
                nodes={cycle: "built"},
            )


Rescoring = AddCycle | SubtractBest
RESCORINGS: dict[str, type[Rescoring]] = {"parsewalk": AddCycle, "jm": SubtractBest}
