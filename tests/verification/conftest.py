from pathlib import Path

import pytest

STUDENTS = Path(__file__).with_name("students.py")


@pytest.fixture(scope="session")
def student():
    """Evaluate an expression among the right programs, after replacing one piece of their text."""

    def program(expression, old="", new=""):
        text, names = STUDENTS.read_text("utf-8"), {"__name__": "__main__"}
        assert old in text
        exec(compile(text.replace(old, new), "students.py", "exec"), names)
        return eval(expression, names)

    return program
