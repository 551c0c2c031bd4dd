"""The swap lesson: watched, predicted and driven."""

import pytest

from parsing.lessons.transitions.driving import drive_transitions
from parsing.lessons.transitions.narrator import narrate_transitions
from parsing.support import limits
from tests.lessons.replay import check, final, questions, right_answers, said, states
from tests.lessons.test_driving import drive, tree_of
from tests.oracles import transitions
from tests.oracles.dependencies import all_trees

SMALL = [heads for n in (1, 2, 3, 4) for heads in all_trees(n, single_root=False, projective=False)]
SMALL += all_trees(5, single_root=False, projective=False)[::200]


def good_moves(state, gold):
    legal = transitions.successors("swap", state)
    return {m for m in legal if gold in transitions.outcomes_within("swap", legal[m], gold)}


def gold_of(heads):
    return frozenset((head, word) for word, head in enumerate(heads, 1))


def tiles(items, panel):
    slots = sorted((int(k.split("/")[1]), v) for k, v in items.items() if v and panel in k)
    return [item.parts[0] for _, item in slots]


def test_predicting_accepts_exactly_the_moves_that_keep_the_tree_in_reach():
    for heads in SMALL:
        trace = check(narrate_transitions("swap", tree_of(heads), with_questions=True))
        state = transitions.start(len(heads))
        for step, items in list(states(trace))[1:-1]:
            good = good_moves(state, gold_of(heads))
            assert [right_answers(question) for question in step.questions] == [good]
            assert tiles(items, "buffer/") == [" abcde"[word] for word in state[1]]
            state = transitions.successors("swap", state)[step.line]
        assert not any(item.look for item in final(trace, "arcs").values())


def test_driving_agrees_with_exhaustive_search():
    for heads in SMALL:
        trace, gold = drive_transitions("swap", tree_of(heads)), gold_of(heads)
        assert not trace.notes
        pending, seen = [(transitions.start(len(heads)), 0, dict(trace.steps[0].changes))], set()
        while pending:
            state, number, items = pending.pop()
            assert tiles(items, "buffer/") == [" abcde"[word] for word in state[1]]
            position, legal = trace.drive.positions[number], transitions.successors("swap", state)
            assert (not position.choices) == (state[2] == gold)
            if not position.choices or state in seen:
                continue
            seen.add(state)
            assert set(position.illegal) == set(trace.drive.moves) - set(legal)
            assert {c.label for c in position.choices if c.target} == good_moves(state, gold)
            for label, step, target, *_ in position.choices:
                rows = [int(key[6:]) for key in items | step.changes if "moves/" in key]
                assert rows == sorted(rows)
                # The move goes into the last row so far, and one new row follows.
                assert len(rows) == 1 + sum("moves/" in key for key in items)
                assert step.changes[f"moves/{rows[-2]}"].parts[2] == label
                if target:
                    pending.append((legal[label], target, items | step.changes))
                    continue
                blamed = {(heads[int(k[6:]) - 1], int(k[6:])) for k in step.marks if "arcs/" in k}
                assert blamed
                # A blamed arc can be had only by attaching some word too early.
                for arcs in transitions.outcomes_within("swap", legal[label], gold):
                    early = {word for _, word in arcs} & {head for head, _ in gold - arcs}
                    assert early or not blamed <= arcs


def test_a_swap_is_explained_by_the_projective_order():
    trace = narrate_transitions("swap", tree_of([2, 3, 0, 5, 2]))
    told = [said(step) for step in trace.steps]
    assert "none would with the words in the order “d e c”" in told[0]
    assert [item.parts[0] for item in final(trace, "order").values()] == ["ROOT", *"abdec"]
    assert any("its phrase goes on with “e”" in text for text in told)
    assert [said(step) for step in trace.steps if step.line == "SWAP"] == [
        "“e” comes before “c” in the projective order, but after it on the stack. "
        "SWAP puts “c” back into the buffer, so that it follows “e”."
    ]
    assert trace.summary == "Not projective, 12 moves with 1 SWAP"


def test_illegal_and_losing_swaps_have_their_reasons():
    trace = drive_transitions("swap", tree_of([3, 0, 2]))
    assert drive(trace, "SHIFT")[1].illegal["SWAP"] == "SWAP would put ROOT into the buffer."
    swapped = drive(trace, "SHIFT", "SHIFT", "SWAP", "SHIFT")[1]
    assert "“a” and “b” have been swapped already" in swapped.illegal["SWAP"]
    text, position = drive(trace, "SHIFT", "SHIFT", "SWAP", "SHIFT", "SHIFT", "SWAP", "SWAP")
    assert position is None
    assert text.startswith("SWAP loses c → a: “b” is caught between “c” and “a”")


def test_a_longer_sentence_rations_its_swaps():
    tree = tree_of([2, 3, 0, 3, 2, 7, 5])
    trace = drive_transitions("swap", tree)
    assert "at most 2 pairs out of projective order" in trace.notes[0]
    moves = [step.line for step in narrate_transitions("swap", tree).steps[1:-1]]
    assert not drive(trace, *moves)[1].choices
    position = drive(trace, "SHIFT", "SHIFT", "SHIFT", "SWAP", "SWAP", "SHIFT", "SHIFT")[1]
    assert "in projective order already" in position.illegal["SWAP"]


def test_past_the_limit_driving_gives_way_to_predicting(monkeypatch):
    monkeypatch.setattr(limits, "POSITIONS", limits.Limit(5, "positions"))
    trace = check(drive_transitions("swap", tree_of([3, 0, 2])))
    assert (trace.drive, len(questions(trace))) == (None, 8)
    assert "too many positions" in trace.notes[0]


def test_a_move_that_cannot_be_graded_is_not_offered(monkeypatch):
    monkeypatch.setattr("parsing.support.limits.SWAP_SEARCH", 0)
    trace = check(narrate_transitions("swap", tree_of([3, 0, 2]), with_questions=True))
    assert min(len(question.options) for question in questions(trace)) == 3
    assert "leave out a move" in trace.notes[0]


@pytest.mark.parametrize("system", ["arc-standard", "arc-eager"])
def test_a_stuck_system_points_to_swap_and_lifting(system):
    last = said(narrate_transitions(system, tree_of([3, 0, 2])).steps[-1])
    assert "Swap" in last
    assert "Lifting" in last
