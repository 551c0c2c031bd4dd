// Walks through the screens of a guided lesson. docs/course.md gives their format.

const TYPED_KEY = "parsewalk-lesson-inputs"; // what the student has typed in this tab, for after a reload

/**
 * Shows one screen at a time: its text, and the player at its steps.
 *
 * `requests` runs the student's own input. `onScreen` is called when a screen opens, and `ending()`
 * gives the links that follow the last one.
 */
class LessonWalker {
  constructor(lesson, requests, onScreen, ending) {
    Object.assign(this, { lesson, requests, onScreen, ending, index: 0 });
    this.text = Object.assign(html("div", "lesson-text"), { tabIndex: -1, role: "group", ariaLabel: "The lesson's text" });
    this.back = textButton("Back", () => this.backward());
    this.next = textButton("Next", () => this.forward(), "primary");
    this.ownPage = Object.assign(html("a", "own-page"), { target: "_blank" });
    this.stage = html("div", "parsewalk lesson-stage");
    this.dots = lesson.screens.map(({ title }, index) => {
      const dot = Object.assign(html("button", "dot"), { title, ariaLabel: `Screen ${index + 1}: ${title}`, tabIndex: -1 });
      return Object.assign(dot, { onclick: () => this.open(index) });
    });
    this.position = html("span", "position");
    this.progress = html("div", "dots", ...this.dots, this.position);
    this.element = html("div", "lesson", this.text, html("div", "lesson-buttons", this.back, this.next, this.ownPage), this.stage);
  }

  get screen() {
    return this.lesson.screens[this.index];
  }

  get isLast() {
    return this.index === this.lesson.screens.length - 1;
  }

  /** Show a screen at its first step, or when going back, at its last. */
  open(index, atEnd = false) {
    const hadFocus = this.text.matches(":focus-within") || this.stage.matches(":focus-within");
    this.index = clamp(index, 0, this.lesson.screens.length - 1);
    const { screen } = this;
    const parts = [html("h2", "", screen.title), ...prose(screen.text)];
    if (screen.problem) parts.unshift(html("p", "lesson-problem", `This screen has a fault. ${screen.problem}`));
    if (screen.answers.length) parts.push(ownQuestion(screen));
    if (screen.inputs.length) parts.push(this.inputs());
    this.text.replaceChildren(...parts);
    explainTerms(this.text);
    this.text.scrollTop = 0;
    this.dots.forEach((dot, place) => (dot.ariaCurrent = place === this.index ? "step" : null));
    this.position.textContent = `${this.index + 1} of ${this.dots.length}`;
    this.show({ ...screen, trace: this.lesson.traces[screen.trace] });
    if (this.quiz) this.player.controls.onward(screen.lastStep - 1);
    else if (atEnd) this.player?.go(screen.lastStep - 1);
    if (hadFocus && !this.quiz) this.text.focus({ preventScroll: true });
    // On a phone the text stands above the player, and may have been scrolled away.
    if (this.text.getBoundingClientRect().top < 0) this.element.parentElement.scrollIntoView();
    this.onScreen();
  }

  show(example) {
    this.close();
    this.example = example;
    if (example.trace) {
      this.player = shared.player = new Player(JSON.parse(example.trace), () => this.drawButtons());
      this.stage.append(this.player.element);
      this.player.open(structuredClone(example.place));
    }
    this.drawButtons();
  }

  close() {
    this.player?.controls.pause();
    this.stage.replaceChildren();
    this.player = shared.player = null;
  }

  inputs() {
    const { index, lesson, screen } = this;
    const all = stored(() => sessionStorage, TYPED_KEY) ?? {};
    const typed = (all[JSON.stringify([lesson.title, screen.title, screen.inputs])] ??= {});
    const run = async () => {
      this.stage.ariaBusy = true;
      const { example, problem } = await this.requests.ask({ text: lesson.text, screen: index, typed });
      this.stage.ariaBusy = false;
      if (!example || this.index !== index || !this.element.isConnected) return problem;
      this.show(example);
      // A list runs at each change, and the arrows may have further to go in it.
      if (!this.text.querySelector("select:focus")) this.player.element.focus({ preventScroll: true });
      this.stage.scrollIntoView({ block: "nearest" });
    };
    return ownInputs(screen.inputs, typed, () => store(() => sessionStorage, TYPED_KEY, all), run);
  }

  /** The player's questions, if this screen has any. */
  get quiz() {
    return this.player?.coach instanceof Quiz ? this.player.coach : null;
  }

  get step() {
    return this.player.timeline.index + 1;
  }

  /** Whether the player is within the screen's steps, and has more of them to show. */
  get hasMoreSteps() {
    return Boolean(this.player) && this.step >= this.example.place.step && this.step < this.example.lastStep;
  }

  forward() {
    const { quiz, player } = this;
    if (quiz && !quiz.posed && !quiz.finished) quiz.pose(quiz.open[0]);
    else if (this.hasMoreSteps && !quiz?.posed) player.controls.jump(this.step);
    else if (this.isLast) return this.ending();
    else return this.open(this.index + 1);
    if (quiz?.posed) quiz.desk.focus();
    this.drawButtons();
    this.stage.scrollIntoView({ block: "nearest" });
  }

  backward() {
    const { player, example } = this;
    if (player && !this.quiz && this.step > example.place.step && this.step <= example.lastStep) player.controls.jump(this.step - 2);
    else if (this.index > 0) this.open(this.index - 1, true);
  }

  drawButtons() {
    const { quiz, example, player } = this;
    let label = this.isLast ? "Finish" : "Next";
    if (quiz && !quiz.finished) label = quiz.posed ? "Skip" : "Next question";
    else if (this.hasMoreSteps) label = "Next step";
    this.next.textContent = label;
    this.next.classList.toggle("primary", label !== "Skip");
    this.back.ariaDisabled = this.index === 0 && !(player && this.step > example.place.step);
    this.ownPage.hidden = !example.page;
    if (!example.page) return;
    this.ownPage.textContent = `Open on the ${example.page.title} page`;
    this.ownPage.href = `${example.page.name}?${example.page.query}&step=${this.step}`;
  }

  /**
   * The arrows walk through the lesson. Where the student has the whole example to explore, or has
   * left the screen's steps, they are the player's. Page Down and Page Up always walk.
   */
  onKey(event) {
    const target = event.composedPath()[0];
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || target.closest?.("dialog, input:not([type=range]), textarea, select")) return;
    const { player, example } = this;
    const explores = player && (this.screen.inputs.length || this.step < example.place.step || this.step > example.lastStep);
    let way = { PageDown: 1, PageUp: -1 }[event.key];
    // An arrow must not skip a question by accident.
    if (!explores && !event.shiftKey && !player?.coach?.posed && target.type !== "range") way ??= { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!way) return player?.onKey(event);
    event.preventDefault();
    if (way > 0) this.forward();
    else this.backward();
  }
}
