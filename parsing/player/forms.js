/** A panel of cells that a student types into. The `Filler` gives it its handlers, and marks it. */
class FormView extends PanelView {
  constructor(form, className) {
    const paper = html("div", className);
    const body = html("div", "form-body", paper);
    super(form, body);
    Object.assign(this, { form, paper, fields: new Map() });
    body.tabIndex = -1;
    this.element.classList.add("form");
  }

  /** Add a cell. The cells are added in the order in which Tab and Enter go through them. */
  addBlank(key, label, caption = "") {
    const field = Object.assign(html("textarea"), { rows: 1, maxLength: 1000, spellcheck: false, autocomplete: "off", autocapitalize: "off", enterKeyHint: "next", ariaLabel: label });
    field.setAttribute("autocorrect", "off");
    Object.assign(field.dataset, { key, label });
    field.oninput = () => this.onInput(key, field.value);
    field.onfocus = () => this.onFocus(key);
    field.onkeydown = (event) => this.onKey(event, field);
    this.fields.set(key, field);
    const blank = html("label", "blank", html("span", "caption", caption), html("span", "verdict"), field);
    this.paper.append(blank);
    return blank;
  }

  write(typed) {
    for (const [key, field] of this.fields) field.value = typed[key] ?? "";
  }

  /** Each verdict has a sign of its own, as well as a colour. */
  showMarks(marks) {
    for (const [key, field] of this.fields) {
      const mark = marks.get(key);
      const [sign, role, words] = !mark ? ["", "", ""] : mark.right ? ["✓", "best", ": right"] : [mark.follows ? "↳✗" : "✗", "rejected", ": wrong"];
      dress(field.parentElement, "", role);
      field.previousSibling.textContent = sign;
      field.ariaInvalid = mark ? !mark.right : null;
      field.ariaLabel = field.dataset.label + words;
    }
  }

  /** The cell that the feedback is about stays framed while the keyboard is elsewhere. */
  markCurrent(key) {
    for (const [own, field] of this.fields) field.parentElement.classList.toggle("current", own === key);
  }

  focusOn(key) {
    this.fields.get(key)?.focus();
  }

  onKey(event, field) {
    const { key, shiftKey } = event;
    if (event.isComposing || key === "Tab" || key.startsWith("Page")) return;
    event.stopPropagation(); // the player and Streamlit have shortcuts on plain keys
    const keys = [...this.fields.keys()];
    const isCaretAt = (place) => field.selectionStart === place && field.selectionEnd === place;
    let target;
    if (key === "Escape") this.onLeave();
    else if (key === "Enter" && (event.ctrlKey || event.metaKey)) this.onCheck();
    else if (key === "Enter" && !shiftKey && field.dataset.key === keys.at(-1)) this.onLeave();
    else if (key === "Enter") target = keys[keys.indexOf(field.dataset.key) + (shiftKey ? -1 : 1)];
    else if (shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
    else if (key === "ArrowUp" || key === "ArrowDown") target = this.neighbour(field, 0, key === "ArrowUp" ? -1 : 1);
    else if (key === "ArrowLeft" && isCaretAt(0)) target = this.neighbour(field, -1, 0);
    else if (key === "ArrowRight" && isCaretAt(field.value.length)) target = this.neighbour(field, 1, 0);
    else return;
    event.preventDefault();
    if (target) this.focusOn(target);
  }

  /** The key of the nearest cell in a direction. Left and right keep to the row. */
  neighbour(field, across, down) {
    const boxOf = (own) => own.parentElement.getBoundingClientRect();
    const from = boxOf(field);
    const offsets = [...this.fields].map(([key, own]) => ({ key, x: Math.round(boxOf(own).x - from.x), y: Math.round(boxOf(own).y - from.y) }));
    const ahead = offsets.filter(({ x, y }) => (down ? y * down > 0 : y === 0 && x * across > 0));
    return ahead.sort((a, b) => Math.abs(a.y) - Math.abs(b.y) || Math.abs(a.x) - Math.abs(b.x))[0]?.key;
  }
}

/** A chart in the shape that its page draws, on a grid that has a line at each edge of a cell. */
class ChartFormView extends FormView {
  constructor(form) {
    super(form, "chart-form");
    const boxes = Object.values(form.cells);
    const edges = (numbers) => [...new Set(numbers.map(Math.round))].sort((a, b) => a - b);
    const [[left, , width], tops] = [boxes[0], edges(boxes.map(([, y]) => y))];
    const place = (element, [x, y]) => {
      // A cell is two columns wide, since a pyramid's rows are shifted by half a cell.
      element.style.gridArea = `${tops.indexOf(Math.round(y)) + 1} / ${Math.round((2 * (x - left)) / width) + 1} / span 1 / span 2`;
      return element;
    };
    const headings = Object.entries(form.cells).filter(([key]) => !(key in form.blanks)).map(([, box]) => box);
    for (const box of headings) this.paper.append(place(html("div", "form-heading", html("bdi", "", box[4])), box));
    for (const [key, [about]] of Object.entries(form.blanks)) place(this.addBlank(key, about, form.cells[key][4]), form.cells[key]);
    this.paper.style.setProperty("--words", headings.length);
    this.paper.style.gridTemplateRows = tops.map((top) => (top === Math.round(headings[0][1]) ? "auto" : "minmax(min-content, 1fr)")).join(" ");
  }
}

const FIRST_ROWS = 4; // the table then grows, and so does not give away how many moves there are

class TableFormView extends FormView {
  constructor(form) {
    super(form, "table-form");
    this.headings = { ...form.strips, move: form.move_heading, arc: form.arc_heading };
    this.columns = columnsOf(form);
    this.rowCount = 0;
    this.paper.classList.toggle("with-arcs", Boolean(form.arc_heading));
    this.paper.append(...["row", ...this.columns.map((column) => this.headings[column])].map((heading) => html("div", "form-heading", heading)));
    this.paper.addEventListener("input", ({ target }) => this.grow(parseInt(target.dataset.key, 10) + 2));
  }

  grow(count) {
    for (; this.rowCount < count; this.rowCount++) {
      this.paper.append(html("div", "row-number", `${this.rowCount}`));
      for (const column of this.columns) this.addBlank(`${this.rowCount}/${column}`, `row ${this.rowCount}, ${this.headings[column]}`).dataset.column = this.headings[column];
    }
  }

  write(typed) {
    this.grow(Math.max(FIRST_ROWS, ...Object.keys(typed).map((key) => parseInt(key, 10) + 2)));
    super.write(typed);
  }
}
