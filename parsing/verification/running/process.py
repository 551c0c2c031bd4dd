"""Start a worker, exchange messages with it, and end it with all that it started."""

import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import IO

import psutil

from parsing.support.findings import InputError
from parsing.verification.running import worker

# Elsewhere there is no fork, or as on macOS, the system's libraries may crash after one.
CAN_FORK = sys.platform == "linux"
_INSIDE = "PARSEWALK_VERIFYING"  # a variable that is set for a worker
_KEPT_OUTPUT = 2_000  # bytes


class WorkerProcess:
    """A new Python, or given a function, a copy of this process that has it in its memory."""

    def __init__(self, inherited: Callable[..., object] | None = None) -> None:
        if not inherited and _INSIDE in os.environ:
            raise InputError(
                "verify was called by a file that it is checking, and would never end."
            )
        self._output = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (`end` closes it)
        self._requests: IO[bytes]
        self._replies: IO[bytes]
        self._started: subprocess.Popen[bytes] | None = None
        self._process = psutil.Process(self._fork(inherited) if inherited else self._spawn())
        self._received: queue.SimpleQueue[worker.Reply] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _spawn(self) -> int:
        # With a fixed seed, sets of strings have the same order in every run.
        settings = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
        self._started = subprocess.Popen(
            [sys.executable, "-P", "-B", "-u", worker.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._output,
            env=settings | dict(os.environ) | {_INSIDE: "1"},
            start_new_session=True,
        )
        assert self._started.stdin is not None
        assert self._started.stdout is not None
        self._requests, self._replies = self._started.stdin, self._started.stdout
        return self._started.pid

    def _fork(self, function: Callable[..., object]) -> int:
        (their_requests, requests), (replies, their_replies) = os.pipe(), os.pipe()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about a notebook's threads
            pid = os.fork()
        if pid == 0:
            try:
                os.setsid()
                os.close(requests)
                os.close(replies)
                os.dup2(self._output.fileno(), 2)
                worker.serve(
                    os.fdopen(their_requests, "rb"), os.fdopen(their_replies, "wb"), function
                )
            finally:
                os._exit(1)
        os.close(their_requests)
        os.close(their_replies)
        self._requests, self._replies = os.fdopen(requests, "wb"), os.fdopen(replies, "rb")
        return pid

    def _read(self) -> None:
        with self._replies, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._received.put(pickle.load(self._replies))

    def send(self, action: str, details: object = None) -> None:
        with suppress(OSError):  # if it has died, the wait for its reply will show that
            self._requests.write(pickle.dumps((action, details)))
            self._requests.flush()

    def receive(self, seconds: float) -> worker.Reply | None:
        try:
            return self._received.get(timeout=seconds)
        except queue.Empty:
            return None

    def status(self) -> str:
        """Return "running", "waiting" or "dead"."""
        try:
            status = self._process.status()
        except psutil.Error:
            return "dead"
        if status == psutil.STATUS_ZOMBIE:
            return "dead"
        return "waiting" if status == psutil.STATUS_SLEEPING else "running"

    def usage(self) -> tuple[float, int]:
        """Return the seconds of processor time so far, and the bytes of memory now."""
        seconds, memory = 0.0, 0
        with suppress(psutil.Error):
            # On Windows, the Python of a virtual environment starts the real one as its child.
            children = self._process.children() if sys.platform == "win32" else []
            for process in (self._process, *children):
                seconds += sum(process.cpu_times()[:2])
                memory += process.memory_info().rss
        return seconds, memory

    def output_size(self) -> int:
        return os.fstat(self._output.fileno()).st_size

    def take_output(self) -> str:
        """Return the start of what was printed since the last time."""
        if not self.output_size():
            return ""
        self._output.seek(0)
        data = self._output.read(_KEPT_OUTPUT)
        self._output.seek(0)
        self._output.truncate()
        return data.decode("utf-8", "replace").replace("\0", "")

    def end(self) -> tuple[int, str]:
        """End the process and its children. Return its exit status and its last output."""
        family = [self._process]
        with suppress(psutil.Error):
            family += self._process.children(recursive=True)
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        for process in family:
            with suppress(psutil.Error):
                process.kill()
        status = self._started.wait() if self._started else self._process.wait()
        with suppress(OSError):
            self._requests.close()
        self._reader.join(1)
        with self._output:
            return int(status or 0), self.take_output()
