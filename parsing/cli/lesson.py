"""Replay a guided lesson and check its text against its examples, or write a copy to change."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from parsing.catalogue.course import formats
from parsing.catalogue.course.drift import faults
from parsing.catalogue.course.outline import course, minutes
from parsing.catalogue.course.replay import Replay, replay
from parsing.cli.inputs import load
from parsing.cli.output import DONE, NEGATIVE, emit
from parsing.support import limits
from parsing.support.files import write_file
from parsing.support.findings import InputError, counted, listed, quote
from parsing.trace.trace import plain


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "lesson", metavar="LESSON", nargs="?", help="a lesson's name, or a file; or list the names"
    )
    task = parser.add_mutually_exclusive_group()
    task.add_argument("-o", "--output", metavar="OUTPUT", help="write a copy to this new file")
    task.add_argument("--steps", action="store_true", help="print what each screen's steps say")


def run(arguments: Namespace) -> int:
    if not arguments.lesson:
        for name, _, _, lesson in course().values():
            record = {"name": name, "title": lesson.title, "chapter": lesson.chapter}
            emit(arguments, record, [f"{name:22}{lesson.title}"])
        return DONE
    text = _read(arguments)
    if arguments.output:
        if Path(arguments.output).exists():
            raise InputError(f"{quote(arguments.output)} exists already. Give another name.")
        write_file(arguments.output, text.encode())
        emit(arguments, {"output": arguments.output}, [f"Wrote {arguments.output}."])
        return DONE
    return _check(arguments, formats.read_file(text))


def _read(arguments: Namespace) -> str:
    source = arguments.lesson
    if source in course():
        return course()[source].text
    if source != "-" and not Path(source).suffix and not Path(source).exists():
        known = listed([*course(), "a file"], 50, "or")
        raise InputError(f"There is no lesson {quote(source)}. Give {known}.")
    return load(arguments, source, _checked, limits.LESSON_FILE)


def _checked(text: str) -> str:
    formats.read_file(text)
    return text


def _check(arguments: Namespace, lesson: formats.GuidedLesson) -> int:
    size, length = len(lesson.screens), minutes(lesson)
    heading = f"{lesson.title}: {counted(size, 'screen')}, about {counted(length, 'minute')}"
    emit(arguments, {"title": lesson.title, "screens": size, "minutes": length}, [heading])
    replays = list(replay(lesson))
    found = faults(lesson, replays)
    for index, (screen, replayed) in enumerate(zip(lesson.screens, replays, strict=True)):
        record = {"screen": index + 1, "title": screen.title, "problems": found[index]}
        lines = [f"{index + 1}. {screen.title}"]
        if isinstance(replayed, Replay):
            first, last = replayed.view.step, replayed.last_step
            record |= {"page": screen.page, "step": first, "to": last}
            steps = f"step {first}" if first == last else f"steps {first} to {last}"
            lines[0] += f" ({screen.page}, {steps} of {len(replayed.trace.steps)})"
            if arguments.steps:
                record["steps"] = said = list(_said(replayed))
                lines += [f"   {line}" for line in said]
        emit(arguments, record, lines + [f"   ✗ {problem}" for problem in found[index]])
    return NEGATIVE if any(found) else DONE


def _said(replayed: Replay) -> Iterator[str]:
    view, trace, last = replayed
    yield f"Panels: {', '.join(trace.panels)}"
    for number, step in enumerate(trace.steps[view.step - 1 : last], view.step):
        yield from (f"Question: {plain(question.prompt)}" for question in step.questions)
        yield f"Step {number}: {plain(step.text)}"
