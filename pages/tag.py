"""Tree-adjoining grammar: the derived tree, the derivation tree and the chart."""

from parsing.ui.formalism_input import analysed, best_readings, formalism_input
from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse

with frame("tag") as bench:
    formalism_input(bench)
    analysis = analysed(bench)
    choose_parse(bench, analysis.count)
    bench.choice("Items", "items")
    if bench.play():
        best_readings(bench, analysis)
