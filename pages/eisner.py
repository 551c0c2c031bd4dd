"""Eisner's algorithm: the best dependency tree without crossing arcs."""

from parsing.ui.frame import frame
from parsing.ui.results import best_projective_trees, both_decoders
from parsing.ui.table_input import table_input

with frame("eisner") as bench:
    decoded = table_input(bench)
    bench.choice("Size of a step", "detail")
    if bench.play():
        best_projective_trees(decoded.projective)
        both_decoders(*decoded)
