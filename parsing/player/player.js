/** Shows any trace. It knows panels and steps, and no algorithm. */
class Player {
  constructor(trace, changed = () => {}, onFinished = () => {}) {
    Object.assign(this, { changed, onFinished, scenes: trace.scenes, panels: trace.panels });
    this.timeline = new Timeline(trace.steps);
    this.views = new Map();
    for (const [name, panel] of Object.entries(trace.panels)) {
      this.views.set(name, new VIEWS[panel.kind](panel));
      this.views.get(name).element.dataset.panel = name;
    }
    this.code = [...this.views.keys()].filter((name) => trace.panels[name].kind === "Pseudocode");
    this.marks = {};
    this.controls = new Controls(this.timeline, (index) => this.go(index), (index) => this.coach?.stopsBefore(index));
    const asks = this.timeline.steps.some(({ questions }) => questions.length);
    this.coach = trace.drive ? new Driver(this, trace.drive) : asks ? new Quiz(this) : null;
    this.inspector = new Inspector(trace.nodes, () => this.closeInspector());
    this.sentence = Object.assign(html("p", "sentence"), { ariaLive: "polite", ariaAtomic: true });
    this.stage = html("div", "stage", html("div"), this.inspector.element);

    const legend = Object.entries(trace.legend);
    this.summary = Object.assign(html("strong", "summary", trace.summary), { title: trace.summary });
    const footer = html("div", "footer", this.summary, ...phrases(legend));
    const top = html("div", "top", this.controls.element, this.sentence, ...(this.coach ? [this.coach.desk.element] : []));
    this.element = html("div", "player", top, this.stage, footer);
    this.element.classList.toggle("driven", Boolean(trace.drive));
    this.element.tabIndex = -1;
    this.element.addEventListener("click", (event) => this.onClick(event));
  }

  /** The step as it is counted on the screen, and the moves that were driven. */
  get place() {
    return { step: this.timeline.index + 1, moves: this.coach?.moves?.slice(0, this.timeline.index) ?? [] };
  }

  open({ step, moves }) {
    this.go(0);
    for (const move of moves) this.coach?.move?.(move);
    if (!moves.length) this.go(step - 1);
  }

  present() {
    present(this);
  }

  /** The names and titles of the scene's panels of some kinds. */
  panelsInView(...kinds) {
    const names = [...this.stage.querySelectorAll("[data-panel]")].map((element) => element.dataset.panel);
    const wanted = names.filter((name) => name !== "grammar" && kinds.includes(this.panels[name].kind));
    return wanted.map((name) => [name, this.panels[name].title.replace(/ \(.*/, "")]);
  }

  go(index) {
    for (const [key, item] of this.timeline.seek(index)) this.tell("put", key, item);
    const { text, line, marks, scene } = this.timeline.step;
    if (scene !== this.scene) {
      this.scene = scene;
      this.stage.firstChild.replaceWith(this.arrange(this.scenes[scene]));
      for (const view of this.views.values()) view.moved = true;
    }
    this.controls.update();
    const lines = Object.fromEntries(this.code.map((name) => [`${name}/${line}`, "built"]));
    this.interject(text, { ...marks, ...lines });
    if (this.coach) {
      this.coach.update();
      // The summary would give answers away.
      this.summary.style.visibility = this.coach.finished ? "" : "hidden";
    }
    this.changed();
  }

  /** Say something and mark what it is about, without moving to another step. */
  interject(text, marks) {
    this.inspector.element.hidden = true;
    this.sentence.replaceChildren(html("span", "", ...phrases(text)));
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
      if (view.moved) view.follow();
      view.moved = false;
    }
  }

  arrange(part) {
    if (typeof part === "string") return this.views.get(part)?.element;
    const [direction, parts] = part;
    const box = html("div", `split ${direction}`);
    for (const [share, inner] of parts) {
      const element = this.arrange(inner);
      if (!element) continue;
      element.style.flex = share ? `${share} 1 0` : "none";
      element.classList.toggle("natural", !share);
      box.append(element);
    }
    return box;
  }

  onClick(event) {
    const { target } = event;
    // After a click with the mouse, space should play, and not press that button again.
    if (event.detail && !event.composedPath().some((part) => part.matches?.("select, .desk")) && !this.coach?.posed) this.element.focus({ preventScroll: true });
    const node = target.closest("[data-node]")?.dataset.node;
    const cell = target.closest(".cell")?.dataset.cell;
    // The inspector takes the place of the scene's last column.
    const side = this.stage.querySelector(":scope > .row > :last-child");
    this.inspector.element.style.width = side ? `${side.offsetWidth}px` : "28%";
    if (node) {
      this.controls.pause();
      this.paint(this.inspector.showNode(node));
      if (!event.detail) this.inspector.close.focus();
    } else if (cell) {
      const panel = target.closest("[data-panel]").dataset.panel;
      const entries = this.views.get(panel).entries(cell);
      if (!entries.some(([[, , opens]]) => opens)) return;
      this.controls.pause();
      this.inspector.showEntries(`Cell ${target.closest(".cell").firstChild.textContent}`, entries);
      this.paint({ [`${panel}/${cell}`]: "built" });
      if (!event.detail) this.inspector.close.focus();
    }
  }

  onKey(event) {
    if (event.key === "Escape" && !this.inspector.element.hidden) this.closeInspector();
    else this.controls.onKey(event);
  }
}
