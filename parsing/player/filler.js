const FORMS_KEY = "parsewalk-form-1:"; // followed by a form's name

/** Lets the student fill in a whole chart or table, marks it, and shows the steps that the marks link to. */
class Filler {
  constructor(player, { form, drive, steps }) {
    Object.assign(this, { player, form, desk: new Desk(), view: player.views.get("form"), marks: new Map(), isSolved: false });
    this.table = drive && new TableMarker(form, drive, steps[0]);
    // `help` is 1 after a mistake or a hint, and 2 if an answer was shown.
    this.work = { typed: {}, help: 0, isChecked: false, ...stored(() => sessionStorage, FORMS_KEY + form.name) };
    this.tally = html("span", "tally");
    Object.assign(this.view, {
      onInput: (key, text) => this.type(key, text),
      onFocus: (key) => this.explain(key),
      onCheck: () => this.check(),
      onLeave: () => (this.desk.link ? this.desk.showStep.focus() : this.desk.focus()),
    });
    this.view.write(this.work.typed);
    [this.current] = this.view.fields.keys();
    if (this.work.isChecked) this.mark();
  }

  /** The layout that takes the place of the step's own, unless a step is being looked at. */
  get scene() {
    return this.desk.onBack ? null : this.form.scene;
  }

  get finished() {
    return this.isSolved;
  }

  /** The keys of the cells that are marked as wrong, in the order in which they are filled. */
  get wrong() {
    return [...this.marks].filter(([, mark]) => !mark.right).map(([key]) => key);
  }

  stopsBefore() {
    return false;
  }

  keep(changes) {
    store(() => sessionStorage, FORMS_KEY + this.form.name, Object.assign(this.work, changes));
  }

  helped(degree) {
    if (!this.isSolved) this.keep({ help: Math.max(degree, this.work.help) });
  }

  type(key, text) {
    this.keep({ typed: { ...this.work.typed, [key]: text }, isChecked: false });
    this.marks.delete(key);
    this.isSolved = false;
    this.view.showMarks(this.marks);
    this.drawButtons();
  }

  mark() {
    this.marks = this.table ? this.table.mark(this.work.typed).marks : markChart(this.form, this.work.typed);
    this.isSolved = !this.wrong.length;
    this.view.showMarks(this.marks);
  }

  check() {
    this.mark();
    this.keep({ isChecked: true });
    if (this.isSolved) this.player.onFinished(this.work.help);
    else this.helped(1);
    this.current = this.wrong[0] ?? this.current;
    this.player.go(0);
    this.view.focusOn(this.current);
  }

  nextMistake() {
    const { wrong } = this;
    this.view.focusOn(wrong[(wrong.indexOf(this.current) + 1) % wrong.length]);
  }

  /** Let the form be empty when it is next opened. */
  forget() {
    this.keep({ typed: {}, help: 0, isChecked: false });
  }

  startAgain() {
    this.forget();
    Object.assign(this, { marks: new Map(), isSolved: false });
    [this.current] = this.view.fields.keys();
    this.view.write({});
    this.view.showMarks(this.marks);
    this.player.go(0);
    this.view.focusOn(this.current);
  }

  /** The player has shown a step. */
  update() {
    const { player, form, scene } = this;
    player.element.classList.toggle("filling", Boolean(scene));
    if (scene) {
      player.interject([form.task], {});
      this.drawButtons();
      this.explain(this.current);
    } else if (!this.table && this.wrong.some((key) => form.blanks[key][3] <= player.timeline.index)) this.helped(2);
  }

  drawButtons() {
    const { wrong, marks, desk } = this;
    const buttons = [this.isSolved ? textButton("Start again", () => this.startAgain()) : textButton("Check", () => this.check(), "primary")];
    if (wrong.length) buttons.push(textButton("Next mistake", () => this.nextMistake()));
    this.tally.textContent = wrong.length ? `${wrong.length} of ${marks.size} wrong` : "";
    desk.offer([...buttons, this.tally], desk.hints, desk.onHint);
  }

  /** Offer the hints of the cell that the student is in, and say what Check made of it. */
  explain(key) {
    const { desk, view } = this;
    this.current = key;
    view.markCurrent(key);
    const mark = this.marks.get(key);
    const { label } = view.fields.get(key).dataset;
    const name = this.table ? label : `cell ${this.form.cells[key][4]}`;
    desk.setHints(this.isSolved ? [] : this.hintsFor(key), (isAnswer) => this.helped(isAnswer ? 2 : 1));
    if (this.isSolved) desk.say(this.work.help > 1 ? "✓ Finished." : "✓ Solved.", `All ${this.marks.size} cells are right.`, "best");
    else if (!mark) desk.say("", `You are in ${label}.`);
    else if (mark.right) desk.say("✓ Right:", `${label}.`, "best");
    else desk.say(`✗ In ${name}:`, mark.cause, "rejected", { follow: () => this.look(mark), givesAway: mark.givesAway });
  }

  hintsFor(key) {
    if (!this.table) return this.form.blanks[key][2];
    const position = this.table.mark(this.work.typed).rowPositions[parseInt(key, 10)];
    return position ? this.table.hints(position) : [];
  }

  look({ step, route, givesAway }) {
    const { player, desk } = this;
    desk.lookAway(`Back to ${this.form.title.toLowerCase()}`, () => {
      desk.comeBack();
      player.controls.jump(0);
      this.view.focusOn(this.current);
    });
    if (givesAway) this.helped(2);
    if (route) player.branch(0, route.map(([, own]) => own));
    else player.go(step);
  }
}
