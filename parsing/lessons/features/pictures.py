"""Pictures of the words' entries, and of a unification: wanted ⊔ found = the result."""

from collections import defaultdict
from collections.abc import Sequence

from parsing.formalisms.features.grammar import FeatureGrammar
from parsing.formalisms.features.printing import Printer
from parsing.formalisms.features.structures import NAME, SLASH, Atom
from parsing.lessons.features.matrices import Matrix, draw_matrix
from parsing.lessons.features.term_pictures import wrapped
from parsing.support.findings import shorten
from parsing.trace.drawing.figures import MARGIN, Drawing, Figure, Label, Path, points, text_width
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Look, Picture, Role

RowPath = tuple[str, ...]
_HEADINGS = ("the rule wants", "found", "result")
_SIGN, _HEADING, _NARROWEST = 40, 28, 125
_MOST_ROWS, _DEEPEST = 12, 4  # the picture is as large as its largest matrix
_LONGEST_TERM, _TERM_WIDTH = 70, 190
_MOST_WORDS, _MOST_ENTRIES = 6, 2  # in the picture of the entries
FAILURE = Matrix("failure")


def matrix_of(printer: Printer) -> Matrix:
    """Return the matrix of the printer's structure, cut short if it is too long or too deep."""
    room = _MOST_ROWS

    def build(number: int, depth: int) -> Matrix:
        nonlocal room
        node = printer.structure.nodes[number]
        if printer.term(number):
            lines = wrapped(shorten(printer.value(number), _LONGEST_TERM), _TERM_WIDTH)
            return Matrix("\n".join(line.rstrip() for line in lines))
        if node is None or isinstance(node, Atom):
            return Matrix(shorten(printer.value(number), 16))
        if number in printer.tags:
            return Matrix(printer.tag(number))
        heading, features = printer.tag(number) + printer.name(number), printer.features(number)
        if (gap := printer.gap(number)) is not None:
            features[SLASH] = gap
        rows = []
        for feature, own in features.items():
            if room <= 0 or depth == _DEEPEST:
                rows.append(("…", Matrix("")))
                break
            room -= 1
            rows.append((_label(feature), build(own, depth + 1)))
        return Matrix(shorten(heading, 16), tuple(rows)) if heading or rows else Matrix("[ ]")

    return build(printer.root, 0)


def _label(feature: str) -> str:
    return "gap" if feature == SLASH else shorten(feature, 12)


def entries_panel(grammar: FeatureGrammar, words: Sequence[str]) -> Picture:
    """Draw the sentence's first words, each over the matrices of its first entries."""
    figures: dict[str, Figure] = {}
    left, bottom = float(MARGIN), float(_HEADING)
    for i, word in enumerate(words[:_MOST_WORDS]):
        entries = [rule.lhs for rule in grammar.rules if rule.words == [word]]
        matrices = [matrix_of(Printer(entry)) for entry in entries[:_MOST_ENTRIES]]
        if len(entries) > _MOST_ENTRIES:
            matrices.append(Matrix(f"{len(entries) - _MOST_ENTRIES:,} more"))
        label = shorten(word, 24)
        width = max([_NARROWEST, text_width(label), *(matrix.width for matrix in matrices)])
        middle, top = left + width / 2, MARGIN + 1.5 * _HEADING
        shapes: list[Path | Label] = [Label("word", label, middle, MARGIN + _HEADING / 2)]
        for number, matrix in enumerate(matrices):
            if number:
                shapes.append(Label("note", "or", middle, top + _HEADING / 2))
                top += _HEADING
            shapes += (shape for _, shape in draw_matrix(matrix, middle - matrix.width / 2, top))
            top += matrix.height
        figures[f"w{i}"] = tuple(shapes)
        left, bottom = left + width + _SIGN, max(bottom, top)
    which = "words" if len(words) <= _MOST_WORDS else f"first {_MOST_WORDS} words"
    drawing = Drawing(max(_NARROWEST, left - _SIGN + MARGIN), bottom + MARGIN, figures)
    return Picture(f"The {which} and their categories", drawing)


class UnificationPanel:
    """Three columns of matrices: what the rule wants, what was found, and the result.

    Each row of a matrix is a figure of its own, so that a step can mark the row that it is about.
    """

    def __init__(self, out: Recorder) -> None:
        self.out = out
        self._placed: dict[tuple[int, Matrix], dict[RowPath, str]] = {}
        self._shown: dict[int, dict[RowPath, str]] = {}

    def show(self, *matrices: Matrix | None) -> None:
        """Show these matrices from the left. None leaves a column empty."""
        self._shown = {n: self._rows(n, matrix) for n, matrix in enumerate(matrices) if matrix}
        figures: dict[str, Look] = {f: "" for rows in self._shown.values() for f in rows.values()}
        figures |= {f"h{n}": "faint" for n in self._shown}
        figures |= {f"s{n}": "" for n in self._shown if n - 1 in self._shown}
        self.out.show("unify", figures)

    def marks(self, column: int, role: Role, path: RowPath | None = None) -> dict[str, Role]:
        """Mark a column's name and outer bracket or, given a path, the rows under that path."""
        rows = self._shown.get(column, {})
        if path is None:
            return {f"unify/{rows[()]}": role} if rows else {}
        row_path = tuple(_label(feature) for feature in path if feature != NAME)
        return {
            f"unify/{name}": role for own, name in rows.items() if own[: len(row_path)] == row_path
        }

    def _rows(self, column: int, matrix: Matrix) -> dict[RowPath, str]:
        """Return the name of the figure for each row of a matrix in a column."""
        if (column, matrix) not in self._placed:
            row_paths = dict.fromkeys(row_path for row_path, _ in draw_matrix(matrix, 0, 0))
            names = (f"m{len(self._placed)}-{n}" for n in range(len(row_paths)))
            self._placed[column, matrix] = dict(zip(row_paths, names, strict=True))
        return self._placed[column, matrix]

    def panel(self) -> Picture:
        widths = [float(_NARROWEST)] * 2 + [_NARROWEST / 2]
        for column, matrix in self._placed:
            widths[column] = max(widths[column], matrix.width)
        height = max((matrix.height for _, matrix in self._placed), default=0)
        lefts = [MARGIN + sum(widths[:n]) + n * _SIGN for n in range(3)]
        y = _HEADING + height / 2
        figures: defaultdict[str, Figure] = defaultdict(tuple)
        for n, heading in enumerate(_HEADINGS):
            figures[f"h{n}"] = (Label("note", heading, lefts[n] + widths[n] / 2, _HEADING / 2),)
        # Few fonts have ⊔, so it is drawn.
        x = lefts[1] - _SIGN / 2
        cup = points((x - 7, y - 8), (x - 7, y + 8), (x + 7, y + 8), (x + 7, y - 8))
        figures["s1"] = (Path("line", f"M{cup}"),)
        figures["s2"] = (Label("name", "=", lefts[2] - _SIGN / 2, y),)
        for (column, matrix), names in self._placed.items():
            x = lefts[column] + (widths[column] - matrix.width) / 2
            for row_path, shape in draw_matrix(matrix, x, y - matrix.height / 2):
                figures[names[row_path]] += (shape,)
        size = lefts[2] + widths[2] + MARGIN, _HEADING + height + MARGIN / 2
        return Picture("Unification", Drawing(*size, dict(figures)))
