import runpy
from pathlib import Path

import pytest

from parsing.support import limits
from parsing.verification.algorithms import ALGORITHMS

FILES = {
    # A student's own module may have our package's name.
    "parsing.py": (Path(__file__).parents[1] / "verification/students.py").read_text("utf-8"),
    "typo.py": "def oracle(heads)\n    pass\n",
    "endless.py": "while True:\n    pass\n",
    "other.py": "def parse(heads):\n    return float('nan')\n",
}
NOISY = """\
import os
from parsing import arc_eager
print("chargé")

def oracle(heads):
    os.write(1, b"{}")
    moves = arc_eager(heads)
    heads.clear()
    return moves

if __name__ == "__main__":
    input()
"""


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_printing_and_changing_the_input_get_notes(run, encoding):
    Path("noisy.py").write_text(NOISY, encoding, newline="\r\n")
    [record] = run("verify", "arc-eager", "noisy.py:oracle", "--seed", "3")
    assert (record["correct"], record["tried"], "counterexample" in record) == (True, 347, False)
    assert [found["kind"] for found in record["findings"]] == ["changes-input", "prints", "prints"]
    assert "“chargé”" in record["findings"][-1]["message"]


def test_the_json_of_a_counterexample(run):
    [record] = run("verify", "mst", "parsing.py:mst_any_roots", status=1)
    example = record["counterexample"]
    assert example["words"] == ["a", "b"]
    assert example["scores"] == [[0, 2, 1], [0, 0, 0], [0, 0, 0]]
    assert (example["expected"], example["got"]) == ([0, 1], [0, 0])
    assert example["link"].startswith("http://127.0.0.1:8501/spanning_tree?v=1&s=")
    assert run("verify", "mst", "parsing.py:mst_any_roots", "--multi-root")[0]["correct"]
    [record] = run("verify", "arc-eager", "other.py:parse", status=1)
    assert record["counterexample"]["got"] == "nan"


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("typo.py:oracle", "SyntaxError: expected ':'\n  typo.py, line 1: def oracle(heads)"),
        ("endless.py:oracle", "It did not end within 0.3 s.\n  endless.py, line "),
        ("other.py:oracle", "other.py has no function “oracle”. It has parse."),
        ("absent.py:oracle", "absent.py: The file cannot be opened"),
        ("work.ipynb:oracle", "is a notebook"),
    ],
)
def test_a_file_that_cannot_be_loaded(run, monkeypatch, target, message):
    if target.startswith("endless"):
        monkeypatch.setattr(limits, "LOADING_SECONDS", 0.3)
    assert message in run("verify", "arc-eager", target, status=2, plain=True)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_template_runs_and_states_the_right_answer(run, capsys, algorithm):
    [record] = run("verify", algorithm, "--template")
    text = Path(record["output"]).read_text("utf-8")
    assert max(map(len, text.splitlines())) <= 100
    names = runpy.run_path(record["output"], run_name="__main__")
    assert capsys.readouterr().out
    right = runpy.run_path("parsing.py")[record["function"]]
    answer = right(
        *(names[name] for name in ("scores", "rules", "words", "heads") if name in names)
    )
    stated = text.rpartition("# should be ")[2].strip()
    if algorithm == "arc-eager":
        assert (answer, stated) == (["sh", "la", "ra"], "['SHIFT', 'LEFT-ARC', 'RIGHT-ARC']")
    else:
        assert str(answer) == stated


def test_a_template_overwrites_nothing(run):
    assert "exists already" in run("verify", "cky", "typo.py:f", "--template", status=2, plain=True)
    assert Path("typo.py").read_text("utf-8") == FILES["typo.py"]
