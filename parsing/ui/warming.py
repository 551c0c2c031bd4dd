"""Load or compile the kernels before anybody waits for them."""

import threading
from functools import cache

from numba.core import event

from parsing.catalogue.lessons import view_of
from parsing.catalogue.topics import PAGES
from parsing.constituency.cky.parser import cky
from parsing.debugging.diagnosis import diagnose
from parsing.debugging.repair.sentence import repairs
from parsing.dependency.eisner.fast.decoder import eisner
from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.grammar.formats.reading import read_grammar
from parsing.support import pacing
from parsing.ui.page import narrated


class _Compiling(event.Listener):  # type: ignore[misc]
    """A page is not refused for the time that its kernels take to compile."""

    def on_start(self, _: object) -> None:
        pacing.pause_clock()

    def on_end(self, _: object) -> None:
        pacing.resume_clock()


event.register("numba:compile", _Compiling())


def first_page() -> None:
    narrated(view_of(next(iter(PAGES)), {}))


@cache
def other_pages() -> None:
    """Warm up the remaining pages in the background, once for the server."""

    def run() -> None:
        first_page()
        for explain in (diagnose, repairs):
            explain(cky(read_grammar("S -> 'a'"), "a a").chart)
        for decoder in (eisner, chu_liu_edmonds):
            decoder([[0, 1], [0, 0]])
        for page in PAGES.values():
            for values in page.warm_up:
                narrated(view_of(page.name, values))

    threading.Thread(target=run, daemon=True).start()
