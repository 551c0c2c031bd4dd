"""Questions on a phrase's children, on its head word, and on the arcs that it gives."""

from collections.abc import Iterable, Mapping

from parsing.lessons.treebank.headed_tree import HeadedTree
from parsing.support.findings import counted, quote
from parsing.trace.questions import pick
from parsing.trace.trace import Option, Question, Role
from parsing.trace.wording import show_words
from parsing.trees.penn import is_tag
from parsing.trees.phrase import Tree


def in_brief(node: Tree | str) -> str:
    """Write a node in brackets, without its children if they would take much room."""
    return f"({node.label} …)" if isinstance(node, Tree) and len(str(node)) > 36 else str(node)


def _labels(nodes: Iterable[Tree | str]) -> str:
    return " ".join(node.label if isinstance(node, Tree) else node for node in nodes)


def _phrase(tree: Tree) -> str:
    return f"{tree.label} over {show_words(tree.words())}"


def which_children(tree: Tree, marks: Mapping[str, Role]) -> Question:
    """Ask for the children of a node, of which at least one is a phrase."""
    children = tree.children
    options = [Option(_labels(children), True)]
    for place, child in enumerate(children):
        if isinstance(child, Tree) and child.children and not is_tag(child):
            before, after = children[:place], children[place + 1 :]
            why = (
                f"You passed over a pair of brackets: {_phrase(child)} is one child, and holds "
                f"{_labels(child.children)}."
            )
            options.append(Option(_labels([*before, *child.children, *after]), False, why))
            if isinstance(last := child.children[-1], Tree) and len(child.children) > 1:
                why = (
                    f"You closed {child.label} too soon. {_phrase(last)} is still inside it, and "
                    f"so is no child of this {tree.label}."
                )
                options.append(Option(_labels([*before, child, last, *after]), False, why))
    if len(children) > 1:
        why = (
            f"You stopped too soon. {in_brief(children[-1])} is a child too, as it comes "
            f"before the closing bracket of {tree.label}."
        )
        options.append(Option(_labels(children[:-1]), False, why))
    return pick(
        ["Read the brackets. What are the children of ", ("built", _phrase(tree)), "?"],
        options,
        [
            "A child ends at the bracket that closes its own opening one.",
            f"It has {counted(len(children), 'child', 'children')}.",
        ],
        f"{tree.label} → {_labels(children)}.",
        marks,
        essential=True,
    )


def which_head_word(headed: HeadedTree, node: int, marks: Mapping[str, Role]) -> Question:
    names, head_child = headed.names, headed.head_child(node)
    parent, chosen = headed.category(node), headed.category(head_child)
    right = names[headed.head_word(node)]
    options = [Option(right, True)]
    for child in headed.children(node):
        own = names[headed.head_word(child)]
        for word in headed.span(child):
            if child != head_child:
                why = (
                    f"{quote(names[word])} is in the child {headed.category(child)}. The head "
                    f"child of this {parent} is {headed.reason(node)}."
                )
            else:
                why = f"{chosen} is the right child, but its own head word is {quote(own)}."
            if names[word] != right:
                options.append(Option(names[word], False, why))
    return pick(
        ["What is the head word of ", ("built", headed.describe(node)), "?"],
        options,
        [
            f"Use the head rule for {parent}, on its children alone.",
            f"Its head child is {headed.describe(head_child)}.",
        ],
        f"{quote(right)}, from the head child {chosen}.",
        marks,
        essential=len(headed.span(node)) > 2,
    )


def which_head(headed: HeadedTree, parent: int, child: int) -> Question:
    """Ask for the head of the word of a child that is not its parent's head child."""
    names, head, word = headed.names, headed.head_word(parent), headed.head_word(child)
    own = quote(names[word])
    options = [Option(names[head], True)]
    for other in sorted(range(1, len(names)), key=lambda other: abs(other - word)):
        name = quote(names[other])
        if other in headed.span(child):
            why = f"{name} is inside {headed.describe(child)}, and so lies under {own} itself."
        elif other in headed.span(parent):
            why = f"{name} is in {headed.describe(parent)} too, but is not its head word."
        else:
            why = f"You went too far up. {name} is outside {headed.describe(parent)}."
        if other not in (head, word):
            options.append(Option(names[other], False, why))
    return pick(
        ["On which word does ", ("built", own), " depend?"],
        options,
        [
            f"Follow {own} up the tree, to the first phrase that has another head word.",
            f"That phrase is {headed.describe(parent)}.",
        ],
        f"On {quote(names[head])}, the head word of {headed.describe(parent)}.",
        {f"arcs/w{word}": "built"},
        essential=len(headed.span(child)) > 1,
    )
