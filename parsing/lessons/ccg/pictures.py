"""Pictures of the words' categories, and of a derivation as it is usually printed."""

from collections.abc import Sequence
from itertools import accumulate

from parsing.formalisms.ccg.categories import Category, Functor
from parsing.formalisms.ccg.chart import CcgInference, cell_order
from parsing.formalisms.ccg.notation import Lexicon
from parsing.formalisms.deduction import evaluate
from parsing.support.findings import shorten
from parsing.trace.drawing.figures import (
    MARGIN,
    SMALL_FONT_SIZE,
    Drawing,
    Figure,
    Label,
    Path,
    points,
    text_width,
)
from parsing.trace.trace import Picture

_ROW, _WORDS, _GAP = 44, 34, 20
_NOTE = 24
_MOST_WORDS, _MOST_ENTRIES = 7, 3  # in the picture of the entries


def entries_panel(lexicon: Lexicon, words: Sequence[str]) -> Picture:
    """Draw the sentence's first words, each over its first categories and what they seek."""
    figures: dict[str, Figure] = {}
    left, bottom = float(MARGIN), float(_ROW)
    for i, word in enumerate(words[:_MOST_WORDS]):
        categories = lexicon.entries.get(word, ())
        y = MARGIN + _WORDS / 2
        labels = [Label("word", shorten(word, 24), 0, y)]
        for number, category in enumerate(categories[:_MOST_ENTRIES]):
            y += _ROW
            labels.append(
                Label("name", shorten(f"or {category}" if number else str(category), 36), 0, y)
            )
            for note in _spelt_out(category):
                y += _NOTE
                labels.append(Label("note", shorten(note, 36), 0, y))
        if len(categories) > _MOST_ENTRIES:
            y += _ROW
            labels.append(Label("note", f"or {len(categories) - _MOST_ENTRIES:,} more", 0, y))
        width = max(text_width(label.text, label.size) for label in labels) + 2 * _GAP
        figures[f"w{i}"] = tuple(label._replace(x=left + width / 2) for label in labels)
        left, bottom = left + width, max(bottom, y + _NOTE)
    which = "words" if len(words) <= _MOST_WORDS else f"first {_MOST_WORDS} words"
    return Picture(f"The {which} and their categories", Drawing(left + MARGIN, bottom, figures))


def _spelt_out(category: Category) -> list[str]:
    """Return a line for each argument that a category seeks, and one for what it then is."""
    lines: list[str] = []
    while isinstance(category, Functor):
        lines.append(f"{'then' if lines else 'seeks'} {category.argument} on its {category.side}")
        category = category.result
    return [*lines, f"and gives {category}"] if lines else []


def draw_derivation(words: Sequence[str], inferences: Sequence[CcgInference]) -> Drawing:
    """Draw a derivation. Figure `w0` is the first word, and `m0` the first inference."""
    widths = [text_width(word) + _GAP for word in words]
    for inference in sorted(inferences, key=lambda inference: cell_order(inference.item)):
        start, end, category, _ = inference.item
        needed = 1.1 * text_width(str(category)) + _symbol_width(inference) + _GAP  # it is in bold
        lack = max(0.0, needed - sum(widths[start:end])) / (end - start)
        widths[start:end] = [width + lack for width in widths[start:end]]
    edges = list(accumulate(widths, initial=float(MARGIN)))
    figures: dict[str, Figure] = {
        f"w{i}": (Label("word", word, round(edges[i] + widths[i] / 2, 1), MARGIN + 14),)
        for i, word in enumerate(words)
    }
    rows = list(evaluate(inferences, lambda _, above: 1 + max(above, default=-1)))
    for number, inference in enumerate(inferences):
        item, symbol = inference.item, inference.reason.rule.symbol
        y, room = MARGIN + _WORDS + _ROW * rows[number], _symbol_width(inference)
        left, right = edges[item.start] + _GAP / 2, edges[item.end] - _GAP / 2 - room
        line = Path("line", f"M{points((left, y))}L{points((right, y))}")
        note = Label("note", symbol, round(right + room / 2 + 2, 1), y)
        name = Label("name", str(item.category), round((left + right) / 2, 1), y + 20)
        figures[f"m{number}"] = (line, note, name) if symbol else (line, name)
    height = 2 * MARGIN + _WORDS + _ROW * (1 + max(rows, default=-1))
    return Drawing(round(edges[-1] + MARGIN), height, figures)


def _symbol_width(inference: CcgInference) -> float:
    symbol = inference.reason.rule.symbol
    return text_width(symbol, SMALL_FONT_SIZE) + 10 if symbol else 0
