"""When the trials are evidence enough to name a mistake. One lucky input never is."""

import math
from collections.abc import Callable, Sequence

from parsing.support.grouping import grouped
from parsing.verification.cases import AnyCase, Attempt, Trial

_FEWEST_WRONG = 3
_CHANCE = 0.001


def explains(trials: Sequence[Trial[AnyCase]], fits: Callable[[AnyCase, object], bool]) -> bool:
    """Tell whether every answer, right or wrong, is what a mistaken algorithm would give."""
    answered = [trial for trial in trials if not trial.outcome.error]
    wrong = [trial for trial in answered if trial.fault]
    if len(wrong) < _FEWEST_WRONG or 2 * len(answered) < len(trials):
        return False
    return all(fits(trial.case, trial.outcome.answer) for trial in (*wrong, *answered))


def common_fault(trials: Sequence[Trial[AnyCase]]) -> str:
    """Return the kind of fault that all the wrong answers have, or "" if they differ."""
    kinds = [trial.fault.kind for trial in trials if trial.fault]
    return kinds[0] if len(kinds) >= _FEWEST_WRONG and len(set(kinds)) == 1 else ""


def fails_only_if(trials: Sequence[Trial[AnyCase]], condition: Callable[[AnyCase], bool]) -> bool:
    """Tell whether all the failures meet a condition, and too many do for that to be chance."""
    failed = [trial.case for trial in trials if trial.fault]
    if len(failed) < _FEWEST_WRONG or not all(map(condition, failed)):
        return False
    by_length = grouped((len(trial.case.words), condition(trial.case)) for trial in trials)
    share = {length: sum(met) / len(met) for length, met in by_length.items()}
    return math.prod(share[len(case.words)] for case in failed) < _CHANCE


def cured_by(
    trials: Sequence[Trial[AnyCase]],
    attempt: Attempt[AnyCase],
    change: Callable[[AnyCase], AnyCase],
) -> bool:
    """Tell whether the function is right on all the inputs, once they are changed in some way."""
    failed = [trial for trial in trials if trial.fault]
    if len(failed) < _FEWEST_WRONG or any(trial.outcome.stopped for trial in failed):
        return False
    passed = [trial for trial in trials if not trial.fault]
    return not any(attempt(change(trial.case)).fault for trial in (*failed, *passed))
