"""The Chu-Liu-Edmonds lesson, read off the kernel's record of its contractions."""

from collections.abc import Iterable
from typing import TypeVar

from parsing.dependency.comparison import compare
from parsing.dependency.eisner.eisner import eisner
from parsing.dependency.scores import FORBIDDEN, NONE
from parsing.dependency.spanning_tree.tree import SpanningTree
from parsing.grammar.cycles import strong_components
from parsing.lessons.spanning_tree import questions
from parsing.lessons.spanning_tree.display import Display
from parsing.lessons.spanning_tree.rescoring import RESCORINGS, Rescoring, first_few
from parsing.lessons.spanning_tree.state import State
from parsing.support.findings import listed
from parsing.support.numerals import show_score, show_sum
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Phrase, Pseudocode, Role, Trace
from parsing.trees.dependency import Arc, arcs_of, show_arc, unlabelled

_LEGEND: dict[Role, str] = {
    "built": "being built",
    "left": "the arc it would replace",
    "best": "best",
    "rejected": "rejected",
}
_Marked = TypeVar("_Marked")


def narrate_spanning_tree(
    tree: SpanningTree, book: str = "parsewalk", *, with_questions: bool = False
) -> Trace:
    """Trace the choice of best arcs, the contraction of each cycle, and its expansion."""
    out = Recorder(with_questions)
    display = Display(State(tree), out)
    rescoring = RESCORINGS[book](display)
    verdict, reason = compare(eisner(tree.scores, single_root=tree.single_root), tree)
    _Narrator(display, rescoring).narrate(reason)
    code = dict(rescoring.code)
    if tree.single_root:
        code["demote"] = "if several roots: pick ROOT last"
    code["expand"] = "expand each cycle; drop one arc"
    panels = display.panels() | {"code": Pseudocode(code, spare=display.is_wide)}
    summary = f"Score {show_score(tree.score)}. {verdict}" if tree.heads else verdict
    result = unlabelled(tree.scores.words, tree.heads)
    return Trace(panels, display.scenes(), out.steps, _LEGEND, summary, out.notes, result=result)


def _all(things: Iterable[_Marked], role: Role) -> dict[_Marked, Role]:
    return dict.fromkeys(things, role)


class _Narrator:
    def __init__(self, display: Display, rescoring: Rescoring) -> None:
        self.display, self.rescoring = display, rescoring
        self.state, self.out = display.state, display.out
        self.tree, self.log, self.names = self.state.tree, self.state.log, self.state.names

    def narrate(self, comparison: str) -> None:
        self.display.step(
            "choose",
            "Every word needs exactly one head. We want the tree whose arcs have the highest "
            "total score.",
        )
        for node in range(1, self.log.nodes):
            if node in self.state.cycles:
                self.contract(node)
            self.choose(node)
            if node + 1 == self.log.demoted_at:
                self.avoid_root()
        if (heads := self.tree.heads) is None:
            words = range(1, self.state.size)
            named = [word for word in words if self.state.quoted(word) in comparison]
            self.display.step("choose", comparison, nodes=_all(named, "rejected"), adds=True)
        else:
            self.expand_all()
            self.show_result(arcs_of(heads), comparison)

    def choose(self, node: int) -> None:
        """Narrate how a node takes its best incoming arc."""
        state, weights = self.state, self.log.weight[node]
        line = "again" if node in state.cycles else "choose"
        word = int(self.log.first_choice[node])
        if word == NONE:
            name: Phrase = ("rejected", state.quoted(node))
            self.display.step(line, "No allowed arc enters ", name, ".", nodes={node: "rejected"})
            return
        if self.out.with_questions:
            self.out.ask(questions.best_arc(self.display, node))
        self.display.cycle_arcs = []
        arc, rivals = state.take(node, word), state.rivals(node)
        named = first_few(rivals)
        text: list[Phrase] = [
            "The best arc into ",
            ("built", state.quoted(node)),
            " is ",
            ("best", state.with_score(arc)),
        ]
        if rivals:
            others = [f"{state.quoted(a[0])} ({show_score(state.scores[a])})" for a in named]
            if named != rivals:
                text.append(f". Of the {len(rivals)} others, the best come from {listed(others)}")
            else:
                verb = "others come" if len(rivals) > 1 else "other comes"
                text.append(f". The {verb} from {listed(others)}")
        if word != 0 and 0 <= self.log.demoted_at <= node and weights[0] >= weights[word]:
            text.append(", but ROOT is now the last resort")
        elif rivals and weights[rivals[0][0]] == weights[word]:
            text.append(". In a tie, the earliest word wins")
        arcs = _all([arc], "best") | _all(named, "rejected")
        self.display.step(line, *text, ".", arcs=arcs, nodes={node: "built"}, adds=True)
        self.rescoring.after_choice(node, line)

    def avoid_root(self) -> None:
        """Narrate how the nodes under ROOT take other heads, because there are too many roots."""
        state, log = self.state, self.log
        roots = [
            node
            for node, (head, _) in state.chosen.items()
            if head == 0 and not 0 <= log.inside[node] < log.demoted_at
        ]
        self.display.step(
            "demote",
            "There is no cycle, but ROOT heads ",
            ("rejected", listed([state.quoted(node) for node in roots], 4)),
            ", and only one word may hang from it. From now on, ROOT is a last resort: a node "
            "takes it only if no other arc comes in.",
            arcs=_all((state.chosen[node] for node in roots), "rejected"),
            nodes=_all(roots[:4], "rejected"),
        )
        for node in roots:
            if log.choice[node] != 0:
                old = state.chosen[node]
                state.restyle(old, "faint")
                new = state.take(node, log.choice[node])
                self.display.step(
                    "demote",
                    ("built", state.quoted(node)),
                    " gives up ",
                    ("rejected", state.with_score(old)),
                    " for ",
                    ("best", state.with_score(new)),
                    ".",
                    arcs={new: "best", old: "rejected"},
                    nodes={node: "built"},
                    adds=True,
                )
                self.rescoring.after_choice(node, "demote")

    def contract(self, cycle: int) -> None:
        """Narrate how a cycle is found and contracted, and how the arcs into it are scored."""
        state, display, members = self.state, self.display, self.tree.members(cycle)
        cycle_arcs = display.cycle_arcs = [state.chosen[member] for member in members]
        if self.out.with_questions:
            self.out.ask(questions.which_cycle(self.names, cycle_arcs, self.arcs_on_no_cycle()))
        display.step(
            "cycle",
            ("built", listed([show_arc(self.names, arc) for arc in cycle_arcs], 5)),
            " form a cycle, which no tree has. ",
            self.rescoring.describe_cycle([state.scores[arc] for arc in cycle_arcs]),
            arcs=_all(cycle_arcs, "built"),
        )
        entering: dict[int, list[Arc]] = {}  # by the word that they leave
        for member in members:
            for arc in state.incoming(member):
                if self.log.weight[cycle, arc[0]] > FORBIDDEN:
                    entering.setdefault(arc[0], []).append(arc)
                elif arc not in cycle_arcs:
                    state.restyle(arc, "dropped")
        state.level += 1
        display.step(
            "contract",
            f"Contract {listed([state.quoted(member) for member in members], 5)} into one node, ",
            ("built", self.names[cycle]),
            f". {self.rescoring.on_contracting}",
            nodes=_all([cycle, *members], "built"),
            adds=True,
        )
        for _, arcs in sorted(entering.items()):
            self.rescoring.enter(cycle, arcs)
            if len(arcs) > 1:
                self.keep_best(cycle, arcs)

    def arcs_on_no_cycle(self) -> list[Arc]:
        """Return the chosen arcs of the contracted graph that lie on no cycle."""
        state, level = self.state, self.state.level
        outer = {n: arc for n, arc in state.chosen.items() if state.outermost(n, level) == n}
        groups = strong_components((state.outermost(a[0], level), n) for n, a in outer.items())
        return [outer[node] for node, *others in groups if node in outer and not others]

    def keep_best(self, cycle: int, arcs: list[Arc]) -> None:
        """Narrate how only the best of the arcs from one word into a cycle is kept."""
        state, word = self.state, arcs[0][0]
        best = self.tree.arc(word, cycle)
        losers = sorted((arc for arc in arcs if arc != best), key=lambda arc: -state.scores[arc])
        for arc in losers:
            state.restyle(arc, "dropped")
        named = first_few(losers)
        texts = [state.with_score(arc) for arc in named]
        if named != losers:
            texts.append(f"{len(losers) - len(named)} more")
        is_tied = show_score(state.scores[losers[0]]) == show_score(state.scores[best])
        self.display.step(
            "reweight",
            f"Of the arcs from {state.quoted(word)} into {self.names[cycle]}, ",
            ("best", state.with_score(best)),
            " is as good as any, so " if is_tied else " is the best, so ",
            ("rejected", listed(texts)),
            " can go.",
            arcs=_all([best], "best") | _all(named, "rejected"),
            nodes={cycle: "built"},
        )

    def expand_all(self) -> None:
        state = self.state
        outermost = [arc for node, arc in state.chosen.items() if self.log.inside[node] == NONE]
        then = " Now undo the contractions, newest first." if state.cycles else ""
        self.display.shows_unchosen = False
        self.display.step(
            "cycle",
            f"The chosen arcs have no cycle, so they are a tree.{then}",
            arcs=_all(outermost, "best"),
        )
        for cycle in reversed(state.cycles):
            self.expand(cycle)

    def expand(self, cycle: int) -> None:
        """Narrate how the arc into a cycle replaces one of its own."""
        state, word = self.state, int(self.log.head[cycle])
        member, members = self.tree.entry(cycle, word), self.tree.members(cycle)
        arc, dropped = self.tree.arc(word, cycle), state.chosen[member]
        if self.out.with_questions:
            self.out.ask(questions.dropped_arc(self.display, cycle, arc, dropped))
        self.display.cycle_arcs = [state.chosen[other] for other in members]
        state.rescore(arc, member, self.rescoring.score(member, word))
        state.take(member, word)
        state.restyle(dropped, "dropped")
        state.level -= 1
        self.display.step(
            "expand",
            "Expand ",
            ("built", self.names[cycle]),
            ". The arc ",
            ("best", show_arc(self.names, arc)),
            f" enters it at {state.quoted(member)}, so the cycle's own arc there, ",
            ("rejected", show_arc(self.names, dropped)),
            ", is dropped. The rest of the cycle stays.",
            arcs={arc: "best", dropped: "rejected"},
            nodes=_all(members, "built"),
            opening=cycle,
            adds=True,
        )

    def show_result(self, arcs: list[Arc], comparison: str) -> None:
        """Put the original scores back, and mark the tree's arcs."""
        state, matrix = self.state, self.tree.scores.matrix
        for arc in state.scores:
            state.rescore(arc, arc[1], matrix[arc])
            state.restyle(arc, "kept" if arc in arcs else "faint")
        total = show_score(self.tree.score)
        if 1 < len(arcs) <= 10:
            total = f"{show_sum(*(float(matrix[arc]) for arc in arcs))} = {total}"
        self.display.step(
            "expand",
            f"With its original scores, the tree totals {total}. {comparison}",
            arcs=_all(arcs, "best"),
            adds=True,
        )
