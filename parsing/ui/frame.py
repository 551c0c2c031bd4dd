"""What surrounds every page: the navigation, the bar, the link, and a bound on its work."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.resources import files

import streamlit as st

from parsing import chu_liu_edmonds, cky, eisner, read_grammar
from parsing.debugging.diagnosis import diagnose
from parsing.debugging.repairs import repairs
from parsing.findings import InputError
from parsing.ui import session, workspace
from parsing.ui.bar import bar
from parsing.ui.bench import Bench, Stopped
from parsing.ui.notices import complain, notice
from parsing.views.topics import PAGES, SYLLABUS, Topic

_STYLE = (files("parsing.ui") / "page.css").read_text("utf-8")


@contextmanager
def frame(name: str) -> Iterator[Bench]:
    """Every page runs inside this, on its stage, because a link can lead straight to any."""
    with surroundings(PAGES[name]):
        bench = Bench(PAGES[name])
        try:
            with suppress(Stopped), bench.stage:
                yield bench
        except InputError as error:
            with bench.stage:
                complain(error)
        with bench.bar:
            bar(bench.view, bench.offer)


@contextmanager
def surroundings(topic: Topic | None = None) -> Iterator[None]:
    title = f"{topic.title} · Parsewalk" if topic else "Parsewalk"
    st.set_page_config(title, layout="wide", initial_sidebar_state="collapsed")
    st.html(f"<style>{_STYLE}</style>")
    _navigation(topic)
    keeper, problems = st.container(key="keeping"), st.container(key="problems")
    ready = workspace.arrive(topic)
    if problem := st.session_state.get("problem"):
        with problems, st.container(horizontal=True, vertical_alignment="center", wrap=False):
            notice(problem, "error")
            st.button("Dismiss", on_click=lambda: st.session_state.pop("problem", None))
    if not ready:
        with keeper:
            workspace.keep(topic)
        st.stop()
    with session.bounded():
        yield
    with keeper:
        workspace.keep(topic)
    _warm_up()


def _navigation(topic: Topic | None) -> None:
    with st.container(
        key="navigation", horizontal=True, vertical_alignment="center", gap="xxsmall"
    ):
        st.page_link("app.py", label="**Parsewalk**")
        for group, pages in SYLLABUS.items():
            st.html(f'<span class="group">{group * (len(pages) > 1)}</span>', width="content")
            for page in pages:
                st.page_link(
                    page.script, label=f"**{page.title}**" if page == topic else page.title
                )


@cache
def _warm_up() -> None:
    """Load or compile the other kernels in the background, once the first page has its own."""

    def run() -> None:
        parses = cky(read_grammar("S -> S S | 'a'"), "a a a")
        _ = parses.count, parses.best(2)
        for explain in (diagnose, repairs):
            explain(cky(read_grammar("S -> 'a'"), "a a").chart)
        for decoder in (eisner, chu_liu_edmonds):
            decoder([[0, 1], [0, 0]])

    threading.Thread(target=run, daemon=True).start()
