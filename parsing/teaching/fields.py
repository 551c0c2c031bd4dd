"""The kinds of field that a page can have, and the fields that several pages share.

A field is one input or option. Links and saved views store its name and its value, so neither may
change once it is released. A field that only one page has is declared in that page's topic.py.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from parsing.support import limits
from parsing.support.findings import InputError, listed, quote

Value = str | int
Values = Mapping[str, Value]
"""The values of some fields, by their names."""


@dataclass(frozen=True)
class Text:
    """Free text. `one_line` says that it is typed into a single line, and not into an editor."""

    name: str
    default: str = ""
    one_line: bool = False
    limit: limits.Limit = limits.FILE

    def checked(self, value: object) -> str:
        """Return a value from a link, a file or a caller, if this field can have it."""
        if not isinstance(value, str):
            raise InputError(f"The {self.name} must be text.")
        self.limit.check(len(value), f"The {self.name}")
        # JSON can hold half a surrogate pair, which no page could be sent.
        return value.encode("utf-8", "replace").decode()


@dataclass(frozen=True)
class Choice:
    """One of a few values. `labels` has each value with the words that the screen shows for it."""

    name: str
    labels: Mapping[str, str]
    preferred: str = ""  # the default, where that is not the first value
    # What the app starts with, where that is not the default. A link or a program that leaves the
    # field out still gets the default, and so the same steps as in the release it was made with.
    in_app: str = ""

    @property
    def default(self) -> str:
        return self.preferred or next(iter(self.labels))

    def checked(self, value: object) -> str:
        if isinstance(value, str) and value in self.labels:
            return value
        raise _refusal(self.name, listed(list(self.labels), 20, "or"), value)


@dataclass(frozen=True)
class Number:
    """A whole number from 1 up to `most`."""

    name: str
    default: int = 1
    most: int = 10**9

    def checked(self, value: object) -> int:
        if type(value) is int and 1 <= value <= self.most:
            return value
        raise _refusal(self.name, f"a whole number from 1 to {self.most:,}", value)


Field = Text | Choice | Number


def _refusal(name: str, allowed: str, value: object) -> InputError:
    return InputError(f"{quote(name)} must be {allowed}, not {quote(str(value))}.")


MODE = Choice("mode", {"watch": "Watch", "predict": "Predict", "drive": "Drive", "fill": "Fill in"})

# Whose conventions the pages follow. Each page's Topic says in `books` what that changes.
BOOK = Choice("book", {"parsewalk": "Parsewalk's own", "jm": "Jurafsky and Martin"})

# A grammar and a sentence.
GRAMMAR = Text("grammar")
SENTENCE = Text("sentence", one_line=True)
SUITE = Text("suite")
WEIGHTS = Choice(
    "weights",
    {
        "auto": "As the grammar says",
        "probability": "Probabilities, multiplied",
        "score": "Scores, added",
        "none": "Ignored",
    },
)

# A phrase tree, for the topics that only guided lessons show.
BRACKETS = Text("brackets")

# A dependency tree.
TREE = Text("tree")

# How much of a parse is shown.
DETAIL = Choice("detail", {"split": "By split", "cell": "By cell"})
ITEMS = Choice("items", {"all": "All items", "useful": "In a parse"})
PARSE = Number("parse", most=limits.PAGE_TREES)
TREES = Number("trees", default=3, most=limits.PAGE_TREES)

# A table of arc scores.
TABLE = Text("table")
ROOTS = Choice("roots", {"one": "One root", "several": "Several"})
SEED = Number("seed")

# A treebank, and which of its trees is shown.
BANK = Choice(
    "bank", {"english": "English sample", "german": "German sample", "own": "Your treebank"}
)
OWN_PHRASES = Text("own_phrases", limit=limits.TREEBANK_FILE)
OWN_DEPENDENCIES = Text("own_dependencies", limit=limits.TREEBANK_FILE)
TREEBANK = (BANK, OWN_PHRASES, OWN_DEPENDENCIES)
MATCH = Number("match")
SHOWN = Choice("shown", {"result": "At once", "steps": "Step by step"})

# A model that is trained on that treebank, and a sentence for it to parse.
ORIGIN = Choice("origin", {"typed": "Typed", "model": "Trained model"})
WORDS = Text("words", default="The fox chased an owl.", one_line=True)
TRAINER = Choice(
    "trainer",
    {
        "perceptron": "Perceptron",
        "voted": "Voted",
        "averaged": "Averaged",
        "lazy": "Averaged, lazily",
        "mira": "MIRA",
        "crf": "CRF",
    },
    preferred="lazy",
)
DECODER = Choice("decoder", {"mst": "Spanning tree", "eisner": "Eisner"})


def unused_treebanks(values: Values) -> tuple[Text, ...]:
    """Return the fields of the user's own treebank, unless these options make use of them."""
    if values.get("bank") == "own" and values.get("origin") != "typed":
        return ()
    return OWN_PHRASES, OWN_DEPENDENCIES
