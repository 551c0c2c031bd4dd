"""Our parts of the page that run in the browser."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from parsing import player
from parsing.support.findings import InputError
from parsing.trace.drawing.figures import Drawing
from parsing.trace.trace import Role, as_json


class Component(NamedTuple):
    """A part of the page that runs in the browser. Its scripts are joined, and share one scope."""

    name: str
    player_files: tuple[str, ...]  # scripts and style sheets in parsing/player/
    own_files: tuple[str, ...]  # those in parsing/ui/scripts/


_GALLERY = Component("gallery", (*player.PICTURE_SCRIPTS, *player.STYLES), ("gallery.js",))


class Card(NamedTuple):
    caption: str
    drawing: Drawing
    marks: Mapping[str, Role] = {}
    height: int = 560  # at most, in pixels


def mount(
    component: Component, data: object, key: str = "", **handlers: Callable[[Any], None]
) -> None:
    """Put one of our scripts on the page, and give it the data.

    Each handler is called, before the next run, with what the script sends under its name.
    """
    key = key or component.name

    def listener(event: str) -> Callable[[], None]:
        def heard() -> None:
            if (value := st.session_state[key].get(event)) is not None:
                handlers[event](value)

        return heard

    listeners: dict[str, Any] = {f"on_{event}_change": listener(event) for event in handlers}
    # In a list, or Streamlit would import pandas to look for data frames in it.
    _registered(component)(data=[data], key=key, **listeners)


def reply_to(
    component: Component, answer: Callable[[Mapping[str, Any]], dict[str, object]]
) -> dict[str, object] | None:
    """Answer the script's last request, which is part of the component's state."""
    request = st.session_state.get(component.name, {}).get("request")
    if not request:
        return None
    try:
        return {"number": request["number"], **answer(request)}
    except InputError as error:
        return {"number": request["number"], "problem": str(error)}


def gallery(cards: Sequence[Card], key: str) -> None:
    mount(_GALLERY, packed(cards), f"gallery_{key}")


def packed(content: object) -> dict[str, str]:
    text = as_json(content)
    return {"json": text, "digest": hashlib.sha256(text.encode()).hexdigest()}


@cache
def _registered(component: Component) -> ComponentRenderer:
    name, borrowed, own = component

    def joined(suffix: str) -> str:
        paths = (files("parsing.ui") / "scripts" / part for part in own if part.endswith(suffix))
        start = player.joined(*(part for part in borrowed if part.endswith(suffix)))
        return "\n".join([start, *(path.read_text("utf-8") for path in paths)])

    return st.components.v2.component(
        f"parsewalk_{name}",
        html='<div class="parsewalk"></div>',
        css=joined(".css") or None,
        js=joined(".js"),
    )
