"""Leftmost and rightmost derivations, and the work that each strategy does."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import strategies

with frame("derivations") as bench:
    parses = grammar_input(bench)
    choose_parse(bench, parses.count)
    with refusals():
        bench.play()
    strategies(parses)
