"""What surrounds every page: the navigation, the bar, the link, and a bound on its work."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.resources import files

import streamlit as st

from parsing.catalogue.course.outline import glossary
from parsing.catalogue.topics import MENU, PAGES
from parsing.support.findings import InputError
from parsing.teaching.topic import Topic
from parsing.ui import session, warming, workspace
from parsing.ui.bar import bar
from parsing.ui.component import Component, mount
from parsing.ui.notices import complain, notice
from parsing.ui.page import Page, Stopped

_STYLE = (files("parsing.ui") / "page.css").read_text("utf-8")
_GLOSSARY = Component("glossary", ("dom.js", "glossary.js"), ("glossary_mount.js",))


@contextmanager
def frame(name: str) -> Iterator[Page]:
    """Set up a topic's page. Each page does so itself, because a link can lead straight to it."""
    with surroundings(PAGES[name]):
        page = Page(PAGES[name])
        try:
            with suppress(Stopped), page.stage:
                yield page
        except InputError as error:
            with page.stage:
                complain(error)
        with page.bar:
            bar(page.view, page.bar_contents, page.switches)


@contextmanager
def surroundings(topic: Topic | None = None, title: str = "") -> Iterator[None]:
    """Set up any page. One that belongs to no topic may give a title of its own."""
    title = topic.title if topic else title
    title = f"{title} · Parsewalk" if title else "Parsewalk"
    st.set_page_config(title, layout="wide", initial_sidebar_state="collapsed")
    st.html(f"<style>{_STYLE}</style>")
    session.carry_over(title)
    _navigation(topic)
    mount(_GLOSSARY, glossary())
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
    st.session_state.finished_page = title
    warming.other_pages()


def _navigation(topic: Topic | None) -> None:
    with st.container(
        key="navigation", horizontal=True, vertical_alignment="center", gap="xxsmall"
    ):
        st.page_link("app.py", label="**Parsewalk**")
        for number, (group, pages) in enumerate(MENU.items()):
            # The style sheet folds the other groups into menus.
            state = "open" if topic in pages or len(pages) == 1 else "folded"
            with st.container(
                key=f"{state}-{number}",
                horizontal=True,
                vertical_alignment="center",
                gap="xxsmall",
                width="content",
                wrap=False,
            ):
                if len(pages) > 1:
                    st.html(f'<span class="group" tabindex="-1">{group}</span>', width="content")
                with st.container(
                    key=f"pages-{number}",
                    horizontal=True,
                    gap="xxsmall",
                    width="content",
                    wrap=False,
                ):
                    for listed in pages:
                        st.page_link(
                            listed.script,
                            label=f"**{listed.title}**" if listed == topic else listed.title,
                        )
