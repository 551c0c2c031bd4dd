"""Learn arc scores, one update at a time."""

import streamlit as st

from parsing.catalogue.fields import CHOICES
from parsing.lessons.perceptron.lesson import learning_curves_of
from parsing.teaching import treebanks
from parsing.trace.drawing.plots import draw_plot
from parsing.ui.cards import arcs_card, plot_card
from parsing.ui.component import gallery
from parsing.ui.edited_text import EditedText
from parsing.ui.frame import frame
from parsing.ui.models import sentence_to_try, use_elsewhere
from parsing.ui.notices import notice, refusals
from parsing.ui.page import Page
from parsing.ui.treebank_input import treebank_input, waiting

_AT_ONCE_UP_TO = 1_000  # sentences; with more, the six trainers start only when asked


def learnt_arcs(page: Page, corpus: treebanks.Corpus) -> None:
    st.subheader("Learning curves, with all the features", anchor=False)
    treebank = corpus.dependencies
    if len(treebank) <= _AT_ONCE_UP_TO or st.toggle("Run all six trainers", key="curving"):
        with refusals():
            with waiting():
                curves = learning_curves_of(treebank, st.session_state.decoder)
            named = {CHOICES["trainer"][name]: curve for name, curve in curves.items()}
            plot = draw_plot(named, "training sentences seen", "UAS", 700)
            chosen = list(curves).index(st.session_state.trainer)
            caption = "Right heads in the last tenth of the treebank, which is not trained on"
            gallery([plot_card(caption, plot, chosen)], "curves")
    sentence_to_try()
    with waiting():
        model = treebanks.graph_model_of(page.view)
    with refusals():
        gallery(
            [
                arcs_card(
                    "The tagger's tags, and the best tree",
                    model.parse(treebanks.sentence_in(page.view)),
                )
            ],
            "parsed",
        )
    use_elsewhere(["eisner", "spanning_tree"], lambda: {"origin": "model"}, model)


def start_weights_input(page: Page) -> None:
    with page.footer, st.container(gap="xsmall"):
        st.subheader("Starting weights for the steps", anchor=False)
        notice(
            "One on each line, such as “VERB -> NOUN, left: 2”. Ctrl+Enter applies them.", "plain"
        )
        EditedText("start_weights", "Starting weights").editor(height=110)


with frame("perceptron") as page:
    with page.toolbar:
        page.select("Trainer", "trainer", 175)
        page.select("Features", "arc_features", 145)
        page.choice("Decoder", "decoder")
        page.number("From sentence", "first_sentence")
    corpus = treebank_input(page)
    if st.session_state.arc_features == "tags":
        start_weights_input(page)
    with waiting():
        watching = page.play()
    if watching:
        learnt_arcs(page, corpus)
