"""CKY: the chart, the back-pointers and the best trees."""

from parsing.lessons.cky.narrator import narrate_cky
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import best_trees

frame("CKY")
bench, parses = grammar_input("CKY")
detail = bench.detail()
with bench.stage, refusals():
    play(narrate_cky, parses, detail)
    best_trees(parses)
