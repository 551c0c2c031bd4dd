"""Messages that quote users' text. Streamlit's own would read it as Markdown."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from parsing.findings import InputError, shorten


def notice(
    message: str, tone: Literal["plain", "note", "error"] = "note", quoted: str = ""
) -> None:
    role = ' role="alert"' * (tone == "error")
    line = f"<pre>{escape(shorten(quoted, 200))}</pre>" * bool(quoted)
    st.html(f'<div class="notice {tone}"{role}>{escape(message)}{line}</div>')


def complain(error: InputError, text: str = "") -> None:
    """Show an error, with the line of the text that it is about."""
    lines = text.split("\n")
    notice(
        str(error),
        "error",
        lines[error.line - 1] if error.line and error.line <= len(lines) else "",
    )


@contextmanager
def refusals() -> Iterator[None]:
    """Show a limit that is met in the middle of the work, in place of the rest."""
    try:
        yield
    except InputError as error:
        complain(error)
