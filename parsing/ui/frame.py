"""What every page starts with: its title, the navigation, and the places for its inputs."""

import threading
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import streamlit as st

from parsing import chu_liu_edmonds, cky, eisner, read_grammar
from parsing.debugging.diagnosis import diagnose
from parsing.debugging.repairs import repairs


class Page(NamedTuple):
    script: str
    title: str
    about: str


SYLLABUS = {
    "Phrase structure": (
        Page("pages/cky.py", "CKY", "Fill a chart with every phrase, then read off the best tree."),
        Page(
            "pages/shift_reduce.py",
            "Shift-reduce",
            "Build a tree on a stack, run into a dead end, and back out of it.",
        ),
        Page("pages/earley.py", "Earley", "Predict, scan and complete, from left to right."),
        Page(
            "pages/top_down.py",
            "Top-down",
            "Guess from the start symbol, and survive left recursion.",
        ),
        Page(
            "pages/derivations.py",
            "Derivations",
            "Leftmost and rightmost, and the work of each strategy.",
        ),
    ),
    "Dependencies": (
        Page(
            "pages/transitions.py",
            "Transitions",
            "Arc-standard and arc-eager, with the oracle's reason for each move.",
        ),
        Page(
            "pages/eisner.py",
            "Eisner",
            "Join triangles and trapezoids into the best tree without crossing arcs.",
        ),
        Page(
            "pages/spanning_tree.py",
            "Spanning tree",
            "Chu-Liu-Edmonds: take the best arcs, contract their cycles, and expand them again.",
        ),
    ),
    "Grammars": (
        Page(
            "pages/debugger.py",
            "Debugger",
            "Why a sentence fails, why it is ambiguous, and what to change.",
        ),
        Page(
            "pages/normal_form.py", "Normal form", "Convert to Chomsky normal form, stage by stage."
        ),
    ),
}


def frame(title: str = "") -> None:
    """Every page calls this first, because a link can lead straight to any of them."""
    name = f"{title} · Parsewalk" if title else "Parsewalk"
    st.set_page_config(name, layout="wide", initial_sidebar_state="collapsed")
    st.html(f"<style>{(files('parsing.ui') / 'page.css').read_text('utf-8')}</style>")
    with st.container(
        key="navigation", horizontal=True, vertical_alignment="center", gap="xxsmall"
    ):
        st.page_link("app.py", label="**Parsewalk**")
        for group, pages in SYLLABUS.items():
            st.html(f'<span class="group">{group}</span>', width="content")
            for page in pages:
                st.page_link(
                    page.script, label=f"**{title}**" if page.title == title else page.title
                )
    _warm_up()


@cache
def _warm_up() -> None:
    """Load or compile every kernel in the background, once for the server."""

    def run() -> None:
        parses = cky(read_grammar("S -> S S | 'a'"), "a a a")
        _ = parses.count, parses.best(2)
        for explain in (diagnose, repairs):
            explain(cky(read_grammar("S -> 'a'"), "a a").chart)
        for decoder in (eisner, chu_liu_edmonds):
            decoder([[0, 1], [0, 0]])

    threading.Thread(target=run, daemon=True).start()
