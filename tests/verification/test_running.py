"""Programs that misbehave, and the places where a function can be."""

import ast
import functools
import os
import subprocess
import sys
import threading
import time

import psutil
import pytest

from parsing import InputError, verify
from parsing.support import limits
from parsing.support.paths import APP_FOLDER
from parsing.verification import shrinking
from parsing.verification.running import process
from parsing.verification.running.programs import split_target
from parsing.verification.running.runner import Runner


@pytest.fixture(autouse=True)
def no_process_is_left():
    before = psutil.Process().children(recursive=True)
    yield
    assert psutil.Process().children(recursive=True) == before


def outcome_of(function, seconds=None):
    with Runner(function) as runner:
        return runner.call({"heads": [0]}, seconds)


def test_an_error_has_the_students_lines_alone():
    def helper(heads):
        return heads[5]

    outcome = outcome_of(lambda heads: helper(heads))
    assert outcome.error == "IndexError: list index out of range"
    assert [frame.function for frame in outcome.frames] == ["<lambda>", "helper"]
    assert outcome.frames[-1].text == "return heads[5]"


@pytest.mark.parametrize(
    ("function", "error"),
    [
        (lambda heads: sys.exit(3), "sys.exit(3) was called"),
        (lambda heads: input("?"), "input() was called"),
        (lambda heads: os._exit(7), "ended with exit status 7"),
    ],
)
def test_a_function_that_leaves(function, error):
    assert error in outcome_of(function).error


def test_a_loop_that_catches_everything_is_stopped_with_its_children():
    def endless(heads):
        print(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]).pid)
        while True:
            try:
                time.sleep(60)
            except BaseException:
                continue

    outcome = outcome_of(endless, 0.3)
    assert (outcome.stopped, outcome.frames[-1].text) == ("time", "time.sleep(60)")
    for _ in range(500):  # a signal takes a moment to arrive
        try:
            if psutil.Process(int(outcome.printed)).status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.01)
    pytest.fail("the function's child is still running")


def test_memory_and_output_are_bounded(monkeypatch):
    monkeypatch.setattr(limits, "CALL_MEMORY", 20_000_000)
    monkeypatch.setattr(limits, "CALL_OUTPUT", 100_000)

    def hoard(heads):
        while True:
            heads.append(str(len(heads)))

    def chatter(heads):
        while True:
            print(heads)

    assert outcome_of(hoard).stopped == "memory"
    assert outcome_of(chatter).stopped == "output"


def test_an_endless_loop_is_a_counterexample_but_a_slow_function_is_not(student, monkeypatch):
    monkeypatch.setattr(limits, "CALL_SECONDS", 0.3)
    monkeypatch.setattr(shrinking, "_MOST_RESTARTS", 1)
    right = student("arc_eager")

    def endless(heads):
        while heads == [2, 0, 2]:
            pass
        return right(heads)

    def exponential(heads):
        if len(heads) > 8:
            time.sleep(60)
        if len(heads) == 8 and heads[0] == 0:
            time.sleep(0.05)
        return right(heads)

    example = verify("arc-eager", endless).counterexample
    assert example.arguments == ([2, 0, 2],)
    assert "did not end within 0.3 s" in example.error
    report = verify("arc-eager", exponential)
    assert (report.correct, report.longest) == (True, 8)
    assert "A call on 12 words was stopped." in report.findings[0].message


def test_state_between_calls_is_shown_with_the_earlier_call(student):
    right, moves = student("arc_eager"), []

    def forgetful(heads):
        moves.extend(right(heads))
        return moves

    report = verify("arc-eager", forgetful)
    assert [finding.kind for finding in report.findings] == ["state"]
    assert report.as_json()["counterexample"]["earlier"] == [{"heads": [0]}]
    assert moves == []
    assert "<a href=" in report._repr_html_()


def test_a_notebooks_text_is_not_markup():
    assert "<b>" not in verify("arc-eager", lambda heads: ["<b>"])._repr_html_()


def test_without_fork_a_notebooks_function_is_copied(monkeypatch):
    monkeypatch.setattr(process, "CAN_FORK", False)
    cell = {"__name__": "__main__", "cache": functools.cache}
    exec("@cache\ndef depth(n): return n and 1 + depth(n - 1)\nf = lambda h: depth(3) + h[0]", cell)
    assert outcome_of(cell["f"]).answer == 3
    lock = threading.Lock()
    with pytest.raises(InputError, match="Save it in a file"):
        outcome_of(lambda heads: lock)


def test_a_file_that_checks_itself_is_refused(tmp_path):
    path = tmp_path / "itself.py"
    path.write_text(
        "from parsing.verification.running.process import WorkerProcess\nWorkerProcess()\n"
    )
    with pytest.raises(InputError, match="called by a file that it is checking"):
        verify("cky", path)


@pytest.mark.parametrize(
    ("target", "parts"),
    [
        ("a.py:f", ("a.py", "f")),
        ("a.py", ("a.py", "cky")),
        (r"C:\my work\a.py:Parser.parse", (r"C:\my work\a.py", "Parser.parse")),
        (r"C:\work\a.py", (r"C:\work\a.py", "cky")),
        ("C:a.py", ("C:a.py", "cky")),
        ("a.py::f()", ("a.py", "f")),
    ],
)
def test_the_file_and_the_function_are_told_apart(target, parts):
    assert split_target(target, "cky") == parts


def test_the_home_page_does_not_import_the_check():
    """import-linter holds the rest of the app to this, but cannot see a lone script."""
    tree = ast.parse((APP_FOLDER / "app.py").read_text("utf-8"))
    imports = [ast.unparse(n) for n in ast.walk(tree) if isinstance(n, ast.Import | ast.ImportFrom)]
    assert imports
    assert [line for line in imports if "verif" in line or line == "import parsing"] == []
