"""Chu-Liu-Edmonds: the best dependency tree, crossing arcs and all."""

from parsing.lessons.spanning import narrate_spanning_tree
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.results import both_decoders
from parsing.ui.table_input import table_input

frame("Spanning tree")
bench, decoded = table_input("Spanning tree")
with bench.stage:
    play(narrate_spanning_tree, decoded.free)
    both_decoders(*decoded)
