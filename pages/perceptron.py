"""Learn arc scores, one update at a time."""

from parsing.ui.frame import frame
from parsing.ui.learning.bank_input import bank_input, waiting
from parsing.ui.learning.results import learnt_arcs

with frame("perceptron") as bench:
    with bench.toolbar:
        bench.select("Trainer", "trainer", 200)
        bench.choice("Decoder", "decoder")
        bench.number("From sentence", "first_sentence")
    corpus = bank_input(bench)
    with waiting():
        watching = bench.play()
    if watching:
        learnt_arcs(bench, corpus)
