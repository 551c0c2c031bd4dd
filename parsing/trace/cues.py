"""Find the steps that wrong answers link to.

A question is made before the steps that answer it, so it describes them with cues. Once the trace
is whole, each cue is replaced by the index of its step.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from parsing.support.pacing import paced
from parsing.trace.trace import Cue, Event, Question, Step, Trace, plain


def linked(trace: Trace) -> Trace:
    """Return the trace with a step's index for every question and for each of its options."""
    if not any(step.questions for step in trace.steps):
        return trace
    finder = StepFinder(trace.steps)
    steps = [
        step._replace(questions=tuple(finder.link(question, index) for question in step.questions))
        for index, step in enumerate(trace.steps)
    ]
    return replace(trace, steps=steps)


class StepFinder:
    """Finds the step that a cue describes."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self._having: defaultdict[str | Event, list[int]] = defaultdict(list)  # by key or event
        for index, step in enumerate(paced(steps)):
            names: set[str | Event] = {*step.changes, *step.marks, *step.events}
            for name in names:
                self._having[name].append(index)

    def link(self, question: Question, asked_at: int) -> Question:
        """Resolve the cues of a question that is asked before the step `asked_at`.

        An option whose step is not found gets that of the question, and the question its own.
        """
        answered_at = self.find(question.step, asked_at, asked_at)
        options = [
            o._replace(step=self.find(o.step, asked_at, answered_at)) for o in question.options
        ]
        return question._replace(options=tuple(options), step=answered_at)

    def find(self, cue: Cue | int | None, start: int, default: int) -> int:
        """Return the index of the cue's step, searching from `start` within its scene."""
        if not isinstance(cue, Cue):
            return default if cue is None else cue
        names: list[str | Event] = [*cue.marks, *cue.events, *filter(None, [cue.writes])]
        among: Sequence[int] = range(len(self.steps))
        if names:
            among = min((self._having[name] for name in names), key=len)
        place, scene = bisect_left(among, start), self.steps[start].scene
        for index in paced(reversed(among[:place]) if cue.which == "earlier" else among[place:]):
            if self.steps[index].scene == scene and self._fits(cue, index):
                while cue.which == "last" and self._fits(cue, index + 1):
                    index += 1
                return index
        return default

    def _fits(self, cue: Cue, index: int) -> bool:
        if index == len(self.steps):
            return False
        step = self.steps[index]
        return (
            cue.marks.items() <= step.marks.items()
            and all(event in step.events for event in cue.events)
            and (not cue.writes or step.changes.get(cue.writes) is not None)
            and cue.says in plain(step.text)
        )
