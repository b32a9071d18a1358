"""A browser tab without the browser: it speaks Streamlit's protocol, so that fifty fit beside the server."""

import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect


class Tab:
    def __init__(self, port: int, page: str, query: str) -> None:
        url = f"ws://127.0.0.1:{port}/_stcore/stream"
        self.socket = connect(url, subprotocols=["streamlit"], max_size=None, proxy=None, open_timeout=60)
        self.page, self.query = page, query
        self.widgets: dict[str, tuple[str, str]] = {}
        """A label leads to the widget's id, and to the fragment that holds it."""
        self.typed: dict[str, str] = {}
        self.errors: list[str] = []
        self.answer = self.timed_fragment = self.page_hash = ""
        self._run()

    def type(self, label: str, text: str) -> float:
        """Seconds until the whole page has arrived."""
        self.typed[self._widget(label)[0]] = text
        return self._run()

    def click(self, label: str) -> float:
        return self._run(*reversed(self._widget(label)))

    def look_for_changes(self) -> None:
        """As the page's timer does."""
        self._run(self.timed_fragment)

    def _widget(self, label: str) -> tuple[str, str]:
        return next(found for name, found in self.widgets.items() if name.startswith(label))

    def _run(self, fragment: str = "", clicked: str = "") -> float:
        request = BackMsg()
        run = request.rerun_script
        run.query_string, run.page_name, run.fragment_id = self.query, self.page, fragment
        run.page_script_hash = self.page_hash
        for key, text in self.typed.items():
            run.widget_states.widgets.add(id=key, string_value=text)
        if clicked:
            run.widget_states.widgets.add(id=clicked, trigger_value=True)
        start = time.perf_counter()
        self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(self.socket.recv(timeout=300))
            kind = message.WhichOneof("type")
            if kind == "script_finished" and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return time.perf_counter() - start
            if kind == "auto_rerun":
                self.timed_fragment = message.auto_rerun.fragment_id
            elif kind == "navigation":
                self.page_hash = message.navigation.page_script_hash
            elif kind == "delta":
                self._note(message.delta.new_element, message.delta.fragment_id)

    def _note(self, element, fragment: str) -> None:
        kind = element.WhichOneof("type")
        if kind in ("text_input", "button"):
            self.widgets[getattr(element, kind).label] = getattr(element, kind).id, fragment
        elif kind == "exception" or 'role="alert"' in element.html.body:
            self.errors.append(element.html.body or element.exception.message)
        elif 'role="status"' in element.html.body:
            self.answer = element.html.body
