/** The steps of a trace, made reversible. */
class Timeline {
  constructor(steps) {
    const state = new Map();
    this.steps = steps.map(([text, line, changes, marks, adds, scene, events]) => {
      const undo = {};
      for (const [key, item] of Object.entries(changes)) {
        undo[key] = state.get(key) ?? null;
        state.set(key, item);
      }
      return { text, line, changes, undo, marks, adds, scene, events };
    });
    this.index = -1;
    this.last = steps.length - 1;
  }

  get step() {
    return this.steps[this.index];
  }

  /** Move to a step, and return the new item of each key that changed on the way. */
  seek(target) {
    const changed = new Map();
    const note = (changes) => {
      for (const key in changes) changed.set(key, changes[key]);
    };
    target = Math.max(0, Math.min(this.last, target));
    while (this.index < target) note(this.steps[++this.index].changes);
    while (this.index > target) note(this.steps[this.index--].undo);
    return changed;
  }

  /** The steps at which each event happens, by heading and name. */
  occurrences() {
    const headings = new Map();
    this.steps.forEach(({ events }, index) => {
      for (const [heading, name] of events) {
        const names = headings.get(heading) ?? headings.set(heading, new Map()).get(heading);
        (names.get(name) ?? names.set(name, []).get(name)).push(index);
      }
    });
    return headings;
  }

  /** The nearest step that adds something, going forwards (1) or backwards (-1). */
  addition(way) {
    let index = this.index + way;
    while (index > 0 && index < this.last && !this.steps[index].adds) index += way;
    return index;
  }
}
