"""How inputs outlive a session: in the link, in a saved file, and in the browser's tab."""

import json
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from parsing.catalogue import links
from parsing.catalogue.fields import SESSION_FIELDS
from parsing.catalogue.topics import FILE_KINDS, samples
from parsing.support import limits
from parsing.support.cache import cached
from parsing.support.findings import InputError
from parsing.teaching import fields
from parsing.teaching.fields import Value
from parsing.teaching.topic import Topic
from parsing.teaching.view import View
from parsing.ui import book, library, library_requests, session
from parsing.ui.component import Component, mount
from parsing.ui.library_dialog import KINDS
from parsing.ui.library_text import current_suite
from parsing.ui.source import Source, adopt, set_values

_KEEPER = Component(
    "keeper",
    ("dom.js", "theme.css"),
    ("files.js", "library_file.js", "library.js", "keeper.js", "keeper.css"),
)

_KEPT = f"v={links.VERSION}&kept=1"  # the address of inputs that are too big for a link
_WORKSPACE = limits.Limit(limits.SAVED_FILE.most, "bytes")
_Values = tuple[tuple[str, Value], ...]

# These texts have their words inside them, and a field for the sentence that rewrites them.
_WITH_SENTENCE_FIELD = ("table", "tree")

# The fields of one line, in which the browser looks for text that has not reached the server.
_LINES = [
    *(f"{name}_sentence" for name in _WITH_SENTENCE_FIELD),
    *(
        key
        for key, field in SESSION_FIELDS.items()
        if isinstance(field, fields.Text) and field.one_line
    ),
]

query_of = cached(links.write_query)


def arrive(topic: Topic | None) -> bool:
    """Open the link that the visitor came by, or a file. False while the tab's copy is awaited."""
    state = st.session_state
    if "arrival" not in state:
        state.arrival = query = st.query_params.to_dict() if topic else {}
        state.awaiting = "kept" in query
        if topic and not state.awaiting and query.keys() & {"v", "s"}:
            try:
                state.opened = links.read_query(topic.name, query)
                _adopt_link(state.opened)
            except InputError as error:
                state.problem = f"{error} This is the page's own example instead."
    if text := state.pop("file_to_open", None):
        try:
            view = links.read_file(text)
        except InputError as error:
            state.problem = str(error)
        else:
            adopt(session.values_of(view))
            state.opened, state.openings = view, state.get("openings", 0) + 1
            if view.topic != topic:
                st.switch_page(view.topic.script)
    if script := state.pop("page_to_open", None):
        st.switch_page(script)
    session.set_defaults()
    if topic and state.pop("resuming", False):
        try:
            state.opened = links.with_place(session.current(topic), state.arrival)
        except InputError as error:
            state.problem = str(error)
    return not state.awaiting


def _adopt_link(view: View) -> None:
    adopt(session.values_of(view))
    if view.topic.takes and session.kind_taken(view.topic) is view.topic.takes:
        Source(view.topic.takes).note_example(view.topic.first_sample)


def place_of(view: View) -> dict[str, object]:
    """Return where the player starts: as the link or the file says, until an input is changed."""
    opened = st.session_state.get("opened")
    if opened and opened.inputs != view:
        opened = st.session_state.opened = None
    return (opened or view).place | {"opening": st.session_state.get("openings")}


def keep(topic: Topic | None) -> None:
    """Hand the tab its copy of all that the visitor has typed, and the library its changes."""
    state = st.session_state
    now = {name: state[name] for name in SESSION_FIELDS if name in state}
    # A browser keeps a few megabytes at most, so a large treebank is left out, with a warning.
    left_out = [name for name, value in now.items() if len(str(value)) > limits.FILE.most]
    now = {name: value for name, value in now.items() if name not in left_out}
    standings = {name: Source(kind).standing() for name, kind in FILE_KINDS.items()}
    data = {
        "session": session.token(),
        "lines": _LINES,
        "partial": bool(left_out),
        "needed": state.awaiting,
        "restored": state.get("restored", False),
        "workspace": _packed(json.dumps(standings), tuple(now.items())),
        "library": library.report(),
        "kinds": list(KINDS),
        "showsLibrary": bool(topic and topic.takes),
        "answered": state.get("library_request", 0),
        "book": book.chosen(),
        "query": (query_of(session.current(topic)) or _KEPT) if topic else "",
    }
    mount(_KEEPER, data, message=partial(_receive, topic))


@cached
def _packed(standings: str, values: _Values) -> str:
    return links.pack({"standings": json.loads(standings), "rest": values})


def _receive(topic: Topic | None, message: Mapping[str, Any]) -> None:
    """Take a message of the browser's. One that may have been lost is sent again."""
    library.receive(message["library"])
    for text in library_requests.TEXTS.values():
        text.follow_library()
    if message["kept"] and not st.session_state.get("restored"):
        _restore(message["kept"])
    if message["request"]:
        library_requests.answer(message["request"], topic)


def _restore(kept: Mapping[str, Any]) -> None:
    """Take back what the browser kept, which its script sends to each new session."""
    state = st.session_state
    state.restored = True
    if state.awaiting and not kept["workspace"]:
        state.problem = (
            "This link's inputs were too big for it, and stayed in the browser that made it. "
            "Ask for them as a saved file. This is the page's own example instead."
        )
    state.resuming = state.awaiting and bool(kept["workspace"])
    state.awaiting = False
    try:
        if kept["workspace"]:
            _take(links.unpack(kept["workspace"], _WORKSPACE))
            _take_drafts(kept["drafts"])
            if kept["catchesUp"]:
                _catch_up()
    except InputError as error:
        state.problem = f"What this tab had kept could not be restored. {error}"
    if kept["book"] in fields.BOOK.labels:
        book.follow(kept["book"])
    if kept["linkWins"] and state.get("opened"):
        for name in _WITH_SENTENCE_FIELD:
            state.pop(f"{name}_draft", None)
        _adopt_link(state.opened)


def _take(workspace: Mapping[str, Any]) -> None:
    values = _known(workspace["rest"])
    if "own" in workspace:
        _take_over(workspace, values)
        return
    set_values(values)
    for name, standing in workspace["standings"].items():
        if standing and name in FILE_KINDS:
            Source(FILE_KINDS[name]).resume(standing)


def _take_over(workspace: Mapping[str, Any], values: Mapping[str, Value]) -> None:
    """Move into the library the texts that a tab kept before there was one."""
    suites = [values.get("suite", "")]
    for kind, title, pairs in workspace["own"]:
        companions = _known(pairs)
        text = str(companions.pop(kind))
        suites.append(companions.get("suite", ""))
        entry = library.with_text(kind, text) or library.add(kind, text, companions, title)
        if [kind, title] in workspace["chosen"]:
            Source(FILE_KINDS[kind]).open(entry)
    not_typed = {"", *(sample.suite for sample in samples("grammar").values())}
    for suite in map(str, suites):
        if suite not in not_typed and not library.with_text("suite", suite):
            library.add("suite", suite, {})
    adopt(values)


def _take_drafts(drafts: Mapping[str, object]) -> None:
    """Apply what had been typed, and had not reached the server."""
    current_suite().find_entry()
    for name, text in _known(drafts.items()).items():
        if edited := library_requests.TEXTS.get(name):
            edited.typed(str(text))
        set_values({name: text})
    for name in _WITH_SENTENCE_FIELD:
        # The sentence in the field is that of the table or tree before any edit to its text.
        sentence = "" if name in drafts else drafts.get(f"{name}_sentence", "")
        st.session_state[f"{name}_draft"] = str(sentence)


def _catch_up() -> None:
    """Show the latest text of each entry that another tab has edited."""
    for text in library_requests.TEXTS.values():
        if text.entry and not library.with_stamp(text.entry.stamp):
            text.open(library.entries()[text.entry.id])
            st.session_state.pop(f"{text.name}_draft", None)


def _known(values: Iterable[tuple[str, object]]) -> dict[str, Value]:
    return {
        name: SESSION_FIELDS[name].checked(value)
        for name, value in values
        if name in SESSION_FIELDS
    }
