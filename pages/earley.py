"""Earley's algorithm: predict, scan and complete."""

from parsing.lessons.earley import narrate_earley
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import best_trees

frame("Earley")
bench, parses = grammar_input("Earley")
items = bench.choice("Items", {"all": "All items", "useful": "In a parse"}, "items")
with bench.stage, refusals():
    play(narrate_earley, parses, items == "useful")
    best_trees(parses)
