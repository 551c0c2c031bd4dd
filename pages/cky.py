"""CKY: the chart, the back-pointers and the best trees."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.results import best_trees

with frame("cky") as bench:
    parses = grammar_input(bench, whole_lattice=True)
    bench.choice("Size of a step", "detail")
    if bench.play():
        best_trees(parses)
