"""Conversion to Chomsky normal form, stage by stage."""

from parsing.lessons.normal_form import narrate_normal_form
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import converted

frame("Normal form")
bench, parses = grammar_input("Normal form", "empty-rules")
with bench.stage, refusals():
    play(narrate_normal_form, parses)
    converted(parses.chart.grammar)
