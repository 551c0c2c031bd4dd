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
    if (next && this.desk.onBack) this.desk.onBack();
    else if (next && next !== this.posed) this.pose(next);
    if (next) this.desk.focus();
    return Boolean(next);
  }

  /** The player has shown a step. */
  update() {
    const hasSeenAnswers = this.noteWhatIsSeen();
    if (this.desk.onBack) return;
    const { open, all } = this;
    const next = open.find(({ step }) => step > this.player.timeline.index) ?? open[0];
    const tally = html("span", "tally", `${all.length - open.length} of ${all.length} answered`);
    const button = next && textButton(open.length < all.length ? "Next question" : "First question", () => this.pose(next), "primary");
    this.posed = null;
    this.desk.offer(next ? [button, tally] : [html("strong", "", this.outcome())]);
    this.desk.say("", hasSeenAnswers ? "The questions that you skipped count as if you had asked for their answers." : "");
  }

  outcome() {
    const help = Object.values(this.record.help);
    const verdict = help.includes(2) ? "Finished" : "Solved";
    return `${verdict}: ${this.all.length - help.length} of ${this.all.length} right at once.`;
  }

  pose(asked) {
    const [kind, , options, hints, answer] = asked.question;
    this.desk.comeBack();
    this.player.controls.jump(asked.step - 1);
    this.showPrompt(asked);
    this.posed = asked;
    const controls = kind === "number" ? this.numberField() : this.choices(options, kind === "many");
    this.desk.offer(controls, [...hints, answer], (last) => {
      this.helped(last ? 2 : 1);
      if (last) this.pass("Answer:", answer);
    });
    this.player.changed();
  }

  showPrompt({ question: [, prompt, , , , marks, , changes] }) {
    this.player.preview(changes);
    this.player.interject(prompt, marks);
  }

  /** Show the step that a wrong answer links to. What was ticked or typed waits for the return. */
  look(step) {
    const { player, posed, desk } = this;
    desk.lookAway("Back to the question", () => {
      player.controls.jump(posed.step - 1);
      desk.comeBack();
      this.showPrompt(posed);
      desk.focus();
    });
    player.controls.jump(step);
  }

  /** A step gives away the answers of the questions up to it. Return whether any of those is still open. */
  noteWhatIsSeen() {
    const seen = this.open.filter(({ step }) => step <= this.player.timeline.index);
    for (const asked of seen) this.record.help[this.all.indexOf(asked)] = 2;
    return seen.length > 0;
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
    const { right, free, feedback, step } = grade(question, given);
    const [kind, , options, , answer] = question;
    const hasRivals = kind === "one" && options.filter(([, isRight]) => isRight).length > 1;
    if (right) this.pass("✓ Right.", feedback || `${hasRivals ? "There is more than one right answer. " : ""}${answer}`, "best");
    else if (free) this.desk.say("", feedback);
    else {
      this.helped(1);
      const shown = step ?? this.posed.step;
      this.desk.say("✗ Not yet.", feedback, "rejected", { follow: () => this.look(shown), givesAway: shown >= this.posed.step });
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
