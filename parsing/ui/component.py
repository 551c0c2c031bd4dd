"""Hand a trace, or some finished pictures, to the player in the browser."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple, TypeVarTuple

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from parsing.drawing.shapes import Drawing
from parsing.lessons.trace import Role, Trace, as_json
from parsing.ui.notices import notice

_SCRIPTS = ("dom", "timeline", "viewport", "panels", "inspector", "controls", "player", "streamlit")
_Inputs = TypeVarTuple("_Inputs")


class Card(NamedTuple):
    caption: str
    drawing: Drawing
    marks: Mapping[str, Role] = {}
    height: int = 560  # at most, in pixels


def play(narrate: Callable[[*_Inputs], Trace], *inputs: *_Inputs) -> None:
    """Show `narrate(...)`. Traces are cached by their inputs, so that a rerun costs nothing."""
    # The container holds the player's place on the page, whether or not there is a note.
    with st.container():
        with st.spinner("Working out the steps"):
            data, notes = _narrated(narrate, inputs)
        if notes:
            notice(" ".join(notes))
    _component()(data=data, key="player")


def gallery(cards: Sequence[Card], key: str) -> None:
    _component()(data=_packed(cards), key=key)


@lru_cache(maxsize=16)
def _narrated(
    narrate: Callable[..., Trace], inputs: tuple[object, ...]
) -> tuple[dict[str, str], Sequence[str]]:
    trace = narrate(*inputs)
    return _packed(trace), trace.notes


def _packed(content: object) -> dict[str, str]:
    text = as_json(content)
    return {"json": text, "digest": hashlib.sha256(text.encode()).hexdigest()}


@cache
def _component() -> ComponentRenderer:
    folder = files("parsing.ui") / "player"
    return st.components.v2.component(
        "parsewalk_player",
        html='<div class="parsewalk"></div>',
        css=(folder / "player.css").read_text("utf-8"),
        js="\n".join((folder / f"{name}.js").read_text("utf-8") for name in _SCRIPTS),
    )
