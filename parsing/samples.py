"""The worked examples in sample_grammars/. Each file opens with `# field: value` lines."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from parsing.home import HOME

Kind = Literal["grammar", "table", "tree"]
KINDS: tuple[Kind, ...] = ("grammar", "table", "tree")
_BY_SUFFIX: dict[str, Kind] = {
    ".cfg": "grammar",
    ".pcfg": "grammar",
    ".csv": "table",
    ".txt": "tree",
}
_FIELD = re.compile(r"# (title|about|sentence|suite): (.*)\n")


@dataclass(frozen=True)
class Sample:
    """`text` is the file without its opening fields."""

    path: Path
    kind: Kind
    title: str
    about: str
    sentences: tuple[str, ...]
    suite: str  # the sentences, and any further `# suite:` lines
    text: str

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def example(self) -> dict[str, str]:
        """The fields of a page that shows it."""
        companions = {"sentence": self.sentences[0], "suite": self.suite} if self.sentences else {}
        return {self.kind: self.text, **companions}


@cache
def samples(kind: Kind) -> dict[str, Sample]:
    """The samples of one kind, by the name of their file, in the order of their titles."""
    paths = (HOME / "sample_grammars").iterdir()
    found = [_read(path) for path in paths if _BY_SUFFIX.get(path.suffix) == kind]
    return {sample.name: sample for sample in sorted(found, key=lambda sample: sample.title)}


def _read(path: Path) -> Sample:
    text = path.read_text("utf-8")
    fields = _FIELD.findall(text)
    sentences = tuple(value for name, value in fields if name == "sentence")
    suite = "".join(f"{value}\n" for name, value in fields if name in ("sentence", "suite"))
    title, about = dict(fields)["title"], dict(fields)["about"]
    return Sample(
        path, _BY_SUFFIX[path.suffix], title, about, sentences, suite, _FIELD.sub("", text)
    )
