"""Transition-based dependency parsing: with an oracle, or with a trained model."""

from parsing.ui.frame import frame
from parsing.ui.tree_input import tree_input

with frame("transitions") as bench:
    tree_input(bench)
    if not bench.source.is_model:
        bench.choice("System", "system")
    bench.play()
