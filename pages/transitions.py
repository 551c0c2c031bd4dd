"""Transition-based dependency parsing: arc-standard and arc-eager."""

from parsing.dependency.transitions import SYSTEMS
from parsing.lessons.transitions import narrate_transitions
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.tree_input import tree_input

frame("Transitions")
bench, tree = tree_input("Transitions")
system = bench.choice("System", {name: name.capitalize() for name in SYSTEMS}, "system")
with bench.stage:
    play(narrate_transitions, system, tree)
