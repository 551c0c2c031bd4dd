"""Call a student's function, within limits of time, memory and output."""

import linecache
import pickle
import signal
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Self

from parsing.support import limits
from parsing.support.findings import InputError, listed, quote
from parsing.verification.outcome import Frame, Outcome
from parsing.verification.running import process
from parsing.verification.running.programs import Program, ProgramFile, pickled
from parsing.verification.running.worker import Reply

_POLL = 0.02  # seconds
_BUSY_MACHINE = 10  # how many times its limit a call may last by the clock
_GUARD = 'Code that is not for the check belongs under `if __name__ == "__main__":`.'


class Runner:
    """The function in a worker process, which is started again whenever it has been stopped."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._worker: process.WorkerProcess | None = None
        self.printed_on_loading = ""
        self.seconds = 0.0  # that all the calls have taken

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.reset()

    def reset(self) -> None:
        """End the worker, so that the next call finds nothing left by earlier ones."""
        if self._worker:
            self._end()

    def call(self, arguments: Mapping[str, object], seconds: float | None = None) -> Outcome:
        if not self._worker:
            self._load()
        reply = self._ask("call", pickle.dumps(arguments), seconds or limits.CALL_SECONDS)
        outcome = _outcome(reply)
        self.seconds += outcome.seconds
        return outcome

    def _load(self) -> None:
        program = self._program
        details: dict[str, object] = {"search_path": sys.path}
        inherited = None
        if isinstance(program, ProgramFile):
            details |= program._asdict()
        elif process.CAN_FORK:
            inherited = program
        else:
            details["pickled"] = pickled(program)
        self._worker = process.WorkerProcess(inherited)
        reply = self._ask("load", details, limits.LOADING_SECONDS)
        self.printed_on_loading = reply["printed"]
        if "missing" in reply or "error" in reply:
            raise _loading_error(program, reply)

    def _ask(self, action: str, details: object, limit: float) -> Reply:
        """Send a request and wait for its reply. Stop the worker if it passes a limit.

        The time that counts is the processor's, and any in which the function sleeps, so that a
        busy machine does not fail a right function.
        """
        worker = self._worker
        assert worker is not None
        worker.send(action, details)
        asleep, started, first_usage = 0.0, time.monotonic(), None
        allowed, frames, located = limit, [], False
        while True:
            reply = worker.receive(_POLL)
            if reply and "seconds" in reply:
                seconds = min(reply["seconds"] + asleep, reply["clock"])
                return reply | {"seconds": seconds, "printed": worker.take_output()}
            if reply:  # it has said where it is
                frames = reply["frames"]
                if not reply["preparing"] or allowed >= limits.COMPILING_SECONDS:
                    return self._stop("time", f"It did not end within {limit:g} s.", frames)
                allowed, located = allowed + limit, False
            status, usage = worker.status(), worker.usage()
            if status == "dead":
                return self._stop("crash", "", [])
            first_usage = first_usage or usage
            asleep += _POLL if status == "waiting" else 0
            if usage[1] - first_usage[1] > limits.CALL_MEMORY:
                message = f"It took more than {limits.CALL_MEMORY // 10**6:,} MB of memory."
                return self._stop("memory", message, self._frames_now())
            if worker.output_size() > limits.CALL_OUTPUT:
                message = f"It printed more than {limits.CALL_OUTPUT // 10**6:,} MB."
                return self._stop("output", message, self._frames_now())
            by_clock = (time.monotonic() - started) / _BUSY_MACHINE
            used = max(usage[0] - first_usage[0] + asleep, by_clock)
            if used > allowed + 1:  # compiled code can keep it from saying where it is
                return self._stop("time", f"It did not end within {limit:g} s.", frames)
            if used > allowed and not located:
                worker.send("locate")
                located = True

    def _frames_now(self) -> list[object]:
        assert self._worker is not None
        self._worker.send("locate")
        return list((self._worker.receive(0.3) or {}).get("frames", []))

    def _stop(self, cause: str, message: str, frames: list[object]) -> Reply:
        status, printed = self._end()
        if cause == "crash":
            how = f"exit status {status}"
            with suppress(ValueError):
                how = f"the signal {signal.Signals(-status).name}"
            message = f"Its Python process ended with {how}."
        return {"stopped": cause, "error": message, "frames": frames, "printed": printed}

    def _end(self) -> tuple[int, str]:
        worker, self._worker = self._worker, None
        assert worker is not None
        return worker.end()


def _outcome(reply: Reply) -> Outcome:
    # A notebook's lines are known only here, unless the worker is a copy of this process.
    frames = tuple(
        Frame(Path(file).name, line, function, text or linecache.getline(file, line).strip())
        for file, line, function, text in reply.get("frames", ())
    )
    return Outcome(
        answer=reply.get("answer"),
        error=reply.get("error", ""),
        stopped=reply.get("stopped", ""),
        frames=frames,
        printed=reply["printed"],
        changed=tuple(reply.get("changed", ())),
        seconds=reply.get("seconds", 0.0),
    )


def _loading_error(program: Program, reply: Reply) -> InputError:
    if not isinstance(program, ProgramFile):
        return InputError(
            f"The function cannot be loaded in another process. {reply['error']}\n"
            'Save it in a file, and give "FILE.py:FUNCTION" in its place.'
        )
    file = Path(program.path).name
    if "missing" in reply:
        others = f"It has {listed(reply['missing'], 10)}." if reply["missing"] else "It has none."
        advice = f" Name one, as in {file}:{reply['missing'][-1]}." if reply["missing"] else ""
        if f"def {program.name}(" in program.text:
            advice = " The function must be defined at the top level, without indentation."
        return InputError(f"{file} has no function {quote(program.name)}. {others}{advice}")
    outcome = _outcome(reply)
    lines = [f"{file} cannot be loaded. {outcome.error}", *outcome.traceback()]
    if not outcome.error.startswith(("Syntax", "Indentation", "Tab", "Import", "Module")):
        lines.append(_GUARD)
    return InputError("\n".join(lines))
