"""Transition-based dependency parsing: arc-standard and arc-eager."""

from parsing.ui.frame import frame
from parsing.ui.tree_input import tree_input

with frame("transitions") as bench:
    tree_input(bench)
    bench.choice("System", "system")
    bench.play()
