"""What every command prints with: results for people or programs, and progress bars."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from tqdm import tqdm

DONE, NEGATIVE, UNREADABLE = 0, 1, 2

_Item = TypeVar("_Item")
Report = tuple[dict[str, object], list[str]]
"""A result for programs, and for people."""


def emit(arguments: Namespace, record: Mapping[str, object], lines: Iterable[object]) -> None:
    """Print one result: the record with --json, and the lines without."""
    if arguments.json:
        lines = [json.dumps(record, ensure_ascii=False, allow_nan=False)]
    if text := "\n".join(map(str, lines)):
        tqdm.write(text)
        sys.stdout.flush()


def number(value: float) -> float | str | None:
    """JSON has no infinities. The logarithm of zero is null."""
    return "infinite" if value == math.inf else None if value == -math.inf else value


def progress(items: Sequence[_Item], purpose: str) -> Iterable[_Item]:
    """A bar on standard error, if that is a terminal, for work that lasts more than a second."""
    return _bar(items, purpose, delay=1)


def each_sentence(items: Sequence[_Item]) -> Iterable[_Item]:
    """The bar for a batch. It shows at once: tqdm cannot clear a delayed bar that `emit` drew."""
    return _bar(items, "sentences", delay=0)


def _bar(items: Sequence[_Item], purpose: str, delay: float) -> Iterable[_Item]:
    return tqdm(items, purpose, unit="", delay=delay, leave=False, disable=len(items) < 2 or None)
