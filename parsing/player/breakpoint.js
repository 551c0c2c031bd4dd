const ABRIDGED = " The steps leave out part of the work, and uses there are not counted.";

/** Return a trace's events, heading by heading. Under each the used ones come first, by name. */
function eventsOf(uses) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return Object.entries(uses).flatMap(([heading, names]) =>
    Object.entries(names)
      .map(([name, steps]) => ({ heading, name, steps }))
      .sort((a, b) => !a.steps.length - !b.steps.length || compare(a.name, b.name)),
  );
}

/** "Run until": the event that the user chose, such as a rule, and the buttons that go to its steps. */
class Breakpoint {
  constructor(player, { uses, abridged }) {
    Object.assign(this, { player, events: eventsOf(uses), caveat: abridged ? ABRIDGED : "" });
    // The choice outlasts the trace, so that it holds after an edit to the grammar or the sentence.
    this.chosen = this.events.find(({ heading, name }) => heading === shared.runUntil?.heading && name === shared.runUntil.name);
    this.menu = new EventMenu(this.events, this.caveat, (event) => this.choose(event), () => this.closeMenu());
    [this.name, this.count] = [html("span", "name"), html("span", "uses")];
    this.button = Object.assign(html("button", "text", this.name, this.count), { ariaHasPopup: "dialog" });
    this.button.onmousedown = (event) => event.preventDefault(); // or the open menu would close, and open again
    this.button.onclick = () => (this.menu.isOpen ? this.closeMenu() : this.openMenu());
    this.back = iconButton("before", "Back to its previous use (Shift+N)", () => this.run(-1));
    this.on = iconButton("again", "On to its next use (N)", () => this.run(1));
    this.element = Object.assign(html("div", "until", this.button, this.back, this.on), { hidden: !this.events.length });
  }

  /** While a student has questions to answer, what the steps use would give the answers away. */
  get isLocked() {
    const { coach } = this.player;
    return coach instanceof Driver || coach instanceof Filler || Boolean(coach && !coach.finished);
  }

  get event() {
    return this.isLocked ? undefined : this.chosen;
  }

  /** Whether the step in view uses what was chosen. */
  get isHit() {
    return Boolean(this.event?.steps.includes(this.player.timeline.index));
  }

  openMenu() {
    if (this.isLocked || !this.events.length) return;
    this.player.controls.pause();
    this.menu.open(this.chosen);
  }

  closeMenu() {
    this.menu.close();
    this.player.element.focus({ preventScroll: true });
  }

  choose(event) {
    shared.runUntil = this.chosen = event;
    this.closeMenu();
    this.player.go(this.player.timeline.index);
    this.run(1);
  }

  /** Go to the next use (1) or the previous one (-1). After the last comes the first again. */
  run(way) {
    if (!this.event) return;
    const { player } = this;
    const { name, steps } = this.event;
    const { index } = player.timeline;
    if (!steps.length) {
      player.controls.pause();
      player.interject(["No step uses ", ["rejected", name], `.${this.caveat}`], {});
    } else if (way > 0) player.controls.jump(steps.find((step) => step > index) ?? steps[0]);
    else player.controls.jump(steps.findLast((step) => step < index) ?? steps.at(-1));
  }

  /** A step may list many rules in a table and mark none. Return a mark for the chosen one's row. */
  marks() {
    if (!this.isHit) return {};
    const { changes, marks } = this.player.timeline.step;
    const marked = new Set(Object.keys(marks).map((key) => splitKey(key)[0]));
    const row = Object.keys(changes).find((key) => {
      const [panel] = splitKey(key);
      return this.player.panels[panel]?.kind === "Log" && !marked.has(panel) && changes[key]?.[0].includes(this.event.name);
    });
    return row ? { [row]: "built" } : {};
  }

  update() {
    const { event, isLocked } = this;
    this.name.textContent = event ? isolated(event.name) : "Run until…";
    this.count.textContent = event ? this.position(event.steps) : "";
    this.button.ariaDisabled = isLocked;
    this.button.ariaLabel = event ? `Run until ${event.name}: ${this.count.textContent}` : "Run until";
    this.button.title = event ? `${event.heading}: ${event.name} (U)` : "Choose where to stop (U)";
    if (isLocked) this.button.title = "This would give answers away. Answer the questions first.";
    this.back.hidden = this.on.hidden = !event;
    this.back.ariaDisabled = this.on.ariaDisabled = !event?.steps.length;
    this.element.classList.toggle("set", Boolean(event));
    dress(this.count, "", this.isHit ? "built" : "");
  }

  /** Say which use is in view, or else how many there are. */
  position(steps) {
    if (!steps.length) return "no step";
    const place = steps.indexOf(this.player.timeline.index);
    return place < 0 ? `${steps.length} ${steps.length === 1 ? "step" : "steps"}` : `${place + 1} of ${steps.length}`;
  }
}
