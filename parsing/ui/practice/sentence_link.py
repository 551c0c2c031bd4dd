"""A link that opens a grammar and a sentence on the CKY page, at the step with the outcome."""

from collections.abc import Sequence

import streamlit as st

from parsing.catalogue.lessons import view_of
from parsing.catalogue.links import write_query
from parsing.support import limits

_LAST_STEP = 999_999  # a step past the end stands for the last


def sentence_link(grammar: str, words: Sequence[str]) -> None:
    """Draw the link, unless the inputs are too large for one. It opens in a tab of its own."""
    fields = {"grammar": grammar, "sentence": " ".join(words), "weights": "none"}
    query = write_query(view_of("cky", fields))
    if query and len(words) <= limits.PAGE_WORDS.most:
        st.link_button("Show this sentence in CKY, in a new tab", f"cky?{query}&step={_LAST_STEP}")
