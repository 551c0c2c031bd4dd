"""Check a function: try it, shrink a failure, and name the mistake."""

import os
from collections.abc import Callable, Iterator
from typing import Any

from parsing.catalogue.links import write_query
from parsing.support.findings import Finding, InputError, counted, listed, quote
from parsing.verification.algorithms import task_of, usual_name
from parsing.verification.cases import Task, judged
from parsing.verification.report import Counterexample, Report
from parsing.verification.running.programs import Program, ProgramFile, read_program
from parsing.verification.running.runner import Runner
from parsing.verification.shrinking import Failure, simplest_failure
from parsing.verification.survey import Survey, best_survey

SERVER = "http://127.0.0.1:8501"  # where `parsewalk serve` listens, unless that port is taken

_STATE = Finding(
    "state",
    "State kept between calls: the last call below is right on its own, and wrong after what comes "
    "before it. Look for a global variable, a cache or a default argument such as `chart={}`.",
)
_UNREPEATABLE = Finding(
    "unrepeatable",
    "Answers that vary: the function failed on the input below, but does not always. Does it use "
    "random numbers, or an array from np.empty?",
)


def verify(
    algorithm: str,
    function: Callable[..., object] | str | os.PathLike[str],
    *,
    multi_root: bool = False,
    seed: int = 0,
    server: str = SERVER,
) -> Report:
    """Check a function, or the one that "FILE.py:FUNCTION" names, against Parsewalk's algorithm."""
    task_of(algorithm, single_root=True)  # a wrong name is refused before a file is read
    if type(seed) is not int:
        raise InputError(f"The seed must be a whole number, not {quote(repr(seed))}.")
    program: Program
    if isinstance(function, str | os.PathLike):
        program = read_program(os.fspath(function), usual_name(algorithm))
    elif callable(function):
        program = function
    else:
        raise InputError(
            f"{quote(repr(function))} is not a function. Give the function itself, as in "
            f'verify("{algorithm}", my_function), without calling it.'
        )
    return check(algorithm, program, multi_root=multi_root, seed=seed, server=server)


def check(algorithm: str, program: Program, *, multi_root: bool, seed: int, server: str) -> Report:
    task = task_of(algorithm, single_root=not multi_root)
    example, mistakes = None, []
    with Runner(program) as runner:
        survey = best_survey(runner, task, seed)
        if survey.failures:
            failure = simplest_failure(runner, task, survey, seed)
            example = _counterexample(failure, server)
            if failure.earlier or not failure.repeatable:
                mistakes = [_STATE if failure.repeatable else _UNREPEATABLE]
            else:
                mistakes = task.mistakes(
                    survey.trials, lambda case: judged(case, runner.call(case.arguments()))
                )
    notes = list(_notes(task, survey, runner.printed_on_loading))
    if multi_root and algorithm in ("cky", "inside"):
        notes.append(Finding("option", "Only dependency trees can have several roots."))
    return Report(
        algorithm,
        _name(program),
        seed,
        tried=len(survey.trials),
        failed=len(survey.failures),
        longest=len(survey.trials[-1].case.words),
        counterexample=example,
        mistakes=tuple(mistakes),
        notes=tuple(notes),
    )


def _name(program: Program) -> str:
    if isinstance(program, ProgramFile):
        return program.name
    name: str = getattr(program, "__name__", "")
    return name if name.isidentifier() else "function"


def _counterexample(failure: Failure[Any], server: str) -> Counterexample:
    case, outcome, fault = failure.trial.case, failure.trial.outcome, failure.trial.fault
    assert fault is not None
    view = case.view()
    address = server.rstrip("/") if "://" in server else f"http://{server.rstrip('/')}"
    link = f"{address}/{view.page}?{write_query(view)}"
    return Counterexample(case, outcome, fault.message, link, tuple(failure.earlier))


def _notes(task: Task[Any], survey: Survey[Any], printed_on_loading: str) -> Iterator[Finding]:
    """Yield what a student should know, though it does not make the function wrong."""
    outcomes = [trial.outcome for trial in survey.trials]
    first = survey.trials[0]
    if first.outcome.error.startswith("TypeError") and not first.outcome.frames:
        names = listed([f"`{name}`" for name in first.case.arguments()])
        yield Finding("arguments", f"The function is called with {names}, and nothing else.")
    if survey.convention is not None:
        yield Finding("convention", task.conventions[survey.convention].note)
    if changed := sorted({name for outcome in outcomes for name in outcome.changed}):
        yield Finding(
            "changes-input",
            f"The function changes its input, {listed([f'`{name}`' for name in changed])}. It got "
            "a new copy for each call here, but another caller may need the old values.",
        )
    if printed := [outcome.printed for outcome in outcomes if outcome.printed.strip()]:
        calls, start = counted(len(printed), "call"), _first_line(printed[0])
        yield Finding("prints", f"The function printed in {calls}, starting with {start}.")
    if printed_on_loading.strip():
        start = _first_line(printed_on_loading)
        yield Finding("prints", f"The file prints when it is loaded, starting with {start}.")
    if survey.cut_short:
        longest = len(survey.trials[-1].case.words)
        reach = f", and none had more than {longest} words" if longest < max(task.counts) else ""
        stopped = f" A call on {survey.gave_up_on} words was stopped." if survey.gave_up_on else ""
        yield Finding(
            "slow",
            f"The function is slow, so some inputs were left out{reach}.{stopped} If it tries "
            "every tree, or solves the same part again and again, it will not manage a real "
            "sentence.",
        )


def _first_line(printed: str) -> str:
    return quote(printed.strip().splitlines()[0], 60)
