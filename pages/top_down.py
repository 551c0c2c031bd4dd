"""Top-down parsing with backtracking."""

from parsing.lessons.top_down import narrate_top_down
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import best_trees

frame("Top-down")
bench, parses = grammar_input("Top-down", "coordination")
with bench.stage, refusals():
    play(narrate_top_down, parses)
    best_trees(parses)
