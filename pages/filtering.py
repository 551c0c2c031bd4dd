"""Phrases and crossing dependencies together, with a context-free filtering grammar."""

from parsing.ui.formalism_input import analysed, best_readings, formalism_input
from parsing.ui.frame import frame
from parsing.ui.licensing import licensing
from parsing.ui.notices import refusals

with frame("filtering") as bench:
    formalism_input(bench)
    bench.choice("Exposed children", "exposure")
    with (menu := bench.options.popover("Options")):
        bench.choice("Arcs", "items", menu)
        bench.number("Cap on the arcs of a span and category", "cap")
    analysis = analysed(bench)
    if bench.play():
        licensing(analysis)
        with refusals():
            best_readings(bench, analysis)
