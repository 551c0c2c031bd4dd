/** The row in which a student acts: the answers or moves, the feedback with its link, and staged hints. */
class Desk {
  constructor() {
    this.answers = html("div", "answers");
    this.feedback = Object.assign(html("p", "feedback"), { role: "status" });
    this.hint = textButton("Hint", () => this.nextHint());
    this.showStep = Object.assign(textButton("", () => this.link.follow(), "show-step"), { hidden: true });
    this.back = Object.assign(textButton("", () => this.onBack(), "primary"), { hidden: true, title: "Esc" });
    this.element = html("div", "desk", this.back, this.answers, this.feedback, this.showStep, this.hint);
    this.hints = [];
    this.onBack = null; // set while the student looks at a step that the feedback linked to
  }

  /** The last of the hints is the answer. The keyboard stays in the row, if it was there. */
  offer(controls, hints = [], onHint) {
    const focused = this.element.matches(":focus-within");
    this.answers.replaceChildren(...controls);
    this.setHints(hints, onHint);
    if (focused) this.focus();
  }

  setHints(hints, onHint) {
    Object.assign(this, { hints, onHint, given: 0 });
    this.drawButtons();
  }

  focus() {
    const first = this.onBack ? this.back : this.answers.querySelector("input, button:not([aria-disabled=true])");
    (first ?? this.element.closest(".player")).focus({ preventScroll: true });
  }

  drawButtons() {
    const isAway = Boolean(this.onBack);
    this.back.hidden = !isAway;
    this.answers.hidden = isAway;
    this.showStep.hidden = isAway || !this.link;
    this.hint.hidden = isAway || !this.hints.length;
    this.hint.textContent = this.given >= this.hints.length - 1 ? "Answer" : this.given ? "Another hint" : "Hint";
  }

  nextHint() {
    if (this.onBack) return this.onBack(); // for a clicker, which has no other button
    if (!this.hints.length) return;
    const last = this.given >= this.hints.length - 1;
    this.say(last ? "Answer:" : "Hint:", this.hints[Math.min(this.given++, this.hints.length - 1)]);
    this.onHint(last);
  }

  /** A `link` has a function to `follow` to its step, and says whether that step `givesAway` an answer. */
  say(lead = "", text = "", role = "", link = null) {
    this.link = link;
    this.showStep.replaceChildren("Show the step", ...(link?.givesAway ? [html("small", "", " counts as the answer")] : []));
    this.feedback.replaceChildren(html("span", "", ...phrases([[role, lead], ` ${text}`])));
    explainTerms(this.feedback);
    this.drawButtons();
    this.fit();
  }

  /** Feedback that does not fit beside the answers, even in smaller type, gets a line of its own. */
  fit() {
    const text = this.feedback.firstChild;
    const overflows = () => text.offsetHeight > this.feedback.clientHeight;
    this.element.classList.remove("wrapped");
    text.style.fontSize = "";
    if (overflows()) text.style.fontSize = "85%";
    if (overflows()) this.element.classList.add("wrapped");
  }

  /** Put the answers aside while a step is looked at, and offer the way back. The feedback stays. */
  lookAway(label, onBack) {
    this.onBack = onBack;
    this.back.textContent = `← ${label}`;
    this.drawButtons();
    this.fit();
    this.focus();
  }

  comeBack() {
    if (!this.onBack) return;
    this.onBack = null;
    this.drawButtons();
    this.fit();
  }
}
