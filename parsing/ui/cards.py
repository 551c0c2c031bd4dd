"""Trees and plots as cards for the gallery under the player."""

from collections.abc import Mapping, Sequence

from parsing.constituency.kbest import Parse
from parsing.dependency.scores import ArcScores
from parsing.grammar.rules import Grammar
from parsing.support import limits
from parsing.support.numerals import show_score
from parsing.trace.drawing.antecedents import with_links
from parsing.trace.drawing.arcs import draw_arcs
from parsing.trace.drawing.figures import Drawing
from parsing.trace.drawing.forest import Forest, draw_contrast
from parsing.trace.trace import Role
from parsing.trees.dependency import DependencyTree, arcs_of, word_names
from parsing.trees.phrase import Tree
from parsing.trees.traces import Link
from parsing.ui.component import Card


def phrase_card(
    caption: str,
    tree: Tree,
    roles: Mapping[int, Role] = {},
    height: int = 440,
    links: Sequence[Link] = (),
) -> Card:
    """Draw a phrase tree. `roles` marks subtrees, which it names by their `id`."""
    forest = Forest(tree.words())
    nodes = forest.number_tree(tree)
    marks = {
        f"{p}{n}": roles[id(node)] for n, node in nodes.items() if id(node) in roles for p in "ne"
    }
    for number, link in enumerate(links):
        if link.antecedent:
            marks[f"link{number}"] = marks[f"n{link.null.start}"] = "left"
    drawing = with_links(forest.draw(), links)
    return Card(caption, drawing, {f: marks[f] for f in marks if f in drawing.figures}, height)


def arcs_card(caption: str, tree: DependencyTree, marks: Mapping[str, Role] = {}) -> Card:
    limits.PICTURE.check(4 * len(tree.words), "The tree")
    labels = dict(zip(arcs_of(tree.heads), tree.labels, strict=True))
    drawing = draw_arcs(word_names(tree.words), labels, tags=tree.tags or tree.fine_tags)
    return Card(caption, drawing, marks, 400)


def parse_caption(grammar: Grammar, rank: int, parse: Parse) -> str:
    weight = grammar.show(parse.log_weight)
    return f"Parse {rank}, {grammar.weights} {weight}" if weight else f"Parse {rank}"


def contrasted(caption: str, tree: Tree, rival: Tree) -> Card:
    """Draw a tree, and mark each phrase that the rival does not build in the same way."""
    drawing, own = draw_contrast(tree, rival)
    return Card(caption, drawing, dict.fromkeys(own, "built"), 340)


def plot_card(caption: str, plot: Drawing, chosen: int) -> Card:
    """Show a plot with one of its curves marked, counting from 0."""
    parts = (f"c{chosen}", f"name{chosen}")
    return Card(
        caption, plot, {name: "built" for name in plot.figures if name.split(".")[0] in parts}
    )


def scored_tree_card(caption: str, scores: ArcScores, heads: list[int], rival: list[int]) -> Card:
    """Draw a dependency tree with its scores, and mark the arcs that the rival lacks."""
    arcs, shared = arcs_of(heads), arcs_of(rival)
    drawing = draw_arcs(word_names(scores.words), {a: show_score(scores.matrix[a]) for a in arcs})
    marks: dict[str, Role] = {f"a{arc[1]}": "built" for arc in arcs if arc not in shared}
    return Card(caption, drawing, marks)
