"""CKY: the chart, the back-pointers and the best trees."""

from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse, grammar_input
from parsing.ui.results import best_trees

with frame("cky") as page:
    parses = grammar_input(page, whole_lattice=True)
    choose_parse(page, parses.count)
    has_steps = page.view.text("mode") != "fill"
    by_split = has_steps and page.choice("Size of a step", "detail") == "split"
    is_watched = page.play()
    if by_split:
        page.choice("Splits with an empty side", "empty_splits", page.stage)
    if is_watched:
        best_trees(parses)
