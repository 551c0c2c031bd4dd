"""Endless exercises, with what to do next over them and the student's progress under them."""

import streamlit as st

from parsing.ui.frame import frame
from parsing.ui.practice.choosing import choose_exercise
from parsing.ui.practice.progress import next_step, progress_table
from parsing.ui.practice.writing import leave_grammar, write_a_grammar

with frame("practice") as page:
    name, finished = choose_exercise(page), None
    with page.footer:
        progress_table()
    try:
        if page.view.text("kind") == "grammar":
            finished = write_a_grammar(page, name)
        else:
            leave_grammar()
            page.play(name)
    finally:
        # An exercise that meets a limit must still lead on to another.
        with page.toolbar, st.container(key="onward"):
            next_step(name, finished)
