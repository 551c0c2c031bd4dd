"""Read a trace as the player does, and check what must hold of any trace."""

import json

from parsing.catalogue.topics import samples
from parsing.trace.trace import Grid, Picture, Pseudocode, Split, as_json, plain

SOUND = {
    name: sample
    for name, sample in samples("grammar").items()
    if name not in ("broken", "missing-rule", "chinese", "speech")
}


def said(step):
    return plain(step.text)


def questions(trace):
    return [question for step in trace.steps for question in step.questions]


def right_answers(question):
    return {option.label for option in question.options if option.right}


def states(trace):
    state = {}
    for step in trace.steps:
        state |= step.changes
        yield step, {key: item for key, item in state.items() if item is not None}


def final(trace, panel):
    """A panel's items after the last step, by slot."""
    state = {key: item for step in trace.steps for key, item in step.changes.items()}
    prefix = f"{panel}/"
    return {k.removeprefix(prefix): v for k, v in state.items() if v and k.startswith(prefix)}


def names_in(part):
    return (
        {n for _, inner in part.parts for n in names_in(inner)}
        if isinstance(part, Split)
        else {part}
    )


def check(trace):
    assert json.loads(as_json(trace))["kind"] == "Trace"
    for step in trace.steps:
        text = said(step)
        assert text.endswith((".", "?")), text
        assert "nan" not in text.split(), text
        visible = [trace.panels.get(name) for name in names_in(trace.scenes[step.scene])]
        if any(isinstance(panel, Pseudocode) for panel in trace.panels.values()):
            assert any(isinstance(p, Pseudocode) and step.line in p.lines for p in visible), text
        assert set(step.marks.values()) <= trace.legend.keys()
        for key in [*step.changes, *step.marks]:
            name, _, slot = key.partition("/")
            panel = trace.panels[name]
            if isinstance(panel, Grid):
                assert slot.partition("/")[0] in panel.cells, key
            if isinstance(panel, Picture):
                assert slot in panel.drawing.figures, key
        for item in step.changes.values():
            assert not (item and item.node) or item.node in trace.nodes
    assert not trace.steps[0].questions
    for question in questions(trace):
        assert "?" in plain(question.prompt)
        assert question.hints
        assert question.answer.endswith(".")
        assert question.kind == "many" or right_answers(question)
        assert len({option.label for option in question.options}) == len(question.options) > 0
        assert all(option.right or option.feedback for option in question.options)
        assert {key.partition("/")[0] for key in question.marks} <= trace.panels.keys()
    for node in trace.nodes.values():
        assert set(node.children) <= trace.nodes.keys()
    return trace
