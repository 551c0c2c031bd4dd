"""The text editor, with line numbers and findings."""

from collections.abc import Callable, Sequence
from functools import cache
from importlib.resources import files
from typing import Literal

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from parsing.findings import Finding

Tone = Literal["error", "warning", "note"]
_HTML = """<div class="editor"><div class="text"><div class="gutter" aria-hidden="true"></div>
<textarea wrap="off" spellcheck="false" autocapitalize="off"></textarea></div><ul></ul></div>"""


def editor(
    label: str,
    text: str,
    revision: int,
    on_edit: Callable[[str], None],
    findings: Sequence[tuple[Tone, Finding]] = (),
    *,
    height: int = 300,
    live: bool = False,
) -> None:
    """An edit arrives on Ctrl+Enter or on leaving the text; if `live`, also after a pause.

    The browser keeps its own text until `revision` changes, so that a slow answer from the server
    cannot overwrite what was typed meanwhile.
    """
    key = f"editor_{label}"

    def typed() -> None:
        if (edit := st.session_state[key].get("typed")) and edit["revision"] == revision:
            on_edit(edit["text"])

    rows = [(finding.line, tone, finding.message) for tone, finding in findings]
    data = {"label": label, "text": text, "revision": revision, "findings": rows}
    _component()(data=data | {"height": height, "live": live}, key=key, on_typed_change=typed)


@cache
def _component() -> ComponentRenderer:
    dom, script, style = (
        (files("parsing.ui") / name).read_text("utf-8")
        for name in ("player/dom.js", "editor/editor.js", "editor/editor.css")
    )
    return st.components.v2.component("parsewalk_editor", html=_HTML, css=style, js=dom + script)
