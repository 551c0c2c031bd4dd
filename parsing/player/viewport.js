const LARGEST_FIT = 1.7;
const SMALLEST_READABLE = 0.6;
const SMALLEST_WRITTEN = 0.25;

/** A window onto something of a fixed size. It fits until the user zooms or drags. */
class Viewport {
  constructor(content, width, height, leastScale = 0) {
    Object.assign(this, { content, width, height, x: 0, y: 0, scale: 1, fitted: true });
    Object.assign(content.style, { width: `${width}px`, height: `${height}px` });
    content.classList.add("content");
    this.element = html("div", "viewport", content);
    this.tools = html(
      "span",
      "zoom",
      iconButton("out", "Zoom out", () => this.zoom(1 / 1.5)),
      iconButton("in", "Zoom in", () => this.zoom(1.5)),
      iconButton("fit", "Fit", () => this.fit()),
    );
    this.room = { width: 0, height: 0 };
    new ResizeObserver(([entry]) => {
      if (!entry.contentRect.width) return;
      this.room = entry.contentRect;
      this.fitted ? this.fit() : this.place();
      // Where the whole would be too small to read, start on a part of it.
      if (this.scale < leastScale) this.zoom(leastScale / this.scale, [0, 0]);
      leastScale = 0;
    }).observe(this.element);
    this.element.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.element.addEventListener("pointerdown", (event) => this.onPress(event));
    this.element.addEventListener("keydown", (event) => this.onKey(event));
  }

  get fitScale() {
    return Math.min(LARGEST_FIT, this.room.width / this.width, this.room.height / this.height);
  }

  fit() {
    this.fitted = true;
    this.scale = this.fitScale;
    this.place();
  }

  /** Zoom about a point of the window; by default, about what the step is working on. */
  zoom(factor, point) {
    const [x, y] = point ?? [this.room.width / 2, this.room.height / 2];
    const scale = Math.max(this.fitScale, Math.min(4, this.scale * factor));
    this.x = x - ((x - this.x) * scale) / this.scale;
    this.y = y - ((y - this.y) * scale) / this.scale;
    this.scale = scale;
    this.fitted = scale === this.fitScale;
    this.place();
    if (!point) this.reveal(this.focus);
  }

  /** Centre what is smaller than the window, and keep what is larger from leaving it. */
  place() {
    const clamp = (at, spare) => (spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, at)));
    this.x = clamp(this.x, this.room.width - this.width * this.scale);
    this.y = clamp(this.y, this.room.height - this.height * this.scale);
    this.content.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
    this.content.style.setProperty("--scale", Math.min(1, this.scale));
    this.element.classList.toggle("distant", this.scale < SMALLEST_WRITTEN);
    this.element.classList.toggle("zoomed", !this.fitted);
    this.tools.classList.toggle("needed", !this.fitted || this.scale < SMALLEST_READABLE);
  }

  /** Pan to a box if it is out of sight. `measure` is called only then, as it may force a layout. */
  reveal(measure) {
    this.focus = measure;
    if (this.fitted || !measure) return;
    const box = measure();
    const along = (at, start, size, room) => {
      const [from, length] = [at + start * this.scale, size * this.scale];
      return from >= 0 && from + length <= room ? at : at - from + (room - length) / 2;
    };
    this.x = along(this.x, box.x, box.width, this.room.width);
    this.y = along(this.y, box.y, box.height, this.room.height);
    this.place();
  }

  /** Over a picture that can be read as it is, the wheel scrolls the page. A pinch sets ctrlKey. */
  onWheel(event) {
    if (!event.ctrlKey && this.fitted && (this.scale >= SMALLEST_READABLE || event.deltaY > 0)) return;
    event.preventDefault();
    const amount = Math.max(-60, Math.min(60, event.deltaY * (event.deltaMode ? 20 : 1)));
    this.zoom(Math.exp(-amount / 200), this.pointer(event));
  }

  /** + and − zoom. The plain arrows step, so W, A, S and D pan. */
  onKey(event) {
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    const [x, y] = { KeyW: [0, 1], KeyA: [1, 0], KeyS: [0, -1], KeyD: [-1, 0] }[event.code] ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (factor) this.zoom(factor);
    if (x === undefined) return;
    [this.x, this.y] = [this.x + (x * this.room.width) / 4, this.y + (y * this.room.height) / 4];
    this.place();
  }

  /** Where the pointer is in the window's own pixels, which a presentation enlarges. */
  pointer({ clientX, clientY }) {
    const { left, top, width } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top].map((length) => (length * this.room.width) / width);
  }

  onPress(press) {
    if (this.fitted || press.button) return;
    const [x, y] = [this.x, this.y].map((at, axis) => at - this.pointer(press)[axis]);
    const drag = new AbortController();
    const move = (event) => {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < 4) return;
      // Capturing the pointer also keeps the end of a drag from counting as a click on an entry.
      this.element.setPointerCapture(press.pointerId);
      [this.x, this.y] = [x, y].map((at, axis) => at + this.pointer(event)[axis]);
      this.place();
    };
    addEventListener("pointermove", move, drag);
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => drag.abort(), drag);
  }
}
