// The Practice page's tables of progress, and its list of the exercises that were missed.

const MISSED_SHOWN = 6;

class Progress {
  constructor(root, catalogue) {
    Object.assign(this, { catalogue, store: (shared.progress ??= new ProgressStore()) });
    this.status = Object.assign(html("p"), { role: "status" });
    this.summary = html("p");
    this.missed = html("div", "missed");
    this.tables = html("div", "chapters");
    const save = textButton("Download progress", () => download("parsewalk-progress.json", JSON.stringify(this.store.record, null, 1)));
    const load = fileButton("Load progress", catalogue.largestFile, (problem) => (this.status.textContent = problem), (text) => this.load(text));
    root.replaceChildren(html("div", "progress", html("h2", "", "Your progress"), this.summary, html("div", "line", save, load, this.status), this.missed, this.tables));
    this.listeners = new AbortController();
    this.store.addEventListener("change", () => this.draw(), { signal: this.listeners.signal });
    this.draw();
  }

  load(text) {
    try {
      const loaded = readProgress(JSON.parse(text));
      const [exercises, lessons] = [loaded.exercises, loaded.lessons].map((part) => Object.keys(part).length);
      this.status.textContent = `Added what the file holds on ${counted(exercises, "exercise")}${lessons ? ` and ${counted(lessons, "lesson")}` : ""}.`;
      this.store.add(loaded);
    } catch (problem) {
      if (!(problem instanceof SyntaxError)) this.status.textContent = problem;
      else if (text.includes("parsewalk-results")) this.status.textContent = "This file has the results of a list. Load it under “Lists”.";
      else this.status.textContent = "The file is damaged, or is not one of progress.";
    }
  }

  /** A button that opens an exercise, which is at the top of the page. */
  opener(name, label, kind) {
    const open = () => {
      this.send(partsOf(name));
      document.querySelector("[data-testid=stMain]").scrollTo(0, 0);
    };
    return textButton(label, open, kind);
  }

  draw() {
    const { exercises, problem } = this.store;
    if (problem) this.status.textContent = problem;
    const missed = missedExercises(this.store, this.catalogue, Date.now()).map((exercise) => [exercise.name, this.whenDue(exercise)]);
    // Drawing the same again would take the keyboard from a button.
    const drawn = JSON.stringify([exercises, missed]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    const solved = Object.keys(exercises).filter((name) => exercises[name].outcome !== "shown");
    const unaided = solved.filter((name) => exercises[name].outcome === "unaided").length;
    this.summary.textContent = `Solved: ${solved.length}, of which ${unaided} without a mistake or a hint. This is kept in your browser alone.`;
    this.tables.replaceChildren(...chaptersOf(this.catalogue.kinds).map(([chapter, kinds]) => this.table(chapter, kinds, solved)));
    const items = missed.slice(0, MISSED_SHOWN).map(([name, when]) => html("li", "", this.opener(name, exerciseTitle(name, this.catalogue), "link"), html("span", "", when)));
    if (missed.length > MISSED_SHOWN) items.push(html("li", "", html("span", "", `and ${missed.length - MISSED_SHOWN} more`)));
    this.missed.replaceChildren(html("h3", "", "To try again"), html("ul", "", ...items));
    this.missed.hidden = !missed.length;
  }

  whenDue({ isDue, dueAt, othersToDo }) {
    if (isDue) return "due now";
    const hours = Math.ceil((dueAt - Date.now()) / HOUR);
    const wait = hours > 36 ? counted(Math.round(hours / 24), "day") : counted(hours, "hour");
    return othersToDo < Infinity ? `due after ${counted(othersToDo, "other exercise")}, or in ${wait}` : `due in ${wait}`;
  }

  table(chapter, kinds, solved) {
    const levels = Array.from({ length: this.catalogue.levels }, (_, index) => index + 1);
    const heading = (text, scope) => Object.assign(html("th", "", text), { scope });
    const cell = ({ name, label }, level) => {
      const count = solved.filter((exercise) => exercise.startsWith(`${name}/${level}/`)).length;
      const button = this.opener(firstUndone(this.store.exercises, name, level), count ? `✓ ${count}` : "–");
      button.title = button.ariaLabel = `${label}, level ${level}: ${count} solved. Open the next.`;
      return html("td", "", dress(button, "", count && "best"));
    };
    const rows = kinds.map((kind) => html("tr", "", heading(kind.label, "row"), ...levels.map((level) => cell(kind, level))));
    return html("table", "", html("tr", "", heading(chapter, "col"), ...levels.map((level) => heading(`Level ${level}`, "col"))), ...rows);
  }
}

export default function ({ data: [catalogue], parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".parsewalk");
  root.progress ??= new Progress(root, catalogue);
  root.progress.send = (exercise) => setTriggerValue("exercise", exercise);
  return () => {
    root.progress?.listeners.abort();
    root.progress = undefined;
  };
}
