/** Shows any trace. It knows panels and steps, and no algorithm. */
class Player {
  constructor(trace) {
    this.scenes = trace.scenes;
    this.timeline = new Timeline(trace.steps);
    this.views = new Map();
    for (const [name, panel] of Object.entries(trace.panels)) {
      this.views.set(name, new VIEWS[panel.kind](panel));
      this.views.get(name).element.dataset.panel = name;
    }
    this.code = [...this.views.keys()].filter((name) => trace.panels[name].kind === "Pseudocode");
    this.marks = {};
    this.controls = new Controls(this.timeline, (index) => this.go(index));
    this.inspector = new Inspector(trace.nodes, () => this.go(this.timeline.index));
    this.sentence = Object.assign(html("p", "sentence"), { ariaLive: "polite" });
    this.stage = html("div", "stage", html("div"), this.inspector.element);

    const legend = Object.entries(trace.legend);
    const footer = html("footer", "", html("strong", "summary", trace.summary), ...phrases(legend));
    footer.firstChild.title = trace.summary;
    this.element = html("div", "player", this.controls.element, this.sentence, this.stage, footer);
    this.element.tabIndex = -1;
    this.element.addEventListener("click", (event) => this.onClick(event));
  }

  go(index) {
    for (const [key, item] of this.timeline.seek(index)) this.tell("put", key, item);
    const { text, line, marks, scene } = this.timeline.step;
    if (scene !== this.scene) {
      this.scene = scene;
      this.stage.firstChild.replaceWith(this.arrange(this.scenes[scene]));
      for (const view of this.views.values()) view.moved = true;
    }
    this.inspector.element.hidden = true;
    this.sentence.replaceChildren(html("span", "", ...phrases(text)));
    this.controls.update();
    const lines = Object.fromEntries(this.code.map((name) => [`${name}/${line}`, "built"]));
    this.paint({ ...marks, ...lines });
    this.fitSentence();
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

  /** The sentence has a box of one height, so that the picture never moves. Long ones shrink. */
  fitSentence() {
    const text = this.sentence.firstChild;
    for (const size of [85, 70]) {
      if (text.offsetHeight > this.sentence.clientHeight) text.style.fontSize = `${size}%`;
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
    if (event.detail && !target.closest("select")) this.element.focus({ preventScroll: true });
    const node = target.closest("[data-node]")?.dataset.node;
    const cell = target.closest(".cell")?.dataset.cell;
    // The inspector takes the place of the scene's last column.
    const side = this.stage.querySelector(":scope > .row > :last-child");
    this.inspector.element.style.width = side ? `${side.offsetWidth}px` : "28%";
    if (node) {
      this.controls.pause();
      this.paint(this.inspector.showNode(node));
    } else if (cell) {
      const panel = target.closest("[data-panel]").dataset.panel;
      const entries = this.views.get(panel).entries(cell);
      if (!entries.some(([[, , opens]]) => opens)) return;
      this.controls.pause();
      this.inspector.showEntries(`Cell ${target.closest(".cell").firstChild.textContent}`, entries);
      this.paint({ [`${panel}/${cell}`]: "built" });
    }
  }

  onKey(event) {
    if (event.key === "Escape" && !this.inspector.element.hidden) this.go(this.timeline.index);
    else this.controls.onKey(event);
  }
}

/** Finished pictures side by side, each with a caption and its figures' roles. */
function gallery(cards) {
  const elements = cards.map(([caption, drawing, marks, height]) => {
    const view = new PictureView({ kind: "Picture", title: caption, drawing });
    for (const name in drawing.figures) view.put(name, [[], ""]);
    for (const name in marks) view.mark(name, marks[name]);
    view.paint();
    view.element.style.flexBasis = `${Math.max(300, drawing.width * 0.65)}px`;
    view.element.style.height = `${Math.min(height, drawing.height + 36)}px`;
    return view.element;
  });
  return html("div", "gallery", ...elements);
}
