"""Shift-reduce parsing with a grammar."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.results import best_trees

with frame("shift_reduce") as page:
    parses = grammar_input(page)
    if page.view.text("mode") in ("drive", "fill"):
        one_parse = page.choice("Goal", "goal") == "chosen"
    else:
        one_parse = page.choice("Strategy", "strategy") == "follow"
    if one_parse:
        choose_parse(page, parses.count)
    if page.play():
        best_trees(parses)
