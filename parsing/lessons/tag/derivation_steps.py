"""Narrate one derivation, tree by tree, with the derived and derivation trees side by side."""

import math

from parsing.formalisms.tag.derivation import Derivation
from parsing.formalisms.tag.grammar import Elementary
from parsing.lessons.tag.pictures import (
    DerivedTree,
    VisibleNode,
    draw_derivation,
    draw_overlaid,
    figures_of,
)
from parsing.lessons.tag.questions import leaves_after, targets
from parsing.lessons.tag.wording import tree_event
from parsing.support.findings import quote
from parsing.trace.events import CATEGORIES
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Event, Panel, Phrase, Picture, Pseudocode, Role

_CODE = {
    "start": "start with an initial tree",
    "take": "take another tree, whose root is X:",
    "substitute": "  initial: put it at a leaf X↓",
    "adjoin": "  auxiliary: splice it in at an inner node X",
    "done": "stop when no ↓ or OA is left",
}


def _events(tree: Elementary) -> tuple[Event, ...]:
    return (CATEGORIES, tree.label), tree_event(tree)


class DerivationNarrator:
    """Records the steps of a derivation. Its uses of trees are numbered in the order shown."""

    def __init__(self, derivation: Derivation, out: Recorder) -> None:
        self.derivation, self.grammar, self.out = derivation, derivation.grammar, out
        self.trees = [self.grammar.trees[use.tree] for use in derivation.uses]
        self.derived = DerivedTree(derivation)
        self.shown: list[VisibleNode] = []

    def panels(self) -> dict[str, Panel]:
        overlaid = draw_overlaid(self.grammar, list(dict.fromkeys(self.trees)))
        return {
            "derived": Picture("Derived tree", self.derived.draw()),
            "derivation": Picture(
                "Derivation tree (dashed: adjoined)", draw_derivation(self.derivation)
            ),
            "piece": Picture("Elementary tree", overlaid),
            "plan": Pseudocode(_CODE),
        }

    def narrate(self) -> None:
        first = self.trees[0]
        self._show_elementary(0)
        self.out.step(
            "start",
            "The derivation starts with ",
            ("built", first.name),
            f", an initial tree whose root is the start symbol {first.label}.",
            self._obligation_note(0),
            marks=self._attach(0),
            adds=True,
            events=(*_events(first), ("Derivation", "its start")),
        )
        for number in range(1, len(self.trees)):
            self._introduce(number)
            self._add(number)
        self.out.show("piece", dict.fromkeys(figures_of(self.trees[-1]), "faint"))
        words = " ".join(self._leaves(len(self.trees)))
        self.out.step(
            "done",
            f"The tree is complete, and its leaves read {quote(words, 60) if words else 'ε'}. The "
            "derived tree is the result, and the derivation tree records which tree went where.",
            events=(("Derivation", "its end"),),
        )

    def _show_elementary(self, number: int) -> None:
        self.out.show("piece", dict.fromkeys(figures_of(self.trees[number]), ""))

    def _attach(self, number: int) -> dict[str, Role]:
        """Show both trees with this use in them, and return the marks for what is new."""
        self.shown = self.derived.stage(number)
        self.out.show(
            "derived", {name: "" for s in self.shown for name in (s.label, s.line) if name}
        )
        keys = [f"derivation/n{number}", f"derivation/e{number}"] if number else ["derivation/n0"]
        for key in keys:
            self.out.put(key)
        for shown in self.shown:
            is_own_site = shown.use > number and self.derivation.uses[shown.use].host == number
            if shown.use == number or is_own_site:
                is_root = shown.node == self.trees[number].root and not is_own_site
                names = [shown.label] if is_root else [shown.label, shown.line]
                keys += (f"derived/{name}" for name in names if name)
        return dict.fromkeys(keys, "built")

    def _introduce(self, number: int) -> None:
        """Record the step that introduces the next tree."""
        tree = self.trees[number]
        self._show_elementary(number)
        marks: dict[str, Role] = {f"piece/n{tree.root}": "right"}
        text: list[Phrase] = ["Next comes ", ("right", tree.name)]
        if tree.foot is None:
            text.append(f". It has no foot, so it is an initial tree. Its root is {tree.label}.")
        else:
            text.append(f". It has the foot {tree.label}*, so it is an auxiliary tree.")
            marks[f"piece/n{tree.foot}"] = "right"
        self.out.step("take", *text, marks=marks, events=_events(tree))

    def _add(self, number: int) -> None:
        """Record the step that substitutes or adjoins a tree, and the questions before it."""
        tree, (_, host, node) = self.trees[number], self.derivation.uses[number]
        assert host is not None
        where, before = self.grammar.where(node), self._leaves(number - 1)
        if self.out.with_questions:
            self.out.ask(targets(self.grammar, tree, self.trees[host], f"derivation/n{host}"))
        if not tree.auxiliary:
            text: list[Phrase] = [
                "Substitute ",
                ("built", tree.name),
                " for ",
                ("left", where),
                ".",
            ]
            marks = self._attach(number)
        else:
            target, span = self._find(host, node, number - 1)
            moved = quote(" ".join(before[span])) if before[span] else "ε"
            if self.out.with_questions:
                given: dict[str, Role] = {f"derived/{target}": "left"}
                self.out.ask(*leaves_after(self.grammar, tree, node, before, span, given))
            marks = self._attach(number)
            target, _ = self._find(host, node, number)
            marks |= {f"derived/{target}": "left", f"piece/n{tree.foot}": "left"}
            text = ["Adjoin ", ("built", tree.name), " to ", ("left", where)]
            text.append(f". That node's subtree, over {moved}, goes down to the foot.")
        rule = "adjoin" if tree.auxiliary else "substitute"
        self.out.step(
            rule,
            *text,
            self._obligation_note(number),
            marks=marks | {f"derivation/n{host}": "left"},
            adds=True,
            events=(*_events(tree), ("Derivation", f"{rule} {tree.name}")),
        )

    def _leaves(self, last: int, end: float = math.inf) -> list[str]:
        """Return the words and open sites after use `last`, before derived node `end`."""
        leaves = []
        for shown in self.shown:
            node, is_open_site = self.grammar.nodes[shown.node], shown.use > last
            if shown.place < end and (is_open_site or node.kind == "word"):
                leaves.append(f"{node.label}↓" if is_open_site else node.label)
        return leaves

    def _find(self, use: int, node: int, last: int) -> tuple[str, slice]:
        """Return the figure of a node that is shown, and the slice of the leaves under it."""
        # A foot is not in the derived tree: there stands the node at which its tree adjoined.
        while self.grammar.nodes[node].kind == "foot":
            use, node = self.derivation.uses[use].host or 0, self.derivation.uses[use].node
        derived_nodes = self.derivation.derived_nodes
        first = [(place.use, place.node) for place in derived_nodes].index((use, node))
        later = range(first + 1, len(derived_nodes))
        end = next((n for n in later if (derived_nodes[n].parent or 0) < first), len(derived_nodes))
        figure = next(shown.label for shown in self.shown if shown.place >= first)
        return figure, slice(len(self._leaves(last, first)), len(self._leaves(last, end)))

    def _obligation_note(self, number: int) -> str:
        """Return a sentence on the tree's first node with OA, or nothing if it has none."""
        obliged = [n for n in self.grammar.nodes_of(self.trees[number]) if n.constraint == "OA"]
        return f" Its {obliged[0]} must take an adjunction." if obliged else ""
