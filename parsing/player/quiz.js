/** The row in which a student acts: the answers or moves, the feedback, and staged hints. */
class Desk {
  constructor() {
    this.answers = html("div", "answers");
    this.feedback = Object.assign(html("p", "feedback"), { role: "status" });
    this.hint = textButton("Hint", () => this.nextHint());
    this.element = html("div", "desk", this.answers, this.feedback, this.hint);
  }

  /** The last of the hints is the answer. The keyboard stays in the row, if it was there. */
  offer(controls, hints = [], onHint) {
    const focused = this.element.matches(":focus-within");
    Object.assign(this, { hints, onHint, given: 0 });
    this.answers.replaceChildren(...controls);
    this.labelHint();
    if (focused) this.focus();
  }

  focus() {
    const first = this.answers.querySelector("input, button:not([aria-disabled=true])");
    (first ?? this.element.closest(".player")).focus({ preventScroll: true });
  }

  labelHint() {
    this.hint.hidden = !this.hints.length;
    this.hint.textContent = this.given >= this.hints.length - 1 ? "Answer" : this.given ? "Another hint" : "Hint";
  }

  nextHint() {
    if (!this.hints.length) return;
    const last = this.given >= this.hints.length - 1;
    this.say(last ? "Answer:" : "Hint:", this.hints[Math.min(this.given++, this.hints.length - 1)]);
    this.labelHint();
    this.onHint(last);
  }

  say(lead = "", text = "", role = "") {
    this.feedback.replaceChildren(html("span", "", ...phrases([[role, lead], ` ${text}`])));
    explainTerms(this.feedback);
    fitText(this.feedback);
  }
}

/** Stops the player before each step that has questions, until they are answered. */
class Quiz {
  constructor(player) {
    Object.assign(this, { player, desk: new Desk(), posed: null });
    this.all = player.timeline.steps.flatMap(({ questions }, step) => questions.map((question) => ({ step, question })));
    // For each question, how it went: 1 after a mistake or a hint, 2 if the answer was shown.
    this.record = { help: {}, done: {} };
  }

  get open() {
    return this.all.filter((_, number) => !this.record.done[number]);
  }

  get finished() {
    return !this.open.length;
  }

  /** Whether a question lies on the way to a step. If one does, it is asked. */
  stopsBefore(target) {
    const next = this.open.find(({ step }) => step > this.player.timeline.index && step <= target);
    if (next && next !== this.posed) this.pose(next);
    if (next) this.desk.focus();
    return Boolean(next);
  }

  /** The player has shown a step. */
  update() {
    const { open, all } = this;
    const next = open.find(({ step }) => step > this.player.timeline.index) ?? open[0];
    const tally = html("span", "tally", `${all.length - open.length} of ${all.length} answered`);
    const button = next && textButton(open.length < all.length ? "Next question" : "First question", () => this.pose(next), "primary");
    this.posed = null;
    this.desk.offer(next ? [button, tally] : [html("strong", "", this.outcome())]);
    this.desk.say();
  }

  outcome() {
    const help = Object.values(this.record.help);
    const verdict = help.includes(2) ? "Finished" : "Solved";
    return `${verdict}: ${this.all.length - help.length} of ${this.all.length} right at once.`;
  }

  pose(asked) {
    const [kind, prompt, options, hints, answer, marks, , changes] = asked.question;
    this.player.controls.jump(asked.step - 1);
    this.player.preview(changes);
    this.player.interject(prompt, marks);
    this.posed = asked;
    const controls = kind === "number" ? this.numberField() : this.choices(options, kind === "many");
    this.desk.offer(controls, [...hints, answer], (last) => {
      this.helped(last ? 2 : 1);
      if (last) this.pass("Answer:", answer);
    });
    this.player.changed();
  }

  numberField() {
    const field = Object.assign(html("input"), { ariaLabel: "Your answer", autocomplete: "off", spellcheck: false });
    const check = () => (this.check(field.value), field.select());
    field.onkeydown = (event) => {
      if (event.key.length === 1) event.stopPropagation(); // Streamlit has shortcuts on plain letters
      if (event.key === "Enter") event.preventDefault(), check();
    };
    return [field, textButton("Check", check, "primary")];
  }

  choices(options, several) {
    const buttons = options.map(([label]) => {
      const button = textButton(label, () => {
        if (several) button.ariaPressed = button.ariaPressed !== "true";
        else if (!this.check([label])) dress(button, "dropped");
      }, "option");
      return Object.assign(button, several ? { ariaPressed: false } : {});
    });
    const ticked = () => options.filter((_, index) => buttons[index].ariaPressed === "true").map(([label]) => label);
    return several ? [...buttons, textButton("Check", () => this.check(ticked()), "primary")] : buttons;
  }

  helped(degree) {
    const number = this.all.indexOf(this.posed);
    this.record.help[number] = Math.max(degree, this.record.help[number] ?? 0);
    this.player.changed();
  }

  check(given) {
    const { question } = this.posed;
    const { right, free, feedback } = grade(question, given);
    if (right) this.pass("✓ Right.", feedback || question[4], "best");
    else if (free) this.desk.say("", feedback);
    else {
      this.helped(1);
      this.desk.say("✗ Not yet.", feedback || "Work it through again, or take a hint.", "rejected");
    }
    return right;
  }

  pass(...verdict) {
    const { step } = this.posed;
    this.record.done[this.all.indexOf(this.posed)] = true;
    if (!this.stopsBefore(step)) this.player.go(step);
    this.desk.say(...verdict);
    if (this.finished) this.player.onFinished(Math.max(0, ...Object.values(this.record.help)));
  }
}
