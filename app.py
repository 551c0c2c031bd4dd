"""The home page."""

import streamlit as st

from parsing.catalogue.course.outline import outline
from parsing.catalogue.topics import MENU, PAGES
from parsing.support.findings import listed
from parsing.ui.component import Component, mount
from parsing.ui.frame import surroundings
from parsing.ui.results import sample_trees

_COURSE = Component(
    "course_path",
    ("dom.js", "theme.css"),
    ("progress_store.js", "course_path.js", "home.js", "course_path.css"),
)
_MAIN_ALGORITHMS = ("shift_reduce", "eisner", "spanning_tree")  # beside CKY

with surroundings(), st.container(key="home"):
    welcome, picture = st.columns([2, 3], gap="large", vertical_alignment="center")
    with welcome:
        st.title("Watch a parser think", anchor=False)
        st.write(
            "A parser finds how the words of a sentence belong together. "
            "Follow one step by step, or take the course below."
        )
        if st.button("Start with CKY: who has the binoculars?", type="primary"):
            st.switch_page("pages/cky.py")
        with st.container(horizontal=True):
            for name in _MAIN_ALGORITHMS:
                page = PAGES[name]
                st.page_link(page.script, label=f"**{page.title}**", icon=":material/play_circle:")

    st.subheader("New to parsing? Take the course", anchor=False)
    mount(_COURSE, outline())
    st.page_link("pages/glossary.py", label="Glossary", icon=":material/menu_book:")

    # The groups of a single page share the last row.
    rows = {group: pages for group, pages in MENU.items() if len(pages) > 1}
    alone = {group: pages[0] for group, pages in MENU.items() if len(pages) == 1}
    rows[listed(list(alone))] = list(alone.values())
    for group, pages in rows.items():
        st.subheader(group, anchor=False)
        for page, column in zip(pages, st.columns(max(map(len, MENU.values()))), strict=False):
            with column.container(border=True, height="stretch", gap="xsmall"):
                st.page_link(page.script, label=f"**{page.title}**", icon=":material/play_circle:")
                st.write(page.about)

    st.write(
        "`→` and `←` step, and `Shift+→` jumps to the next step that adds something. "
        "`Space` plays and pauses. `Home` and `End` go to the first and the last step. "
        "The menu at the top right switches between light and dark."
    )
    # Last, so that the page can be read while the kernels compile on a first start.
    with picture:
        sample_trees("attachment")
