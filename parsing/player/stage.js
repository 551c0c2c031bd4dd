const VIEWS = { Grid: GridView, Strip: StripView, Log: LogView, Picture: PictureView, Pseudocode: PseudocodeView, ChartForm: ChartFormView, TableForm: TableFormView };

/**
 * The panels, arranged as a scene says and as the user wishes.
 *
 * The pictures get the room first. If one is cramped, the columns of text beside it narrow, and a
 * panel that the trace calls `spare` is folded away until the user asks for it.
 */
class Stage {
  constructor(trace, longest, onChange) {
    Object.assign(this, { panels: trace.panels, onChange, views: new Map() });
    this.wishes = { hide: [], show: [], max: "" };
    for (const [name, panel] of Object.entries(trace.panels)) {
      const view = new VIEWS[panel.kind](panel, longest.get(name) ?? new Map());
      view.element.dataset.panel = name;
      view.maximiser = iconButton("larger", "", () => this.maximise(name));
      view.hider = iconButton("hide", "", () => this.hide(name));
      view.tools.append(view.maximiser, view.hider);
      this.views.set(name, view);
    }
    this.element = html("div", "stage", html("div"));
    this.hiddenList = html("span", "hidden-panels");
    watchSize(this.element, ({ width, height }) => {
      // On a phone the stage is as tall as its panels, so only its width counts.
      const size = getComputedStyle(this.element).display === "flex" ? `${width}` : `${width} ${height}`;
      if (size !== this.size && this.scene) this.arrange();
      this.size = size;
    });
  }

  /** The names of the scene's panels, in the order in which their keys number them. */
  get names() {
    return namesIn(this.scene).filter((name) => this.views.has(name));
  }

  get visible() {
    return this.names.filter((name) => this.views.get(name).element.isConnected);
  }

  setScene(scene) {
    this.scene = scene;
    this.arrange();
  }

  /** Change the lists of panels to `hide` and to `show`, or the one to `max`imise. */
  wish(changes) {
    const hadFocus = this.element.matches(":focus-within") || this.hiddenList.matches(":focus-within");
    this.wishes = { ...this.wishes, ...changes };
    if (this.scene) this.arrange();
    if (hadFocus) this.element.closest(".player").focus({ preventScroll: true });
    this.onChange();
  }

  maximise(name) {
    this.wish({ max: this.wishes.max === name ? "" : name });
  }

  hide(name) {
    const { hide, show, max } = this.wishes;
    if (max !== name && this.visible.length === 1) return;
    this.wish({ hide: [...new Set([...hide, name])], show: show.filter((other) => other !== name), max: "" });
  }

  show(name) {
    const { hide, show } = this.wishes;
    const wanted = this.panels[name].spare ? [...new Set([...show, name])] : show;
    this.wish({ hide: hide.filter((other) => other !== name), show: wanted, max: "" });
  }

  arrange() {
    const { names } = this;
    const { hide, show, max } = this.wishes;
    const isMaximised = names.includes(max);
    let wanted = names.filter((name) => !hide.includes(name));
    if (!wanted.length) wanted = names;
    const focused = this.element.querySelector(":focus");
    this.build(isMaximised ? ["row", [[1, max]]] : this.scene, isMaximised ? [max] : wanted, false);
    if (!isMaximised && this.element.clientWidth && wanted.some((name) => this.views.get(name).isCramped())) {
      this.build(this.scene, wanted.filter((name) => !this.panels[name].spare || show.includes(name)), true);
    }
    this.element.classList.toggle("maximised", isMaximised);
    if (focused?.isConnected) focused.focus({ preventScroll: true });
    for (const view of this.views.values()) if (view.element.isConnected) view.follow();
    this.labelButtons(isMaximised);
  }

  build(scene, wanted, isCramped) {
    const hasPicture = (element) => element.matches(".grid, .picture") || element.querySelector(".grid, .picture");
    const build = (part) => {
      if (typeof part === "string") return wanted.includes(part) ? this.views.get(part).element : undefined;
      const [direction, parts] = part;
      const kept = parts.map(([share, inner]) => [share, build(inner)]).filter(([, element]) => element);
      // Shares are scaled so that what is left always fills the room.
      const total = sum(kept.map(([share]) => share));
      const isBesidePicture = direction === "row" && kept.some(([, element]) => hasPicture(element));
      for (const [share, element] of kept) {
        const grows = share || (!total && direction === "row");
        element.style.flex = grows ? `${(100 * share) / total || 1} 1 0` : "none";
        element.classList.toggle("natural", !grows);
        element.classList.toggle("narrow", isCramped && isBesidePicture && !hasPicture(element));
      }
      return kept.length ? html("div", `split ${direction}`, ...kept.map(([, element]) => element)) : undefined;
    };
    const old = this.element.firstChild;
    old.replaceWith(build(scene) ?? html("div"));
  }

  labelButtons(isMaximised) {
    const { names, visible } = this;
    names.forEach((name, index) => {
      const view = this.views.get(name);
      const [icon, verb] = isMaximised ? ["smaller", "Restore"] : ["larger", "Maximise"];
      setIcon(view.maximiser, icon, `${verb} (${index + 1})`);
      setIcon(view.hider, "hide", `Hide (Shift+${index + 1})`);
    });
    const showButton = (name) => textButton(`Show ${this.views.get(name).name.replace(/^The /, "the ")}`, () => this.show(name), "small");
    let buttons = names.filter((name) => !visible.includes(name)).map(showButton);
    if (isMaximised || buttons.length > 2) buttons = [textButton("Show all panels", () => this.showAll(), "small")];
    this.hiddenList.replaceChildren(...buttons);
  }

  /** After a panel was maximised, the others come back as they were. Then the hidden ones do. */
  showAll() {
    this.wish(this.names.includes(this.wishes.max) ? { max: "" } : { hide: [], show: [], max: "" });
  }

  /** A digit maximises that panel, and with Shift hides or shows it. 0 brings all back. */
  onKey(event) {
    const digit = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1];
    // With Num Lock off, the keypad's digits are arrows.
    if (!digit || event.key.length > 1) return false;
    const name = this.names[digit - 1];
    if (digit === "0") this.wish({ hide: [], show: [], max: "" });
    else if (!name) return false;
    else if (!event.shiftKey) this.maximise(name);
    else if (this.visible.includes(name)) this.hide(name);
    else this.show(name);
    return true;
  }
}

function namesIn(part) {
  return typeof part === "string" ? [part] : part[1].flatMap(([, inner]) => namesIn(inner));
}
