"""Parse with head words and without them, and lexicalise a treebank."""

from parsing.ui.formalism_input import analysed, best_readings, formalism_input
from parsing.ui.frame import frame
from parsing.ui.learning.lexicalising import lexicalised_bank, second_sentence

with frame("lexicalised") as bench:
    second_sentence(bench, formalism_input(bench))
    bench.choice("Heads", "heads")
    analysis = analysed(bench)
    if bench.play():
        best_readings(bench, analysis)
        lexicalised_bank(bench)
