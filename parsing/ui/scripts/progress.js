// The Practice page's table of progress.

const LEVELS = [1, 2, 3];
const LARGEST = 5_000_000;

class Progress {
  constructor(root) {
    Object.assign(this, { root, store: new ProgressStore(), status: Object.assign(html("p"), { role: "status" }) });
  }

  get exercises() {
    return this.store.exercises;
  }

  update(data, send) {
    Object.assign(this, { data, send });
    shared.onFinished = (name, help) => this.add({ exercises: { [name]: { outcome: OUTCOMES[help], date: today() } } });
    data.finished === null ? this.add({}) : shared.onFinished(data.exercise, data.finished);
  }

  add(more) {
    this.store.add(more);
    if (this.store.problem) this.status.textContent = this.store.problem;
    this.draw();
  }

  load(text) {
    try {
      const loaded = readProgress(JSON.parse(text));
      this.status.textContent = `Added what the file holds on ${Object.keys(loaded.exercises).length} exercises.`;
      this.add(loaded);
    } catch (problem) {
      this.status.textContent = problem instanceof SyntaxError ? "The file is damaged, or is not one of progress." : problem;
    }
  }

  draw() {
    const { kinds } = this.data;
    const solved = Object.keys(this.exercises).filter((name) => this.exercises[name].outcome !== "shown");
    const heading = (text, scope) => Object.assign(html("th", "", text), { scope });
    const cell = (kind, level) => {
      const count = solved.filter((name) => name.startsWith(`${kind}/${level}/`)).length;
      return dress(html("td", "", count ? `✓ ${count}` : "–"), "", count && "best");
    };
    const rows = LEVELS.map((level) => html("tr", "", heading(`Level ${level}`, "row"), ...kinds.map(([kind]) => cell(kind, level))));
    const table = html("table", "", html("tr", "", html("td"), ...kinds.map(([, label]) => heading(label, "col"))), ...rows);
    this.summary ??= html("p");
    this.sheet ??= Object.assign(html("div", "sheet"), { tabIndex: 0, role: "group", ariaLabel: "Exercises solved" });
    const unaided = solved.filter((name) => this.exercises[name].outcome === "unaided").length;
    this.summary.textContent = `Solved: ${solved.length}, of which ${unaided} without a mistake or a hint. This is kept in your browser alone.`;
    this.sheet.replaceChildren(table);
    if (!this.root.firstChild) {
      const save = textButton("Download progress", () => download("parsewalk-progress.json", JSON.stringify(this.store.record, null, 1)));
      const load = fileButton("Load progress", LARGEST, (problem) => (this.status.textContent = problem), (text) => this.load(text));
      this.root.append(html("div", "progress", html("h2", "", "Your progress"), this.summary, this.sheet, html("div", "line", save, load, this.status)));
    }
    this.tellServer();
  }

  /** The server learns only where to go on: the first number not yet done, where that is not 1. */
  tellServer() {
    const next = {};
    for (const series of new Set(Object.keys(this.exercises).map((name) => name.replace(/\/\d+$/, "")))) {
      for (let number = 1; this.exercises[`${series}/${number}`]; ) next[series] = ++number;
    }
    const told = JSON.stringify([this.data.session, next]);
    if (told !== this.told && Object.keys(next).length) this.send({ next, arriving: !this.told });
    this.told = told;
  }
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".parsewalk");
  (root.progress ??= new Progress(root)).update(data, (next) => setTriggerValue("next", next));
}
