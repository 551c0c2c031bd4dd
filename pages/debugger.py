"""The grammar debugger."""

import streamlit as st

from parsing.ui.debugger.expectation import why_not_this_tree
from parsing.ui.debugger.failure import why_no_parse
from parsing.ui.debugger.forest import why_so_many
from parsing.ui.debugger.language import generate, understood
from parsing.ui.debugger.suite import run_suite, suite_tab
from parsing.ui.debugger.workshop import workshop
from parsing.ui.frame import frame
from parsing.ui.grammar_input import grammar_bench, parse_sentence
from parsing.ui.notices import notice, refusals

QUESTIONS = [
    "Why no parse?",
    "Why not this tree?",
    "Why so many?",
    "Suite",
    "Generate",
    "As understood",
]

frame("Debugger")
# Assigning it keeps the open tab while a half-typed rule stops the page short of its tabs.
st.session_state.question = st.session_state.get("question", QUESTIONS[0])
bench, grammar = grammar_bench("Debugger", "broken", workshop, folds=False)
with bench.stage:
    run = run_suite(grammar)
    tabs = st.tabs(QUESTIONS, key="question", on_change="rerun")
    index = next(index for index, tab in enumerate(tabs) if tab.open)
    with tabs[index], st.container(gap="xsmall"), refusals():
        if index < 3:
            parses, adjustments = parse_sentence(grammar)
            for adjustment in adjustments:
                notice(adjustment.message)
        match QUESTIONS[index]:
            case "Why no parse?":
                why_no_parse(bench.source, parses)
            case "Why not this tree?":
                why_not_this_tree(bench.source, parses)
            case "Why so many?":
                why_so_many(parses)
            case "Suite":
                suite_tab(grammar, run)
            case "Generate":
                generate(grammar)
            case _:
                understood(grammar)
