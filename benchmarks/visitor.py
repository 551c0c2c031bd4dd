"""A visitor who speaks the server's own protocol, as a browser does, without drawing anything."""

import http.client
import json
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

PATIENCE = 120  # seconds for any one answer


class Visitor:
    def __init__(self, url: str, page: str, assets: Sequence[str] = ()) -> None:
        """Fetch the page and its assets, and open the socket."""
        self.page, place = page, urlsplit(url).netloc
        files = http.client.HTTPConnection(place, timeout=PATIENCE)
        for path in (f"/{page}", *assets):
            files.request("GET", path, headers={"Accept-Encoding": "gzip"})
            files.getresponse().read()
        files.close()
        self._open = ExitStack()
        socket = connect(
            f"ws://{place}/_stcore/stream",
            subprotocols=["streamlit"],
            origin=url,
            proxy=None,
            max_size=None,
            compression=None,
            open_timeout=PATIENCE,
            ping_interval=None,
        )
        self.socket = self._open.enter_context(socket)
        self.parts: dict[str, Any] = {}  # our components, by name
        self.sentence_field, self.notices = "", list[str]()

    def run(self, *changed: WidgetState) -> None:
        """Ask for a run of the page, and read until it has finished."""
        request = BackMsg()
        request.rerun_script.page_name = self.page
        request.rerun_script.widget_states.widgets.extend(changed)
        self.socket.send(request.SerializeToString())
        self.notices.clear()
        while True:
            message = ForwardMsg.FromString(self.socket.recv(PATIENCE))
            if message.WhichOneof("type") == "script_finished":
                if message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                    return
            elif (kind := (element := message.delta.new_element).WhichOneof("type")) == "exception":
                raise RuntimeError(f"The page failed: {element.exception.message}")
            elif kind == "bidi_component":
                name = element.bidi_component.component_name.removeprefix("parsewalk_")
                self.parts[name] = element.bidi_component
            elif kind == "text_input":
                self.sentence_field = element.text_input.id
            elif kind == "html" and "notice error" in element.html.body:
                self.notices.append(element.html.body)

    def leave(self) -> None:
        self._open.close()

    def data(self, part: str) -> Any:
        return json.loads(self.parts[part].json)[0]

    def submit(self, sentence: str) -> None:
        self.run(WidgetState(id=self.sentence_field, string_value=sentence))

    def open_file(self, text: str) -> None:
        """What "Open a saved file" sends."""
        trigger = f"$$STREAMLIT_INTERNAL_KEY_{self.parts['bar'].id}__events"
        event = json.dumps([{"event": "request", "value": {"open": text}}])
        self.run(
            WidgetState(id=self.parts["bar"].id, json_value="{}"),
            WidgetState(id=trigger, json_trigger_value=event),
        )
