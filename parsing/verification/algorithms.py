"""The algorithms that can be checked."""

from typing import Any

from parsing.support.findings import InputError, listed, quote
from parsing.verification.cases import Task
from parsing.verification.charts.task import chart_task
from parsing.verification.decoders.task import decoder_task
from parsing.verification.oracles.task import oracle_task

ALGORITHMS = ("mst", "eisner", "cky", "inside", "arc-standard", "arc-eager")


def task_of(algorithm: str, *, single_root: bool) -> Task[Any]:
    match algorithm:
        case "mst" | "eisner":
            return decoder_task(projective=algorithm == "eisner", single_root=single_root)
        case "cky" | "inside":
            return chart_task(sums=algorithm == "inside")
        case "arc-standard":
            return oracle_task("arc-standard", single_root=single_root)
        case "arc-eager":
            return oracle_task("arc-eager", single_root=single_root)
    known = listed(list(ALGORITHMS), conjunction="or")
    raise InputError(f"There is no algorithm {quote(str(algorithm))} to check. Take {known}.")


def usual_name(algorithm: str) -> str:
    """Return the name of the function that is meant if only its file is given."""
    return algorithm.replace("-", "_")
