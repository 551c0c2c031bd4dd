"""Shift-reduce parsing with a grammar."""

from parsing import limits
from parsing.lessons.shift_reduce import Mode, narrate_shift_reduce
from parsing.ui.component import play
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_input
from parsing.ui.notices import refusals
from parsing.ui.results import best_trees

MODES: dict[Mode, str] = {"follow": "Follow", "greedy": "Greedy", "backtracking": "Backtrack"}

frame("Shift-reduce")
bench, parses = grammar_input("Shift-reduce")
mode = bench.choice("Strategy", MODES, "strategy")
with bench.stage, refusals():
    rank = 1
    if mode == "follow" and parses.count > 1:
        ranks = range(1, int(min(parses.count, limits.PAGE_TREES)) + 1)
        rank = bench.options.selectbox(
            "Parse", ranks, format_func="Parse {}".format, label_visibility="collapsed", width=115
        )
    play(narrate_shift_reduce, parses, mode, rank)
    best_trees(parses)
