"""Combinatory categorial grammar: the chart, a derivation, and what the derivations mean."""

from parsing.ui.ccg import readings_and_derivations, rule_switches
from parsing.ui.formalism_input import analysed, formalism_input
from parsing.ui.frame import frame
from parsing.ui.grammar_input import choose_parse

with frame("ccg") as bench:
    formalism_input(bench)
    rule_switches(bench)
    parses = analysed(bench, unsaid="spurious-ambiguity")
    choose_parse(bench, parses.count, "Derivation")
    if bench.play():
        readings_and_derivations(parses)
