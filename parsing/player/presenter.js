const PRESENTED_WIDTH = 1080;
const PRESENTED_HEIGHT = 600;

/** Fill the screen with the player, enlarged. Where full screen is refused, it fills the window. */
function present(player) {
  const root = player.element.parentElement;
  if (root.classList.contains("presenting")) return;
  const listeners = new AbortController();
  const enlarge = () => {
    root.style.zoom = Math.max(1, Math.min(innerWidth / PRESENTED_WIDTH, innerHeight / PRESENTED_HEIGHT));
  };
  const leave = () => {
    listeners.abort();
    root.classList.remove("presenting");
    root.style.zoom = "";
    exit.remove();
    if (document.fullscreenElement) document.exitFullscreen();
    player.element.focus({ preventScroll: true });
  };
  const exit = iconButton("close", "Leave the presentation (Esc)", leave);
  const onKey = (event) => {
    if (event.key === "Escape" && player.inspector.element.hidden) leave();
    if (event.key !== "PageDown" && event.key !== "PageUp") return;
    event.preventDefault();
    if (event.key === "PageUp") player.controls.jump(player.timeline.index - 1);
    // A clicker cannot answer, so it goes through the hints to the answer.
    else if (player.coach?.posed) player.coach.desk.nextHint();
    else player.controls.onward(player.timeline.index + 1);
  };
  addEventListener("keydown", onKey, { signal: listeners.signal, capture: true });
  addEventListener("resize", enlarge, listeners);
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || leave(), listeners);
  exit.classList.add("leave");
  player.controls.element.append(exit);
  player.leavePresentation = leave;
  root.classList.add("presenting");
  enlarge();
  root.requestFullscreen?.().catch(() => {});
  player.element.focus({ preventScroll: true });
}
