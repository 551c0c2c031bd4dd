"""Shift-reduce parsing with a grammar."""

from parsing.lessons.shift_reduce import Mode, narrate_shift_reduce
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import best_trees

MODES: dict[Mode, str] = {"follow": "Follow", "greedy": "Greedy", "backtracking": "Backtrack"}

frame("Shift-reduce")
bench, parses = grammar_input("Shift-reduce")
mode = bench.choice("Strategy", MODES, "strategy")
with bench.stage, refusals():
    rank = choose_parse(bench, parses) if mode == "follow" else 1
    play(narrate_shift_reduce, parses, mode, rank)
    best_trees(parses)
