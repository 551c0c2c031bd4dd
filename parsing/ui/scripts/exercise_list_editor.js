/** The form in which a teacher puts a list together. Every change is kept at once. */
class ListEditor {
  constructor(dialog, list, current) {
    const { catalogue } = dialog;
    Object.assign(this, { dialog, catalogue, list: structuredClone(list) });
    this.name = Object.assign(lineField("Name of the list", () => this.kind.focus()), { value: list.name, maxLength: LONGEST_NAME });
    this.name.oninput = () => {
      this.list.name = this.name.value;
      this.keep();
    };
    const { kind, level, number } = partsOf(current);
    this.kind = Object.assign(kindSelect(catalogue.kinds, "Kind to add"), { value: kind });
    const levels = Array.from({ length: catalogue.levels }, (_, index) => new Option(`Level ${index + 1}`, index + 1));
    this.level = Object.assign(html("select", "", ...levels), { ariaLabel: "Level to add", value: level });
    this.numbers = Object.assign(lineField("Numbers to add", () => this.add()), { value: number, placeholder: "1-3, 7" });
    this.rows = Object.assign(html("ol", "rows"), { ariaLabel: "Exercises in the list" });
    this.link = html("div", "list-link");
    const adder = html("div", "line adder", this.kind, this.level, html("label", "", "Numbers", this.numbers), textButton("Add", () => this.add()));
    this.parts = [html("div", "line", this.name), adder, this.rows, this.link];
    this.draw();
  }

  add() {
    const typed = this.numbers.value.normalize("NFKC").replace(/\s*(?:[-–—−]|\.\.|to)\s*/g, "-").split(/[,;\s]+/).filter(Boolean);
    if (!typed.length || !typed.every((numbers) => /^\d+(-\d+)?$/.test(numbers))) {
      return this.dialog.say("Type a number such as 7, a range such as 1-3, or several with commas between them.");
    }
    const before = exercisesIn(this.list.ranges).length;
    const faults = typed.flatMap((numbers) => {
      const cause = addRange(this.list.ranges, `${this.kind.value}/${this.level.value}/${numbers}`, this.catalogue);
      return cause ? ` Not all of “${numbers}” could be added, because ${cause}.` : [];
    });
    this.keep(`Added ${counted(exercisesIn(this.list.ranges).length - before, "exercise")}.${faults.join("")}`);
    this.rows.scrollTop = this.rows.scrollHeight;
    this.numbers.select();
  }

  /** Put `ranges` in place of `count` rows from `index` on. Then give the keyboard to a button of the row `focused`. */
  replace(index, count, ranges, focused, label) {
    this.list.ranges.splice(index, count, ...ranges);
    this.keep();
    const buttons = [...(this.rows.children[focused]?.querySelectorAll("button") ?? [])];
    (buttons.find((button) => button.textContent === label) ?? this.numbers).focus();
  }

  keep(message = "") {
    this.list = this.dialog.store.put(this.list);
    this.draw();
    this.dialog.say(message);
  }

  row(range, index) {
    const { ranges } = this.list;
    const exercises = exercisesIn([range]);
    const title = exerciseTitle(exercises[0], this.catalogue, readRange(range).last);
    const button = (label, meaning, onClick) => Object.assign(textButton(label, onClick, "quiet"), { ariaLabel: `${meaning}: ${title}`, title: meaning });
    const mover = (label, meaning, to) => {
      const move = () => ranges[to] && this.replace(Math.min(index, to), 2, to < index ? [range, ranges[to]] : [ranges[to], range], to, label);
      return Object.assign(button(label, meaning, move), { ariaDisabled: !ranges[to] });
    };
    const split = exercises.length > 1 ? button("Split", "Split into single exercises", () => this.replace(index, 1, exercises, index, "Remove")) : "";
    const remove = button("Remove", "Remove", () => this.replace(index, 1, [], Math.min(index, ranges.length - 2), "Remove"));
    return html("li", "", html("span", "title", title), html("span", "actions", split, mover("↑", "Move up", index - 1), mover("↓", "Move down", index + 1), remove));
  }

  draw() {
    const { scrollTop } = this.rows;
    this.rows.replaceChildren(...this.list.ranges.map((range, index) => this.row(range, index)));
    this.rows.scrollTop = scrollTop;
    const count = exercisesIn(this.list.ranges).length;
    const link = `${location.origin}${location.pathname}?${writeListQuery(this.list)}`;
    const about = `The link holds the whole list of ${counted(count, "exercise")}, so it works on any Parsewalk server. A changed list has a new link.`;
    const empty = html("p", "aside", "Add exercises, one by one or as a range such as 1-3. The list's link then appears here.");
    this.link.replaceChildren(...(count ? linkToCopy(link, about, this.dialog) : [empty]));
  }
}
