"""Leftmost and rightmost derivations, and the work that each strategy does."""

from parsing.lessons.derivations import narrate_derivations
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import strategies

frame("Derivations")
bench, parses = grammar_input("Derivations")
with bench.stage:
    with refusals():
        play(narrate_derivations, parses, choose_parse(bench, parses))
    with refusals():
        strategies(parses)
