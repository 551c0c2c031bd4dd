"""The process that loads a student's function and calls it on request.

This file is also run as a script. It imports nothing from Parsewalk, so that a student may have a
module named `parsing`. Its replies hold only Python's own types, and never a student's classes.
"""

import builtins
import dataclasses
import enum
import gc
import linecache
import numbers
import os
import pickle
import queue
import signal
import sys
import sysconfig
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import reduce
from itertools import islice
from pathlib import Path
from types import FrameType, ModuleType
from typing import IO, Any, NoReturn

import numpy as np

Function = Callable[..., object]
Reply = dict[str, Any]

_LIBRARIES = (
    "<frozen",
    str(Path(__file__).parents[2]) + os.sep,
    *(sysconfig.get_path(name) + os.sep for name in ("stdlib", "purelib", "platlib")),
)
_MOST_ITEMS, _MOST_LEVELS, _MOST_CHARACTERS = 500, 3, 300  # of an answer that is sent back


class MissingFunctionError(Exception):
    """The file ran, but does not define the function."""


def serve(requests: IO[bytes], replies: IO[bytes], function: Function | None = None) -> NoReturn:
    """Answer requests until the other end closes. Output goes wherever standard error does."""
    pending: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
    sending, main_thread = threading.Lock(), threading.get_ident()

    def send(reply: Reply) -> None:
        with sending:
            replies.write(pickle.dumps(reply))
            replies.flush()

    def listen() -> None:
        # A thread of its own can answer, or end the process, while the function is in a loop.
        try:
            while True:
                action, details = pickle.load(requests)
                if action == "locate":
                    send(_location(sys._current_frames()[main_thread]))
                else:
                    pending.put((action, details))
        finally:
            _end()

    gc.freeze()  # to look through a parent's objects would count as the function's time
    _redirect_streams()
    threading.Thread(target=listen, daemon=True).start()
    while True:
        action, details = pending.get()
        reply: Reply = {}
        processor, clock = time.process_time(), time.monotonic()
        try:
            if action == "load":
                function = function or _load(**details)
            else:
                assert function is not None
                _call(function, details, reply)
        except MissingFunctionError as error:
            reply = {"missing": error.args[0]}
        except BaseException as error:  # sys.exit() too
            reply = _described(error)
        for stream in (sys.stdout, sys.stderr):
            with suppress(Exception):  # the function may have closed or replaced it
                stream.flush()
        times = {"seconds": time.process_time() - processor, "clock": time.monotonic() - clock}
        send(reply | times)


def _end() -> NoReturn:
    """End this process, and where the system allows it, all that it started."""
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def _redirect_streams() -> None:
    """Keep the function, and any C code that it calls, away from the terminal or the notebook."""

    def no_input(prompt: object = "") -> str:
        raise EOFError("input() was called, but nobody can type during the check")

    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdin = os.fdopen(0, closefd=False)
    sys.stdout, sys.stderr = (
        os.fdopen(number, "w", 1, "utf-8", "backslashreplace", closefd=False) for number in (1, 2)
    )
    builtins.input = no_input


def _load(search_path: list[str], pickled: bytes = b"", **file: str) -> Function:
    sys.path[:] = search_path
    function: Function = pickle.loads(pickled) if pickled else _load_file(**file)
    return function


def _load_file(path: str, text: str, name: str) -> Function:
    """Run a file as `import` would, so that its neighbours are found and its main block is not."""
    file, packages = Path(path), list[str]()
    top = file.parent
    while (top / "__init__.py").is_file() and top != top.parent:
        packages.insert(0, top.name)
        top = top.parent
    sys.path[:0] = [str(file.parent), str(top), str(Path.cwd())]
    sys.argv = [path]
    module_name = ".".join([*packages, file.stem])
    module = ModuleType("student" if module_name in sys.modules else module_name)
    module.__file__, module.__package__ = path, ".".join(packages)
    sys.modules[module.__name__] = module
    linecache.cache[path] = (len(text), None, text.split("\n"), path)
    exec(compile(text, path, "exec"), vars(module))
    with suppress(AttributeError):
        found: Any = reduce(getattr, name.split("."), module)
        if callable(found):
            function: Function = found
            return function
    raise MissingFunctionError(
        [
            other
            for other, value in vars(module).items()
            if callable(value) and getattr(value, "__module__", None) == module.__name__
        ]
    )


def _call(function: Function, pickled: bytes, reply: Reply) -> None:
    arguments, originals = pickle.loads(pickled), pickle.loads(pickled)
    reply["answer"] = _plain(function(*arguments.values()))
    reply["changed"] = [name for name in originals if _differ(originals[name], arguments[name])]


def _differ(original: object, now: Any) -> bool:
    if isinstance(original, np.ndarray):
        return not np.array_equal(original, now)
    return repr(original) != repr(now)


def _plain(value: Any, levels: int = _MOST_LEVELS) -> object:
    """Turn an answer into None, numbers, strings, lists, tuples and dicts of a bounded size."""
    if isinstance(value, enum.Enum):
        return value.name
    if hasattr(value, "tolist") and not isinstance(value, type):  # arrays and their scalars
        value = value.tolist()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, numbers.Integral) and abs(int(value)) < 10**_MOST_CHARACTERS:
        return int(value)
    if hasattr(value, "__float__") and not isinstance(value, str):
        with suppress(TypeError, ValueError, OverflowError):
            return float(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        value = tuple(getattr(value, field.name) for field in dataclasses.fields(value))
    if levels and isinstance(value, Mapping):
        pairs = islice(value.items(), _MOST_ITEMS)
        return {_plain(key, 0): _plain(item, levels - 1) for key, item in pairs}
    if levels and isinstance(value, Iterable) and not isinstance(value, str | bytes | set):
        items = [_plain(item, levels - 1) for item in islice(value, _MOST_ITEMS)]
        return tuple(items) if isinstance(value, tuple) else items
    return str(value)[:_MOST_CHARACTERS]


def _described(error: BaseException) -> Reply:
    """Say what was raised, and on which of the student's lines."""
    frames = _own_frames(traceback.walk_tb(error.__traceback__))
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        message = error.msg
        frames.append((error.filename, error.lineno, "", (error.text or "").strip()))
    elif isinstance(error, SystemExit):
        message = f"sys.exit({'' if error.code is None else repr(error.code)}) was called"
    name = type(error).__name__
    return {"error": f"{name}: {message[:_MOST_CHARACTERS]}" if message else name, "frames": frames}


def _location(innermost: FrameType) -> Reply:
    """Say where the function is, and whether it is only waiting for an import or a compiler."""
    steps, preparing, inside_own_code = [], False, False
    for frame, line in traceback.walk_stack(innermost):
        file = frame.f_code.co_filename
        if frame.f_code is serve.__code__:
            break
        inside_own_code = inside_own_code or _is_own(file)
        if not inside_own_code and ("<frozen importlib" in file or "numba" in file):
            preparing = True
        steps.append((frame, line))
    return {"preparing": preparing, "frames": _own_frames(reversed(steps))}


def _is_own(file: str) -> bool:
    return not file.startswith(_LIBRARIES) and "site-packages" not in file


def _own_frames(steps: Iterable[tuple[FrameType, int]]) -> list[tuple[str, int, str, str]]:
    """Return the file, line, function and text of the student's innermost calls, each once."""
    places = ((frame.f_code.co_filename, line, frame.f_code.co_name) for frame, line in steps)
    last = deque((place for place in places if _is_own(place[0]) and place[1]), maxlen=50)
    distinct = list(dict.fromkeys(reversed(last)))[:3]
    return [(*place, linecache.getline(*place[:2]).strip()) for place in reversed(distinct)]


if __name__ == "__main__":
    serve(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
