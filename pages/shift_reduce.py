"""Shift-reduce parsing with a grammar."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.results import best_trees

with frame("shift_reduce") as bench:
    parses = grammar_input(bench)
    if bench.view.text("mode") == "drive":
        one_parse = bench.choice("Goal", "goal") == "chosen"
    else:
        one_parse = bench.choice("Strategy", "strategy") == "follow"
    if one_parse:
        choose_parse(bench, parses.count)
    if bench.play():
        best_trees(parses)
