from pathlib import Path

LESSON = (Path(__file__).parents[1] / "fixtures" / "lesson-1.lesson.toml").read_text("utf-8")
FILES = {"good.toml": LESSON, "drifted.toml": LESSON.replace("= 0.2", "= 0.3"), "empty.toml": ""}


def test_the_lessons_are_listed_in_their_order(run):
    assert [record["name"] for record in run("lesson")][:2] == ["parse-trees", "why-parse"]


def test_a_copy_replays_as_the_lesson_does_and_overwrites_nothing(run):
    run("lesson", "ambiguity", "-o", "mine.toml")
    assert run("lesson", "mine.toml", "--steps") == run("lesson", "ambiguity", "--steps")
    assert "exists already" in run("lesson", "ambiguity", "-o", "good.toml", status=2, plain=True)
    assert Path("good.toml").read_text("utf-8") == LESSON


def test_a_fault_sets_the_exit_status(run):
    assert run("lesson", "good.toml")[1]["to"] == 3
    assert run("lesson", "drifted.toml", status=1)[3]["problems"] == [
        "The sum 0.4 × 0.5 = 0.3 is wrong."
    ]
    assert "not a lesson" in run("lesson", "empty.toml", status=2, plain=True)
    assert "Give parse-trees" in run("lesson", "nothing", status=2, plain=True)
