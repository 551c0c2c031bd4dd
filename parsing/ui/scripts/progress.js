// A student's progress, which stays in the browser. docs/practice.md gives the format.

const KEY = "parsewalk-progress";
const FORMAT = { format: KEY, version: 1 };
const OUTCOMES = ["unaided", "helped", "shown"]; // from the best down
const LEVELS = [1, 2, 3];
const LARGEST = 5_000_000;

/** The exercises of a record. Whatever is wrong with it is thrown, as a sentence. */
function exercisesOf(record) {
  if (record?.format !== KEY) throw "This is not a file of Parsewalk's progress.";
  if (record.version > FORMAT.version) throw "This progress is from a newer Parsewalk.";
  const entries = Object.entries(record.exercises ?? {});
  const bad = entries.find(([name, entry]) => !/^[a-z-]+\/\d+\/\d+$/.test(name) || !OUTCOMES.includes(entry?.outcome));
  if (bad || record.version !== FORMAT.version) throw `The progress is damaged at “${bad?.[0].slice(0, 40) ?? "version"}”.`;
  return Object.fromEntries(entries);
}

class Progress {
  constructor(root) {
    Object.assign(this, { root, exercises: {}, status: Object.assign(html("p"), { role: "status" }) });
  }

  update(data, send) {
    Object.assign(this, { data, send });
    shared.onFinished = (name, help) => this.add({ [name]: { outcome: OUTCOMES[help], date: new Date().toISOString().slice(0, 10) } });
    data.finished === null ? this.add({}) : shared.onFinished(data.exercise, data.finished);
  }

  /** Each exercise keeps its best outcome. The store is read first, as another tab may have added. */
  add(more) {
    try {
      const kept = exercisesOf(stored(() => localStorage, KEY) ?? FORMAT);
      for (const [name, entry] of [...Object.entries(kept), ...Object.entries(more)]) {
        const old = this.exercises[name];
        if (!old || OUTCOMES.indexOf(entry.outcome) < OUTCOMES.indexOf(old.outcome)) this.exercises[name] = entry;
      }
      if (!store(() => localStorage, KEY, this.record)) throw "This browser does not keep progress. Download it before you leave.";
    } catch (problem) {
      this.exercises = { ...more, ...this.exercises };
      this.status.textContent = problem;
    }
    this.draw();
  }

  get record() {
    return { ...FORMAT, exercises: this.exercises };
  }

  load(text) {
    try {
      const exercises = exercisesOf(JSON.parse(text));
      this.status.textContent = `Added what the file holds on ${Object.keys(exercises).length} exercises.`;
      this.add(exercises);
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
      const save = textButton("Download progress", () => download("parsewalk-progress.json", JSON.stringify(this.record, null, 1)));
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
