"""Read a phrase tree written with brackets."""

import re

from parsing import limits
from parsing.files import clean
from parsing.findings import InputError, quote
from parsing.trees.phrase import Tree


def read_tree(text: str) -> Tree:
    """Read `(S (N owls) (V hoot))`, or the same with square brackets."""
    text = clean(text)
    opening, closing = "[]" if text.lstrip().startswith("[") else "()"
    tokens = re.finditer(rf"[\{opening}\{closing}]|[^\s\{opening}\{closing}]+", text)
    # For each bracket still open: where it is, and its label and children so far.
    stack: list[tuple[int, list[Tree | str]]] = []
    tree = None
    for count, token in enumerate(tokens):
        limits.TREE.check(count // 3, "The tree")
        if tree or not (stack or token[0] == opening):
            place = "after the end of the tree" if tree else "before the tree's first bracket"
            raise InputError(f"{quote(token[0])} stands {place}.", _line(text, token.start()))
        if token[0] == opening:
            stack.append((token.start(), []))
        elif token[0] != closing:
            stack[-1][1].append(token[0])
        else:
            at, parts = stack.pop()
            if parts and isinstance(parts[0], str):
                node = Tree(parts[0], tuple(part for part in parts[1:] if part != "ε"))
            elif len(parts) == 1 and isinstance(parts[0], Tree) and not stack:
                node = parts[0]  # treebanks put an empty pair round each tree
            else:
                raise InputError("A bracket opens without a category.", _line(text, at))
            if stack:
                stack[-1][1].append(node)
            else:
                tree = node
    if stack:
        at = stack[-1][0]
        message = f"The bracket at {quote(' '.join(text[at : at + 30].split()))} is never closed."
        raise InputError(message, _line(text, at))
    if tree is None:
        raise InputError("There is no tree. Write one like this: (S (N owls) (V hoot))")
    return tree


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1
