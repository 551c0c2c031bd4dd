/** Shows any trace. It knows panels and steps, and no algorithm. */
class Player {
  constructor(trace, changed = () => {}, onFinished = () => {}) {
    if (trace.form) trace = { ...trace, panels: { ...trace.panels, form: trace.form } };
    Object.assign(this, { changed, onFinished, scenes: trace.scenes, panels: trace.panels });
    this.timeline = new Timeline(trace.steps);
    this.stage = new Stage(trace, this.timeline.longestItems(), changed);
    this.views = this.stage.views;
    this.code = [...this.views.keys()].filter((name) => trace.panels[name].kind === "Pseudocode");
    this.marks = {};
    this.breakpoint = new Breakpoint(this, trace);
    this.controls = new Controls(this.timeline, (index) => this.go(index), (index) => this.coach?.stopsBefore(index), this.breakpoint);
    const asks = this.timeline.steps.some(({ questions }) => questions.length);
    this.coach = null;
    if (trace.form) this.coach = new Filler(this, trace);
    else if (trace.drive) this.coach = new Driver(this, trace.drive);
    else if (asks) this.coach = new Quiz(this);
    this.inspector = new Inspector(trace.nodes, () => this.closeInspector());
    this.sentence = Object.assign(html("p", "sentence"), { ariaLive: "polite", ariaAtomic: true });
    this.stage.element.append(this.inspector.element);

    const legend = Object.entries(trace.legend);
    this.summary = Object.assign(html("strong", "summary", trace.summary), { title: trace.summary });
    this.footer = html("div", "footer", this.stage.hiddenList, this.summary, ...phrases(legend));
    const top = html("div", "top", this.controls.element, this.breakpoint.menu.element, this.sentence, ...(this.coach ? [this.coach.desk.element] : []));
    this.element = html("div", "player", top, this.stage.element, this.footer);
    this.element.classList.toggle("driven", Boolean(trace.drive));
    this.element.tabIndex = -1;
    this.element.addEventListener("click", (event) => this.onClick(event));
  }

  /** The step as it is counted on the screen, the moves that were driven, and the panels' layout. */
  get place() {
    const moves = this.coach?.moves?.slice(0, this.timeline.index) ?? [];
    return { step: this.panels.form ? 1 : this.timeline.index + 1, moves, layout: this.stage.wishes };
  }

  open({ step, moves, layout }) {
    Object.assign(this.stage.wishes, layout);
    shared.presentation?.attach(this);
    this.go(0);
    for (const move of moves) this.coach?.move?.(move);
    if (!moves.length && !this.panels.form) this.go(step - 1);
  }

  present() {
    shared.presentation ??= new Presentation(this.element.parentElement);
    shared.presentation.attach(this);
  }

  /** The names and titles of the scene's panels of some kinds. */
  panelsInView(...kinds) {
    const wanted = this.stage.visible.filter((name) => name !== "grammar" && kinds.includes(this.panels[name].kind));
    return wanted.map((name) => [name, this.panels[name].title.replace(/ \(.*/, "")]);
  }

  /** Show some of the next step's changes early, until the player goes to a step. */
  preview(changes) {
    for (const key in this.previewed) this.tell("put", key, this.timeline.steps[this.timeline.index + 1].undo[key]);
    for (const key in changes) this.tell("put", key, changes[key]);
    this.previewed = changes;
  }

  /** Go to the step at `index`, and from there through these steps in place of those that followed. */
  branch(index, steps) {
    this.seek(index);
    this.timeline.branch();
    for (const step of steps) {
      this.timeline.branch(step);
      this.seek(this.timeline.last);
    }
    this.go(this.timeline.last);
  }

  seek(index) {
    this.preview({});
    for (const [key, item] of this.timeline.seek(index)) this.tell("put", key, item);
  }

  go(index) {
    this.seek(index);
    const { text, line, marks, scene } = this.timeline.step;
    const layout = this.coach?.scene ?? this.scenes[scene];
    if (layout !== this.stage.scene) this.stage.setScene(layout);
    this.controls.update();
    const lines = Object.fromEntries(this.code.map((name) => [`${name}/${line}`, "built"]));
    this.interject(text, { ...this.breakpoint.marks(), ...marks, ...lines });
    this.coach?.update();
    this.breakpoint.update();
    // The summary would give the result away.
    const isReached = this.coach ? this.coach.finished : this.timeline.index === this.timeline.last;
    this.summary.style.visibility = isReached ? "" : "hidden";
    this.changed();
  }

  /** Say something and mark what it is about, without moving to another step. */
  interject(text, marks) {
    this.inspector.element.hidden = true;
    this.sentence.replaceChildren(html("span", "", ...phrases(text)));
    explainTerms(this.sentence);
    this.paint((this.saidMarks = marks));
    fitText(this.sentence);
  }

  closeInspector() {
    const focused = this.inspector.element.matches(":focus-within");
    this.inspector.element.hidden = true;
    this.paint(this.saidMarks);
    if (focused) this.element.focus({ preventScroll: true });
  }

  tell(method, key, value) {
    const [panel, slot] = splitKey(key);
    this.views.get(panel)?.[method](slot, value);
  }

  paint(marks) {
    for (const key in this.marks) if (!(key in marks)) this.tell("mark", key, null);
    for (const key in marks) if (marks[key] !== this.marks[key]) this.tell("mark", key, marks[key]);
    this.marks = marks;
    for (const view of this.views.values()) view.paint();
    for (const view of this.views.values()) {
      if (view.moved && view.element.isConnected) view.follow();
      view.moved = false;
    }
  }

  onClick(event) {
    const { target } = event;
    // After a click with the mouse, space should play, and not press that button again.
    const keepsFocus = this.breakpoint.menu.isOpen || event.composedPath().some((part) => part.matches?.("select, .desk, .glossed, .form"));
    if (event.detail && !keepsFocus && !this.coach?.posed) this.element.focus({ preventScroll: true });
    const node = target.closest("[data-node]")?.dataset.node;
    const cell = target.closest(".cell")?.dataset.cell ?? target.closest(".card")?.dataset.card;
    // The inspector takes the place of the scene's last column.
    const side = this.stage.element.querySelector(":scope > .row > :last-child");
    this.inspector.element.style.width = side ? `${side.offsetWidth}px` : "28%";
    if (node) {
      this.controls.pause();
      this.paint(this.inspector.showNode(node));
      if (!event.detail) this.inspector.close.focus();
    } else if (cell) {
      const panel = target.closest("[data-panel]").dataset.panel;
      const grid = this.views.get(panel);
      const entries = grid.entries(cell);
      if (!entries.some(([[, , opens]]) => opens)) return;
      this.controls.pause();
      this.inspector.showEntries(`Cell ${grid.cells.get(cell).caption}`, entries);
      this.paint({ [`${panel}/${cell}`]: "built" });
      if (!event.detail) this.inspector.close.focus();
    }
  }

  onKey(event) {
    if (event.key === "Escape" && !this.inspector.element.hidden) this.closeInspector();
    else if (event.key === "Escape" && this.coach?.desk.onBack) this.coach.desk.onBack();
    else if (this.coach?.scene) return; // a form has no steps to go through
    else if (this.controls.isForPlayer(event) && !this.stage.onKey(event)) this.controls.onKey(event);
  }
}
