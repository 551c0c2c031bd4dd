/** One panel of a trace. It holds items and marks by slot, and repaints the slots that changed. */
class PanelView {
  constructor(panel, body, ...tools) {
    this.items = new Map();
    this.roles = new Map();
    this.dirty = new Set();
    const title = panel.title ? [html("div", "header", html("h2", "", panel.title), ...tools)] : [];
    this.element = html("section", `panel ${panel.kind.toLowerCase()}`, ...title, body);
    // What can be scrolled or panned must be within the keyboard's reach.
    Object.assign(body, { tabIndex: 0, ariaLabel: panel.title || "Pseudocode" }, body.matches("ol") ? {} : { role: "group" });
  }

  put(slot, item) {
    item ? this.items.set(slot, item) : this.items.delete(slot);
    this.dirty.add(slot);
  }

  mark(slot, role) {
    role ? this.roles.set(slot, role) : this.roles.delete(slot);
    this.dirty.add(slot);
  }

  paint() {
    if (!this.dirty.size) return;
    this.draw(this.dirty);
    this.dirty = new Set();
    this.moved = true;
  }

  /** Scroll to the action. This reads the layout, so it runs after every panel has painted. */
  follow() {}

  /** The slot that the step is about. */
  get focus() {
    const slots = [...this.roles.keys()].filter(Boolean);
    return slots.find((slot) => this.roles.get(slot) === "built") ?? slots[0];
  }
}

function itemElement([parts, look, node], role, className) {
  const element = html(node ? "button" : "div", className, ...parts.map((part) => html("bdi", "", part)));
  element.title = parts.join(" ");
  if (node) Object.assign(element, { tabIndex: -1 }).dataset.node = node;
  return dress(element, look, role);
}

/** Items in a line: the tiles of a strip, or the rows of a log. */
class ListView extends PanelView {
  constructor(panel) {
    const list = html("div", "list");
    super(panel, list);
    Object.assign(this, { list, rows: [], end: panel.active_end });
    if (panel.kind !== "Log") return;
    const widths = panel.columns.map(([, share]) => (share ? `minmax(0, ${share}fr)` : "auto"));
    this.element.style.setProperty("--columns", widths.join(" "));
    const headings = panel.columns.map(([heading]) => heading);
    if (headings.some(Boolean)) list.before(itemElement([headings], "", "item headings"));
    this.end = headings.some(Boolean) ? "last" : "";
  }

  draw(slots) {
    const indices = [...slots].filter(Boolean).map(Number).sort((a, b) => a - b);
    for (const index of indices) {
      const [item, old] = [this.items.get(`${index}`), this.rows[index]];
      this.rows[index] = item && itemElement(item, this.roles.get(`${index}`), "item");
      if (!item) old?.remove();
      else if (old) old.replaceWith(this.rows[index]);
      else this.list.insertBefore(this.rows[index], this.rows.slice(index + 1).find(Boolean) ?? null);
    }
  }

  follow() {
    const { list } = this;
    const row = this.rows[this.focus] ?? (this.end && list[`${this.end}ElementChild`]);
    if (!row) return;
    const nearest = (at, start, size, room) => Math.min(start, Math.max(at, start + size - room));
    list.scrollTop = nearest(list.scrollTop, row.offsetTop, row.offsetHeight, list.clientHeight);
    list.scrollLeft = nearest(list.scrollLeft, row.offsetLeft, row.offsetWidth, list.clientWidth);
  }
}

const WIDEST_CHARACTER = 13;

class GridView extends PanelView {
  constructor(panel) {
    const [cells, bands] = [new Map(), new Map()];
    let [right, bottom, ruling] = [1, 1, ""];
    const leftToRight = Object.entries(panel.cells).sort(([, a], [, b]) => a[0] - b[0]);
    for (const [name, [x, y, width, height, caption, lines]] of leftToRight) {
      const label = caption ? [html("bdi", "caption", caption)] : [];
      const element = html("div", lines ? "cell" : "heading", ...label);
      element.classList.toggle("captioned", Boolean(lines && caption));
      element.classList.toggle("tall", lines > 4);
      element.classList.toggle("tight", caption.length * WIDEST_CHARACTER > width);
      if (!bands.has(y)) bands.set(y, html("div", "band"));
      const before = cells.get(bands.get(y).lastChild?.dataset.cell) ?? { x: 0, width: 0 };
      element.style.cssText = `margin-left:${x - before.x - before.width}px;width:${width}px;height:${height}px`;
      element.dataset.cell = name;
      cells.set(name, { x, y, width, height, lines, element, drawn: [] });
      bands.get(y).append(element);
      if (lines) ruling += `M${x},${y}h${width}v${height}h${-width}z`;
      [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
    }
    for (const [y, band] of bands) band.style.top = `${y}px`;
    const pointers = panel.pointers ? [html("div", "pointer"), html("div", "pointer")] : [];
    const paper = svg("svg", { class: "paper" }, svg("path", { d: ruling }));
    const viewport = new Viewport(html("div", "sheet", paper, ...pointers, ...bands.values()), right, bottom, panel.least_scale);
    super(panel, viewport.element, viewport.tools);
    Object.assign(this, { cells, pointers, viewport });
    viewport.element.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Up and down go through the entries, which are too many to be stops of the Tab key. */
  onKey(event) {
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const buttons = way && !event.altKey ? [...this.viewport.element.querySelectorAll("button")] : [];
    if (!buttons.length) return;
    event.preventDefault();
    const next = buttons.at((Math.max(buttons.indexOf(event.target), way > 0 ? -1 : 0) + way) % buttons.length);
    next.focus({ preventScroll: true });
    this.viewport.reveal(() => this.cells.get(next.closest(".cell").dataset.cell));
  }

  /** A cell's entries, each with its role. */
  entries(name) {
    const entries = [];
    for (let slot; this.items.has((slot = `${name}/${entries.length}`)); ) {
      entries.push([this.items.get(slot), this.roles.get(slot)]);
    }
    return entries;
  }

  draw(slots) {
    for (const name of new Set([...slots].map((slot) => splitKey(slot)[0]))) {
      const cell = this.cells.get(name);
      dress(cell.element, this.items.get(name)?.[1], this.roles.get(name));
      if (cell.lines) this.fill(cell, this.entries(name));
    }
    this.pointers.forEach((pointer, side) => this.point(pointer, side));
  }

  /** A crowded cell shows its marked entries, then those of the result, then the earliest. */
  fill(cell, entries) {
    const { element, lines, width } = cell;
    const urgency = ([[, look], role]) => (role ? 0 : look === "kept" ? 1 : look ? 3 : 2);
    const chosen = new Set(entries.toSorted((a, b) => urgency(a) - urgency(b)).slice(0, lines));
    const shown = entries.filter((entry) => chosen.has(entry));
    const longest = Math.max(0, ...shown.map(([[parts]]) => parts.join(" ").length));
    element.classList.toggle("tight", longest * WIDEST_CHARACTER > width);

    // Setting text again is the dearest part of a step, so lines that stay are left alone.
    for (const { line } of cell.drawn.splice(shown.length)) line.remove();
    shown.forEach(([item, role], place) => {
      const old = cell.drawn[place];
      if (old?.item === item) return dress(old.line, item[1], role);
      const line = itemElement(item, role, "entry");
      old ? old.line.replaceWith(line) : element.append(line);
      cell.drawn[place] = { item, line };
    });
    element.querySelector(".more")?.remove();
    const more = entries.length - shown.length;
    if (more) cell.drawn[0].line.before(Object.assign(html("button", "more", `+${more}`), { tabIndex: -1 }));
  }

  /** Draw a line from a lower corner of the cell being built to the top of a source. */
  point(pointer, side) {
    const role = side ? "right" : "left";
    const marked = (wanted) =>
      [...this.roles].map(([slot, its]) => its === wanted && this.cells.get(slot)).find((cell) => cell?.lines);
    const [from, to] = [marked("built"), marked(role)];
    pointer.hidden = !from || !to || to.y <= from.y + from.height;
    if (pointer.hidden) return;
    const [x, y] = [from.x + from.width * (side ? 0.75 : 0.25), from.y + from.height];
    const [dx, dy] = [to.x + to.width * (side ? 0.25 : 0.75) - x, to.y - y];
    dress(pointer, "", role).style.cssText =
      `left:${x}px;top:${y}px;width:${Math.hypot(dx, dy)}px;rotate:${Math.atan2(dy, dx)}rad`;
  }

  follow() {
    const cell = this.focus && this.cells.get(splitKey(this.focus)[0]);
    // In a tall cell, it is the entry that must be in sight.
    const row = Number(splitKey(this.focus ?? "")[1]);
    const line = () => ({ ...cell, y: cell.y + (cell.height * Math.min(row, cell.lines - 1)) / cell.lines, height: 50 });
    this.viewport.reveal(cell && (cell.lines > 4 ? line : () => cell));
  }
}

function figureElement(name, shapes) {
  const parts = shapes.map(([kind, data, x, y]) =>
    x === undefined ? svg("path", { class: kind, d: data }) : svg("text", { class: kind, x, y }, data),
  );
  return svg("g", { "data-figure": name }, ...parts);
}

class PictureView extends PanelView {
  constructor(panel) {
    const canvas = svg("svg", { class: "drawing" });
    const viewport = new Viewport(canvas, panel.drawing.width, panel.drawing.height);
    super(panel, viewport.element, viewport.tools);
    Object.assign(this, { canvas, viewport, figures: panel.drawing.figures, shown: new Map() });
  }

  draw(slots) {
    for (const name of slots) {
      const [shapes, item, role] = [this.figures[name], this.items.get(name), this.roles.get(name)];
      this.shown.get(name)?.remove();
      this.shown.delete(name);
      if (!shapes || !(item || role)) continue;
      const [[label] = [], look, node] = item ?? [];
      const element = dress(figureElement(name, shapes), look, role);
      if (label !== undefined) element.lastChild.textContent = isolated(label);
      if (node) element.dataset.node = node;
      this.shown.set(name, element);
      // What the step is about goes on top.
      role ? this.canvas.append(element) : this.canvas.prepend(element);
    }
  }

  follow() {
    const element = this.shown.get(this.focus);
    this.viewport.reveal(element && (() => element.getBBox()));
  }
}

class PseudocodeView extends PanelView {
  constructor(panel) {
    const lines = new Map();
    for (const [name, text] of Object.entries(panel.lines)) {
      lines.set(name, html("li", "", text.trim()));
      lines.get(name).style.setProperty("--indent", text.search(/\S/));
    }
    super(panel, html("ol", "", ...lines.values()));
    this.lines = lines;
  }

  draw(names) {
    for (const name of names) this.lines.get(name)?.toggleAttribute("data-current", this.roles.has(name));
  }
}

const VIEWS = {
  Grid: GridView,
  Strip: ListView,
  Log: ListView,
  Picture: PictureView,
  Pseudocode: PseudocodeView,
};
