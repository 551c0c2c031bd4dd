"""Feature grammars: unify what a rule wants with what was found."""

from parsing.ui.formalism_input import analysed, best_readings, formalism_input
from parsing.ui.frame import frame
from parsing.ui.plain_rules import plain_rules

with frame("features") as bench:
    grammar = formalism_input(bench)
    bench.choice("Items", "items")
    analysis = analysed(bench)
    if bench.play():
        best_readings(bench, analysis)
        plain_rules(grammar)
