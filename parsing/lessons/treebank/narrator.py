"""The steps of converting a phrase tree: it is read, its heads are passed up, its arcs are made."""

from parsing.lessons.treebank import questions
from parsing.lessons.treebank.headed_tree import HeadedTree
from parsing.support.findings import InputError, counted, listed, quote
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.drawing.forest import Forest
from parsing.trace.events import CATEGORIES, arc_events
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Log, Picture, Pseudocode, Role, Trace, column, row
from parsing.trees.clauses import with_nulls
from parsing.trees.dependency import arcs_of, show_arc
from parsing.trees.penn import NULL, category, is_tag, tagged_words, without_top
from parsing.trees.phrase import Tree

_CODE = {
    "read": "read each node as (label children)",
    "head": "pass up the word of each head child",
    "arc": "draw arcs from it to its siblings' words",
}
_SIDE = column((0, "code"), (1, "rules"))
_SCENES = [
    row((7, column((5, "tree"), (2, "brackets"))), (4, _SIDE)),
    row((7, "heads"), (4, _SIDE)),
    row((5, "heads"), (4, column((0, "code"), (1, "arcs")))),
]


def narrate_conversion(tree: Tree, *, with_questions: bool = False) -> Trace:
    tree = with_nulls(tree)
    if not tagged_words(tree):
        raise InputError("The tree has no words.")
    out, headed = Recorder(with_questions), HeadedTree(tree)
    rules = {name: out.append("rules", name, rule) for name, rule in headed.head_rules().items()}
    panels = {
        "tree": _read(out, without_top(tree)),
        "heads": _pass_heads_up(out, headed, rules, len(tree.words()) > len(headed.tree.words())),
        "arcs": _make_arcs(out, headed),
    }
    return Trace(
        {
            **panels,
            "brackets": Log("The tree in brackets", (("", 1),)),
            "rules": Log("Head rules", (("phrase", 1), ("its head child is", 3))),
            "code": Pseudocode(_CODE),
        },
        _SCENES,
        out.steps,
        {"built": "new", "left": "head child", "right": "other child"},
        f"{counted(len(headed.phrases), 'phrase')} and {counted(len(headed.names) - 1, 'arc')}",
        out.notes,
        result=tree,
        arcs=headed.dependencies,
    )


def _read(out: Recorder, tree: Tree) -> Picture:
    """Add the steps that draw a tree from the top down, in the order of its opening brackets."""
    forest = Forest(tree.words())
    subtrees = forest.number_tree(tree)
    top = list(subtrees)[-1]
    out.append("brackets", str(tree))
    out.reveal("tree", [f"n{top}", *(f"n{word}" for word in range(len(tree.words())))])
    out.step(
        "read",
        "Each pair of brackets is a node: first its label, and then its children. The outermost "
        "pair is ",
        ("built", tree.label),
        ".",
        marks={f"tree/n{top}": "built"},
    )
    pending = [top]
    while pending:
        node = pending.pop()
        subtree, children = subtrees[node], forest.nodes[node].children
        below = [child for child in children if child in subtrees]
        tags = [child for child in below if is_tag(subtrees[child])]
        phrases = [child for child in below if child not in tags]
        if out.with_questions and phrases:
            out.ask(questions.which_children(subtree, {f"tree/n{node}": "built"}))
        figures = [f"e{node}", *(f"n{child}" for child in children)]
        out.reveal("tree", [*figures, *(f"e{tag}" for tag in tags)])
        names = listed([questions.in_brief(child) for child in subtree.children], 4)
        is_null = any(subtrees[tag].label == NULL for tag in tags)
        out.step(
            "read",
            f"{subtree.label} has {counted(len(children), 'child', 'children')}",
            ": " if children else "",
            ("built", names) if children else "",
            f". The tag {NULL} marks a place where no word is spoken." if is_null else ".",
            marks={f"tree/{figure}": "built" for figure in figures},
            adds=True,
            events=((CATEGORIES, category(subtree.label)),),
        )
        pending += reversed(phrases)
    return Picture("The tree", forest.draw())


def _pass_heads_up(
    out: Recorder, headed: HeadedTree, rule_keys: dict[str, str], had_nulls: bool
) -> Picture:
    """Add a step for each phrase, which takes its head word from one of its children."""
    labels = {node: headed.forest.nodes[node].label for node in headed.nodes}
    with_words = {
        node: f"{labels[node]}({headed.names[headed.head_word(node)]})" for node in headed.phrases
    }
    # The drawing has room for the head words from the start.
    numbers = iter(headed.nodes)
    forest = Forest(headed.tree.words())
    forest.add_tree(
        headed.tree.mapped(
            lambda old, children: [Tree(with_words.get(next(numbers), old.label), tuple(children))]
        )
    )
    drawing = forest.draw()
    out.scene = 1
    out.reveal("heads", drawing.figures)
    for node in headed.phrases:
        out.put(f"heads/n{node}", labels[node])
    nulls = "Whatever is not spoken is left out. " if had_nulls else ""
    out.step("head", f"{nulls}Now each phrase gets its head word from one child, the head child.")
    for node in headed.phrases:
        child, name = headed.head_child(node), headed.category(node)
        marks: dict[str, Role] = {f"heads/n{node}": "built"}
        if len(headed.children(node)) > 1:
            marks[rule_keys[name]] = "built"
            if out.with_questions:
                out.ask(questions.which_head_word(headed, node, marks))
        out.put(f"heads/n{node}", with_words[node])
        out.step(
            "head",
            "The head child of ",
            ("built", headed.describe(node)),
            " is ",
            ("left", headed.category(child)),
            f", because that is {headed.reason(node)}.",
            f" It passes up {quote(headed.names[headed.head_word(node)])}.",
            marks=marks | {f"heads/n{child}": "left"},
            adds=True,
            events=((CATEGORIES, name),),
        )
    return Picture("The tree with its head words", drawing)


def _make_arcs(out: Recorder, headed: HeadedTree) -> Picture:
    """Add a step for each child that is no head child, and then one for the top of the tree."""
    names, tree = headed.names, headed.dependencies
    out.scene = 2
    out.reveal("arcs", (f"w{position}" for position in range(len(names))))
    out.step(
        "arc", "Now come the arcs, from each phrase's head word to those of its other children."
    )
    for node in headed.phrases:
        head_child = headed.head_child(node)
        for child in (child for child in headed.children(node) if child != head_child):
            head, word = headed.head_word(node), headed.head_word(child)
            if out.with_questions:
                out.ask(questions.which_head(headed, node, child))
            out.put(f"arcs/a{word}")
            out.step(
                "arc",
                f"In {headed.describe(node)}, ",
                ("right", headed.category(child)),
                " stands beside the head child ",
                ("left", headed.category(head_child)),
                ". Their head words give the arc ",
                ("built", show_arc(names, (head, word))),
                ".",
                marks={
                    f"heads/n{head_child}": "left",
                    f"heads/n{child}": "right",
                    f"arcs/a{word}": "built",
                },
                adds=True,
                events=arc_events(names, (head, word)),
            )
    top = headed.nodes[-1]
    root = headed.head_word(top)
    out.put(f"arcs/a{root}")
    out.step(
        "arc",
        f"{quote(names[root])} was passed up to the top, so the last arc is ",
        ("built", show_arc(names, (0, root))),
        ".",
        marks={f"heads/n{top}": "left", f"arcs/a{root}": "built"},
        adds=True,
        events=arc_events(names, (0, root)),
    )
    labels = dict(zip(arcs_of(tree.heads), tree.labels, strict=True))
    return Picture("The arcs", draw_arcs(names, labels))
