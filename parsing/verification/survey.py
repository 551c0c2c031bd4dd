"""Call the function on inputs from small to large, under the convention that suits it best."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from statistics import median
from typing import Generic

from parsing.support import limits
from parsing.verification.cases import AnyCase, Task, Trial, judged
from parsing.verification.running.runner import Runner

_SECONDS_FOR_A_LENGTH = 1.5  # after which the other inputs of that length are skipped
_SLOW_CALL = 0.5  # seconds, after which no longer input is tried
_SHORT = 4  # words; on so few, even an exponential algorithm ends at once


@dataclass(frozen=True)
class Survey(Generic[AnyCase]):
    trials: list[Trial[AnyCase]]
    cut_short: bool  # whether the function was too slow for some of the inputs
    gave_up_on: int = 0  # the words of a call that was stopped, but is taken to be only slow
    convention: int | None = None  # its place among the task's, if it is not the template's

    @property
    def failures(self) -> list[Trial[AnyCase]]:
        return [trial for trial in self.trials if trial.fault]

    @property
    def passed(self) -> int:
        return len(self.trials) - len(self.failures)


def best_survey(runner: Runner, task: Task[AnyCase], seed: int) -> Survey[AnyCase]:
    random = Random(seed)
    cases = [case for n, count in task.counts.items() for case in task.draw(random, n, count)]
    best = first = _survey(runner, cases)
    for number, convention in enumerate(task.conventions):
        if not best.failures:
            break
        if convention.convert(cases[0]).as_python() == cases[0].as_python():
            trials = [judged(convention.convert(one.case), one.outcome) for one in first.trials]
            other = replace(first, trials=trials)
        else:
            runner.reset()
            other = _survey(runner, [convention.convert(case) for case in cases])
        if not other.failures or other.passed > max(best.passed, convention.luck * len(cases)):
            best = replace(other, convention=number)
    return best


def _survey(runner: Runner, cases: Sequence[AnyCase]) -> Survey[AnyCase]:
    """Go on after a wrong answer, since a mistake is told from many. Stop if the process does."""
    trials: list[Trial[AnyCase]] = []
    spent: dict[int, list[float]] = {}  # the seconds of each call, by the number of words
    for case in cases:
        n = len(case.words)
        shorter = [seconds for length in spent if length < n for seconds in spent[length]]
        if n > _SHORT and n not in spent and max(shorter) > _SLOW_CALL:
            break
        if sum(spent.setdefault(n, [])) > _SECONDS_FOR_A_LENGTH:
            continue
        outcome = runner.call(case.arguments())
        if outcome.stopped in ("time", "memory") and _was_slowing_down(spent, n):
            return Survey(trials, cut_short=True, gave_up_on=n)
        # The first call may have had to import or compile something.
        spent[n].append(outcome.seconds if trials else 0)
        trials.append(judged(case, outcome))
        if outcome.stopped:
            return Survey(trials, cut_short=False)
    return Survey(trials, cut_short=len(trials) < len(cases))


def _was_slowing_down(spent: dict[int, list[float]], n: int) -> bool:
    """Tell an exponential algorithm from an endless loop, which comes without warning."""
    if n <= _SHORT:
        return False
    recent = [seconds for length in sorted(spent)[-2:] for seconds in spent[length]]
    # Two slow calls are asked for, since one may have been a pause to collect garbage.
    slow = max(limits.CALL_SECONDS / 200, 30 * median(spent[2]))
    return sum(seconds > slow for seconds in recent) >= 2
