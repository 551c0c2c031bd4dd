// All that the player knows of Streamlit: mounting, filling the window, and taking the keyboard.

// Where the user stands with the keyboard: a new trace must not take it away in mid-sentence.
let submitted = false;
addEventListener("keydown", (event) => (submitted = event.key === "Enter"), true);
addEventListener(
  "pointerdown",
  (event) => (submitted = !event.composedPath()[0].closest?.("textarea, canvas, input:not([role=combobox])")),
  true,
);

// A switch that was clicked would keep the focus, and take the next space for itself.
addEventListener("focusin", ({ target }) => {
  if (submitted && target.type === "checkbox") setTimeout(() => target.blur());
});

function mountPlayer(root, trace) {
  const player = new Player(trace);
  root.replaceChildren(player.element);
  player.go(0);
  if (submitted && !document.activeElement.closest("canvas")) player.element.focus({ preventScroll: true });

  // Notices come and go above the player, so its top edge is watched and not measured once.
  const page = root.getRootNode().host.closest("[data-testid=stMain]");
  const fill = () => {
    const top = root.getBoundingClientRect().top + page.scrollTop;
    player.element.style.height = `${Math.max(440, innerHeight - top - 8)}px`;
  };
  const observer = new ResizeObserver(() => requestAnimationFrame(fill));
  for (const element of [page, page.firstElementChild]) observer.observe(element);
  fill();

  const onKey = (event) => player.onKey(event);
  addEventListener("keydown", onKey);
  return () => {
    removeEventListener("keydown", onKey);
    observer.disconnect();
    player.controls.pause();
  };
}

// Streamlit calls this on every rerun. The same data leaves the player as it is, at its step.
export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".parsewalk");
  if (root.shown !== data.digest) {
    root.shown = data.digest;
    root.unmount?.();
    const content = JSON.parse(data.json);
    root.unmount = content.kind === "Trace" ? mountPlayer(root, content) : root.replaceChildren(gallery(content));
  }
  return () => {
    root.unmount?.();
    root.shown = root.unmount = undefined;
  };
}
