"""A text that starts as a sample, and follows the user from page to page."""

from collections.abc import Callable, Sequence

import streamlit as st

from parsing.files import decode
from parsing.findings import Finding, InputError
from parsing.samples import Kind, Sample, samples
from parsing.ui.editor import Tone, editor
from parsing.ui.notices import complain, notice


class Text:
    """A text in the session, which can be typed in, replaced or uploaded."""

    def __init__(self, name: str) -> None:
        self.name = name

    @property
    def text(self) -> str:
        return str(st.session_state.get(f"{self.name}_text", ""))

    def typed(self, text: str) -> None:
        st.session_state[f"{self.name}_text"] = text

    def replace(self, text: str) -> None:
        """Change the text from outside its editor."""
        self.typed(text)
        self._revise()

    def _revise(self) -> None:
        st.session_state[f"{self.name}_revision"] = self._revision + 1

    @property
    def _revision(self) -> int:
        return int(st.session_state.get(f"{self.name}_revision", 0))

    def editor(
        self,
        findings: Sequence[tuple[Tone, Finding]] = (),
        height: int = 300,
        *,
        live: bool = False,
    ) -> None:
        label = self.name.capitalize()
        editor(label, self.text, self._revision, self.typed, findings, height=height, live=live)

    def uploader(self) -> None:
        key = f"{self.name}_upload"

        def uploaded() -> None:
            try:
                if file := st.session_state[key]:
                    text, guess = decode(file.getvalue(), hint=st.session_state.get("sentence", ""))
                    st.session_state[f"{key}_outcome"] = guess
                    self.replace(text)
            except InputError as error:
                st.session_state[f"{key}_outcome"] = error

        st.file_uploader(
            f"Upload a {self.name}", key=key, on_change=uploaded, label_visibility="collapsed"
        )
        if isinstance(outcome := st.session_state.pop(f"{key}_outcome", None), InputError):
            complain(outcome)
        elif outcome:
            notice(str(outcome))


class Source(Text):
    """An edited sample becomes a text of the user's own, which stays in the list to go back to."""

    def __init__(
        self, kind: Kind, default: str, on_choice: Callable[["Source"], None] | None = None
    ) -> None:
        super().__init__(kind)
        self._samples, self._on_choice = samples(kind), on_choice
        self._choice = f"{kind}_sample"
        self._own: dict[str, str] = st.session_state.setdefault(f"{kind}_own", {})
        if self._choice not in st.session_state:
            st.session_state[self._choice] = default
            self._chosen()

    @property
    def sample(self) -> Sample | None:
        return self._samples.get(st.session_state[self._choice])

    @property
    def choice(self) -> str:
        return str(st.session_state[self._choice])

    def typed(self, text: str) -> None:
        super().typed(text)
        if self.sample:
            st.session_state[self._choice] = f"Your {self.name} {len(self._own) + 1}"
        self._own[self.choice] = text

    def _chosen(self) -> None:
        super().typed(self.sample.text if self.sample else self._own[self.choice])
        self._revise()
        if self._on_choice:
            self._on_choice(self)

    def picker(self) -> None:
        titles = {name: name for name in self._own}
        titles |= {name: sample.title for name, sample in self._samples.items()}
        st.selectbox(
            f"Sample {self.name}",
            titles,
            format_func=titles.__getitem__,
            key=self._choice,
            on_change=self._chosen,
            label_visibility="collapsed",
            width=215,
            persist_state="session",
        )
