"""Every input and option of every page. Links store these names and values, so none may change."""

from parsing import limits
from parsing.findings import InputError, listed, quote

Value = str | int

TEXTS = ("grammar", "sentence", "suite", "expected", "table", "tree", "answer")

# Each value with its label. The first is the default.
CHOICES = {
    "mode": {"watch": "Watch", "predict": "Predict", "drive": "Drive"},
    "weights": {
        "auto": "As the grammar says",
        "probability": "Probabilities, multiplied",
        "score": "Scores, added",
        "none": "Ignored",
    },
    "detail": {"split": "By split", "cell": "By cell"},
    "strategy": {"follow": "Follow", "greedy": "Greedy", "backtracking": "Backtrack"},
    "goal": {"any": "Any parse", "chosen": "One parse"},
    "items": {"all": "All items", "useful": "In a parse"},
    "system": {"arc-standard": "Arc-standard", "arc-eager": "Arc-eager"},
    "roots": {"one": "One root", "several": "Several"},
    "tab": {
        "failure": "Why no parse?",
        "expectation": "Why not this tree?",
        "forest": "Why so many?",
        "suite": "Suite",
        "generate": "Generate",
        "understood": "As understood",
    },
    "order": {"shortest": "Shortest first", "sampled": "Sampled"},
    "kind": {
        "cky": "CKY",
        "shift-reduce": "Shift-reduce",
        "earley": "Earley",
        "top-down": "Top-down",
        "derivations": "Derivations",
        "normal-form": "Normal form",
        "grammar": "Write a grammar",
        "arc-standard": "Arc-standard",
        "arc-eager": "Arc-eager",
        "eisner": "Eisner",
        "spanning-tree": "Spanning tree",
        "projectivity": "Is it projective?",
    },
}

# Whole numbers from 1: the default, and the most.
NUMBERS = {
    "parse": (1, limits.PAGE_TREES),
    "trees": (3, limits.PAGE_TREES),
    "tree_number": (1, 10**9),
    "first": (1, limits.BEST.most),
    "second": (2, limits.BEST.most),
    "sentences": (10, limits.GENERATED),
    "seed": (1, 10**9),
    "level": (1, 3),
    "number": (1, 10**9),
}

ALL = (*TEXTS, *CHOICES, *NUMBERS)


def default(name: str) -> Value:
    return (
        "" if name in TEXTS else next(iter(CHOICES[name])) if name in CHOICES else NUMBERS[name][0]
    )


def checked(name: str, value: object) -> Value:
    """The value, if the field can have it. It comes from a link, a file or a caller."""
    if name in TEXTS:
        if not isinstance(value, str):
            raise InputError(f"The {name} must be text.")
        limits.FILE.check(len(value), f"The {name}")
        # JSON can hold half a surrogate pair, which no page could be sent.
        return value.encode("utf-8", "replace").decode()
    if name in CHOICES:
        if isinstance(value, str) and value in CHOICES[name]:
            return value
        allowed = listed(list(CHOICES[name]), 20, "or")
    else:
        if type(value) is int and 1 <= value <= NUMBERS[name][1]:
            return value
        allowed = f"a whole number from 1 to {NUMBERS[name][1]:,}"
    raise InputError(f"{quote(name)} must be {allowed}, not {quote(str(value))}.")
