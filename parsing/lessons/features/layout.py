"""The Features page's pseudocode, legend and scenes, with and without meanings."""

from parsing.trace.trace import Pseudocode, Role, Split, column, row

CHART_SCENE, OPENING_SCENE, TERM_SCENE, MEANING_SCENE = range(4)


def pseudocode(has_meanings: bool) -> Pseudocode:
    lines = {
        "word": "look up each word",
        "unify": "unify a phrase with what a rule wants, or fail",
        "reduce": "  at the rule's end, reduce its terms",
        "build": "  at the rule's end, build its left side",
        "goal": "accept if the start symbol unifies",
    }
    if has_meanings:
        lines["build"] = "  then build its left side"
    else:
        del lines["reduce"]
    return Pseudocode(lines)


def legend(has_meanings: bool) -> dict[Role, str]:
    return {
        "built": "being built",
        "left": "wanted, or function" if has_meanings else "wanted",
        "right": "found, or argument" if has_meanings else "found",
        "best": "parse found",
        "rejected": "clash",
    }


def scenes(has_meanings: bool) -> list[Split]:
    opening = row((1, "entries"), (0, "code"))
    if not has_meanings:
        top = row((3, "rule"), (2, "bindings"))
        bottom = row((5, "chart"), (6, column((1, "unify"), (0, "code"))))
        return [column((0, top), (1, bottom)), opening]
    # Terms make rules and bindings too long to share a line.
    left, right = column((1, "chart"), (0, "code")), column((0, "bindings"), (1, "unify"))
    return [
        column((0, "rule"), (1, row((4, left), (7, right)))),
        opening,
        column((0, "rule"), (0, "bindings"), (1, row((1, "term"), (0, "code")))),
        row((1, "term"), (0, "code")),
    ]
