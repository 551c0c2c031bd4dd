"""Eisner's algorithm: the best dependency tree without crossing arcs."""

from parsing.lessons.eisner import narrate_eisner
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.results import both_decoders
from parsing.ui.table_input import table_input

frame("Eisner")
bench, decoded = table_input("Eisner")
detail = bench.detail()
with bench.stage:
    play(narrate_eisner, decoded.projective, detail)
    both_decoders(*decoded)
