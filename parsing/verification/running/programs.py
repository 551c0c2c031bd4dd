"""Where a student's function is: in a file, or in the memory of this process."""

import functools
import io
import re
from collections.abc import Callable
from importlib.util import decode_source
from pathlib import Path
from typing import Any, NamedTuple

import cloudpickle

from parsing.support import limits
from parsing.support.files import decode, read_file
from parsing.support.findings import InputError


class ProgramFile(NamedTuple):
    path: str
    text: str
    name: str  # of the function


Program = ProgramFile | Callable[..., object]


def split_target(target: str, usual_name: str) -> tuple[str, str]:
    """Split FILE.py:FUNCTION. The colon of a drive, as in C:\\work\\cky.py, belongs to the file."""
    match = re.fullmatch(r"(.+?)::?([\w.]*)(?:\(\))?", target)
    if not match or match[2].endswith(".py"):
        return target, usual_name
    return match[1], match[2] or usual_name


def read_program(target: str, usual_name: str, code_page: str | None = None) -> ProgramFile:
    file, name = split_target(target, usual_name)
    if file.endswith(".ipynb"):
        raise InputError(
            f"{file} is a notebook. To check a function there, run a cell with "
            "`from parsing import verify` and `verify(ALGORITHM, FUNCTION)`."
        )
    try:
        text = _source_text(read_file(file), code_page)
    except InputError as error:
        error.add_note(file)
        raise
    return ProgramFile(str(Path(file).absolute()), text, name)


def _source_text(data: bytes, code_page: str | None) -> str:
    """Decode a program as Python does, or if it is in another encoding, as any other file."""
    limits.FILE.check(len(data), "The file")
    try:
        if b"\0" not in data:
            return decode_source(data)
    except (SyntaxError, UnicodeDecodeError):
        pass
    return decode(data, code_page=code_page).text


def pickled(function: Callable[..., object]) -> bytes:
    """Pack a function with all that it uses, for a process that does not share our memory."""
    packed = io.BytesIO()
    try:
        _Pickler(packed).dump(function)
    except Exception as error:
        raise InputError(
            f"The function cannot be copied to another process: {error}. "
            'Save it in a file, and give "FILE.py:FUNCTION" in its place.'
        ) from None
    return packed.getvalue()


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        # A memoised function would be sent by its name, which means nothing outside its notebook.
        if isinstance(value, functools._lru_cache_wrapper):
            options = value.cache_parameters()
            return (lambda inner: functools.lru_cache(**options)(inner)), (value.__wrapped__,)
        return super().reducer_override(value)
