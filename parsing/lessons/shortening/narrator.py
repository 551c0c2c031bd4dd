"""Shorten a sentence: by deleting the constituents with some labels, or a chosen run of words."""

from collections.abc import Collection, Sequence

from parsing.support.findings import InputError, counted, listed, quote
from parsing.trace.drawing.forest import Forest
from parsing.trace.questions import pick
from parsing.trace.recorder import Recorder
from parsing.trace.trace import Item, Option, Picture, Question, Role, Strip, Trace, column
from parsing.trace.wording import show_words
from parsing.trees.phrase import Tree


def narrate_shortening(
    tree: Tree, labels: Collection[str], run: Sequence[str], *, with_questions: bool
) -> Trace:
    """Delete the run of words if there is one, and otherwise each constituent with such a label."""
    sentence = _Sentence(tree, Recorder(with_questions))
    out, size = sentence.out, len(sentence.words)
    drawing = sentence.forest.draw()
    out.reveal("tree", drawing.figures)
    sentence.delete(range(0))
    if run:
        out.step("", f"The sentence has {counted(size, 'word')}.")
        sentence.delete_run(run)
    else:
        wanted = listed(list(labels), conjunction="or") or "nothing"
        out.step("", f"The sentence has {counted(size, 'word')}. Delete what is labelled {wanted}.")
        # A phrase goes before the phrases inside it.
        for number in sorted(sentence.spans, key=lambda n: (sentence.spans[n].start, -n)):
            is_left = not set(sentence.spans[number]).isdisjoint(sentence.kept)
            if sentence.forest.nodes[number].label in labels and is_left:
                sentence.delete_constituent(number)
    return Trace(
        {"tree": Picture("The tree", drawing), "words": Strip("The sentence", "first")},
        [column((1, "tree"), (0, "words"))],
        out.steps,
        {"rejected": "deleted", "left": "cut in two"} if run else {"rejected": "deleted"},
        f"{len(sentence.kept)} of {counted(size, 'word')} left",
        out.notes,
    )


class _Sentence:
    """A sentence under its tree, from which words are deleted."""

    def __init__(self, tree: Tree, out: Recorder) -> None:
        self.out, self.words = out, tree.words()
        self.forest = Forest(self.words)
        self.spans = {
            n: range(*self.forest.outline(n)[0][1:]) for n in self.forest.number_tree(tree)
        }
        self.kept = list(range(len(self.words)))

    def without(self, span: range) -> str:
        return " ".join(self.words[position] for position in self.kept if position not in span)

    def delete(self, span: range) -> dict[str, Role]:
        """Strike out some words, and the nodes that have no others. Return their marks."""
        self.kept = [position for position in self.kept if position not in span]
        items = [Item((w,), "" if i in self.kept else "dropped") for i, w in enumerate(self.words)]
        self.out.fill("words", items)
        inside = [n for n, own in self.spans.items() if own and {*own} <= {*span}]
        figures = [f"n{position}" for position in span] + [f"{p}{n}" for n in inside for p in "ne"]
        self.out.reveal("tree", figures, "faint")
        keys = [f"tree/{name}" for name in figures] + [f"words/{position}" for position in span]
        return dict.fromkeys(keys, "rejected")

    def delete_constituent(self, number: int) -> None:
        label, span = self.forest.nodes[number].label, self.spans[number]
        if self.out.with_questions:
            self.out.ask(self._what_is_left(number))
        self.out.step(
            "",
            "Delete the ",
            ("rejected", f"{label} {show_words(self.words[span.start : span.stop])}"),
            f". That leaves {self._left_without(span)}.",
            marks=self.delete(span),
            adds=True,
        )

    def delete_run(self, run: Sequence[str]) -> None:
        starts = (i for i in range(len(self.words)) if self.words[i : i + len(run)] == list(run))
        if (start := next(starts, None)) is None:
            raise InputError(f"The sentence does not have the words {quote(' '.join(run))}.")
        span = range(start, start + len(run))
        marks = self.delete(span)
        whole = [n for n, own in self.spans.items() if own == span]
        crossed = [n for n, own in self.spans.items() if _cross(own, span)]
        if whole:
            verdict = f"These words were a whole {self.forest.nodes[whole[-1]].label}."
        elif crossed:
            names = listed([f"the {self.forest.nodes[n].label}" for n in crossed], 3)
            verdict = f"These words are no constituent: they cut {names} in two."
            marks |= {f"tree/n{n}": "left" for n in crossed}
        else:
            verdict = "No single node covers just these words."
        self.out.step(
            "",
            "Delete ",
            ("rejected", show_words(run)),
            f". That leaves {self._left_without(span)}. {verdict}",
            marks=marks,
            adds=True,
        )

    def _left_without(self, span: range) -> str:
        return quote(left, 70) if (left := self.without(span)) else "nothing"

    def _what_is_left(self, number: int) -> Question:
        label, span = self.forest.nodes[number].label, self.spans[number]

        def option(deleted: range, why: str = "") -> Option:
            return Option(self.without(deleted) or "nothing", not why, why)

        options = [option(span)]
        if len(span) > 1:
            options.append(
                option(span[:1], f"That is only the {label}'s first word. All of it goes.")
            )
        larger = (n for n, own in self.spans.items() if {*span} < {*own})
        if (above := next(larger, None)) is not None:
            why = f"That deletes the {self.forest.nodes[above].label} above it. Go only downwards."
            options.append(option(self.spans[above], why))
        return pick(
            ["The marked ", ("built", label), " is deleted next. What is left of the sentence?"],
            options,
            [f"Follow the lines from the {label} down to its words."],
            f"The {label} covers {show_words(self.words[span.start : span.stop])}.",
            {f"tree/n{number}": "built"},
        )


def _cross(first: range, second: range) -> bool:
    """Return whether two spans overlap, with neither inside the other."""
    shared = {*first} & {*second}
    return 0 < len(shared) < min(len(first), len(second))
