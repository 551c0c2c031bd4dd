"""Earley's algorithm: predict, scan and complete."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.results import best_trees

with frame("earley") as bench:
    parses = grammar_input(bench)
    bench.choice("Items", "items")
    if bench.play():
        best_trees(parses)
