"""What every page starts with: its title, the navigation, and the places for its inputs."""

import threading
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import streamlit as st

from parsing import chu_liu_edmonds, cky, eisner, read_grammar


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
}


def frame(title: str = "") -> None:
    """Every page calls this first, because a link can lead straight to any of them."""
    name = f"{title} · Parsewalk" if title else "Parsewalk"
    st.set_page_config(name, layout="wide", initial_sidebar_state="collapsed")
    st.html(f"<style>{(files('parsing.ui') / 'page.css').read_text('utf-8')}</style>")
    with st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="xsmall"):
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
        for decoder in (eisner, chu_liu_edmonds):
            decoder([[0, 1], [0, 0]])

    threading.Thread(target=run, daemon=True).start()
