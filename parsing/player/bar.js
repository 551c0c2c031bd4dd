/** A field for one line of text. */
function lineField(label, onEnter) {
  const field = Object.assign(html("input"), { type: "text", ariaLabel: label, placeholder: label });
  field.onkeydown = (event) => {
    if (event.key.length === 1) event.stopPropagation(); // Streamlit has shortcuts on plain letters
    if (event.key === "Enter" && !event.isComposing) onEnter();
  };
  return field;
}

/** The row over the player: the caption, the modes, and the buttons that open dialogs. */
class Bar {
  constructor() {
    this.dialog = html("dialog");
    this.dialog.addEventListener("click", (event) => {
      if (event.target === this.dialog) this.dialog.close();
    });
    this.dialog.onclose = () => this.clicked && shared.player?.element.focus({ preventScroll: true });
    this.row = html("div", "bar");
    this.element = html("div", "", this.row, this.dialog);
    // After a click with the mouse, space should play, and not press that button again.
    this.row.addEventListener("click", (event) => (this.clicked = event.detail > 0), true);
  }

  /** `extras` go between "How it works" and "Present". */
  draw({ title, caption, how }, modes = [], extras = [], presentable = true) {
    const focused = this.row.querySelector(":focus")?.textContent;
    const buttons = [
      ...(how?.idea ? [textButton("How it works", () => this.explain(how), "quiet")] : []),
      ...extras,
      ...(presentable ? [textButton("Present", () => shared.player?.present(), "quiet")] : []),
    ];
    const switcher = Object.assign(html("div", "modes", ...modes), { role: "group", ariaLabel: "Mode", hidden: !modes.length });
    this.row.replaceChildren(...(title ? [html("h1", "", title)] : []), html("p", "caption", caption), switcher, ...buttons);
    if (!this.clicked) [...modes, ...buttons].find((button) => button.textContent === focused)?.focus();
  }

  open(title, ...body) {
    const close = iconButton("close", "Close (Esc)", () => this.dialog.close());
    this.dialog.ariaLabel = title;
    this.dialog.replaceChildren(html("div", "inside", html("div", "top", html("h2", "", title), close), ...body));
    shared.player?.controls.pause();
    if (!this.dialog.open) this.dialog.showModal();
  }

  /** Open a dialog that ends in a line, `status`, for saying what was done. */
  show(title, ...body) {
    this.status = Object.assign(html("p"), { role: "status" });
    this.open(title, ...body, this.status);
  }

  /** `more` has further parts, each a heading and an element. */
  explain({ title, idea, recurrence, cost }, more = []) {
    const formula = Object.assign(html("pre", "", recurrence), { tabIndex: 0 });
    const parts = [["The idea", html("p", "", idea)], ["The recurrence", formula], ["The cost", html("p", "", cost)], ...more];
    this.open(`${title}: how it works`, ...parts.flatMap(([heading, text]) => [html("h3", "", heading), text]));
    explainTerms(this.dialog);
  }
}
