"""Endless exercises, with the student's progress under them."""

from parsing.ui.frame import frame
from parsing.ui.practice import choose_exercise, progress, write_a_grammar

with frame("practice") as bench:
    name, finished = choose_exercise(bench), None
    if bench.view.text("kind") == "grammar":
        finished = write_a_grammar(bench, name)
    else:
        bench.play(name)
    with bench.footer:
        progress(name, finished)
