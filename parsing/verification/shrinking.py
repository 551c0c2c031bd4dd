"""From a survey's failures to the simplest input that fails in a new process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random
from typing import Generic

from parsing.verification.cases import AnyCase, Task, Trial, judged
from parsing.verification.running.runner import Runner
from parsing.verification.survey import Survey

_MOST_CALLS, _MOST_SECONDS = 6_000, 8
_MOST_RESTARTS = 6  # each takes a new process, and perhaps a wait for a call that never ends
_SHORT_WAIT = 0.2  # seconds
_FURTHER_INPUTS, _FURTHER_WORDS = 400, 5  # of each length, in the search for a shorter failure


@dataclass(frozen=True)
class Failure(Generic[AnyCase]):
    trial: Trial[AnyCase]
    earlier: Sequence[AnyCase] = ()  # calls that it needs before it
    repeatable: bool = True


def simplest_failure(
    runner: Runner, task: Task[AnyCase], survey: Survey[AnyCase], seed: int
) -> Failure[AnyCase]:
    found = _clearest(survey.failures)
    if not found.outcome.stopped or len(survey.failures) > 1:
        alone = _afresh(runner, [found.case])
        if not alone.fault:
            return _after_earlier_calls(runner, survey.trials, found)
        found = alone
    shrinker = _Shrinker[AnyCase](runner, survey.trials)
    small = shrinker.shrink(found)
    if not small.outcome.stopped:
        # Leaving words out can miss a shorter failure that has little in common with this one.
        random = Random(f"{seed} shorter")
        lengths = range(2, min(len(small.case.words), _FURTHER_WORDS + 1))
        further = (case for n in lengths for case in task.draw(random, n, _FURTHER_INPUTS))
        if survey.convention is not None:
            further = (task.conventions[survey.convention].convert(case) for case in further)
        shorter = (trial for trial in map(shrinker.attempt, further) if trial and trial.fault)
        if trial := next(shorter, None):
            small = shrinker.shrink(trial)
    small = shrinker.respell(small)
    if small is found and not found.outcome.stopped:
        return Failure(found)
    confirmed = _afresh(runner, [small.case])
    if confirmed.fault:
        return Failure(confirmed)
    if found.outcome.stopped and (small is found or not _afresh(runner, [found.case]).fault):
        return _after_earlier_calls(runner, survey.trials, found)
    return Failure(found)


def _clearest(failures: list[Trial[AnyCase]]) -> Trial[AnyCase]:
    """Of the shortest failures, choose one without ties, and with a cycle if there is one."""
    fewest = min(len(trial.case.words) for trial in failures)
    shortest = [trial for trial in failures if len(trial.case.words) == fewest]
    return min(shortest, key=lambda trial: (trial.case.has_ties, _kind(trial) != "cycle"))


def _kind(trial: Trial[AnyCase]) -> str:
    return trial.fault.kind if trial.fault else ""


def _afresh(runner: Runner, cases: Sequence[AnyCase]) -> Trial[AnyCase]:
    """Make these calls in a new process, and return the last."""
    runner.reset()
    outcomes = [runner.call(case.arguments()) for case in cases]
    return judged(cases[-1], outcomes[-1])


def _after_earlier_calls(
    runner: Runner, trials: list[Trial[AnyCase]], failed: Trial[AnyCase]
) -> Failure[AnyCase]:
    """Find few calls after which an input fails that is answered rightly on its own."""
    position = next(at for at, trial in enumerate(trials) if trial is failed)
    earlier = [trial.case for trial in trials[:position]]

    def fails_after(cases: Sequence[AnyCase]) -> bool:
        return _afresh(runner, [*cases, failed.case]).fault is not None

    if not earlier or not fails_after(earlier):
        return Failure(failed, repeatable=False)
    earlier = earlier[: _fewest(len(earlier), lambda count: fails_after(earlier[:count]))]
    if len(earlier) > 1 and fails_after(earlier[-1:]):
        earlier = earlier[-1:]
    earlier = earlier[-_fewest(len(earlier), lambda count: fails_after(earlier[-count:])) :]
    last = _afresh(runner, [*earlier, failed.case])
    # A function that draws random numbers may have failed after those calls by chance.
    if last.fault and last.outcome.answer == _afresh(runner, [*earlier, last.case]).outcome.answer:
        return Failure(last, earlier)
    return Failure(failed, repeatable=False)


def _fewest(most: int, is_enough: Callable[[int], bool]) -> int:
    """Find by bisection the least count from 1 that is enough, given that `most` is."""
    too_few = 0
    while too_few + 1 < most:
        middle = (too_few + most) // 2
        too_few, most = (too_few, middle) if is_enough(middle) else (middle, most)
    return most


class _Shrinker(Generic[AnyCase]):
    """Tries simpler inputs until none fails, or its allowance of calls or time is used up."""

    def __init__(self, runner: Runner, trials: Sequence[Trial[AnyCase]]) -> None:
        self._runner, self._deadline = runner, runner.seconds + _MOST_SECONDS
        self._calls, self._restarts = 0, 0
        slowest = max(trial.outcome.seconds for trial in trials)
        self._wait = max(_SHORT_WAIT, 3 * slowest)

    @property
    def _exhausted(self) -> bool:
        return (
            self._calls >= _MOST_CALLS
            or self._restarts >= _MOST_RESTARTS
            or self._runner.seconds > self._deadline
        )

    def attempt(self, case: AnyCase) -> Trial[AnyCase] | None:
        return None if self._exhausted else self._call(case)

    def _call(self, case: AnyCase) -> Trial[AnyCase]:
        outcome = self._runner.call(case.arguments(), self._wait)
        self._calls += 1
        self._restarts += 1 if outcome.stopped else 0
        return judged(case, outcome)

    def shrink(self, trial: Trial[AnyCase]) -> Trial[AnyCase]:
        """Keep the kind of fault, and bring in no tie, unless that saves a word."""
        position, improved = 0, False
        while not self._exhausted:
            size = trial.case.complexity
            may_tie = bool(trial.outcome.error) or trial.case.has_ties
            for case in islice(trial.case.variants(), position, None):
                shorter = len(case.words) < len(trial.case.words)
                if case.complexity < size and (shorter or may_tie or not case.has_ties):
                    other = self.attempt(case)
                    if other is None:
                        return trial
                    if other.fault and (shorter or _kind(other) == _kind(trial)):
                        trial, improved = other, True
                        position = 0 if shorter else position
                        break
                position += 1
            else:
                if not improved:
                    break
                position, improved = 0, False
        return trial

    def respell(self, trial: Trial[AnyCase]) -> Trial[AnyCase]:
        """Return the first easier form of the input for which the function does just the same."""
        for case in trial.case.respellings():
            other = self._call(case)
            if _kind(other) == _kind(trial) and other.outcome.answer == trial.outcome.answer:
                return other
        return trial
