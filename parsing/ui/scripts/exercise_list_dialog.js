// The dialog for lists of exercises. It shows all the lists, one list, the editor, or a class's results.

const FAULTS_SHOWN = 5;

function faultBox(faults) {
  const lines = faults.length > FAULTS_SHOWN ? [...faults.slice(0, FAULTS_SHOWN - 1), `There are ${faults.length - FAULTS_SHOWN + 1} more faults.`] : faults;
  return lines.length ? [dress(Object.assign(html("div", "faults", ...lines.map((line) => html("p", "", line))), { role: "alert" }), "", "rejected")] : [];
}

class ListDialog extends Bar {
  /** `page` has the `catalogue`, the `progress` and the `current` exercise, and can `open` another. */
  constructor(page) {
    super();
    Object.assign(this, { page, catalogue: page.catalogue, store: (shared.exerciseLists ??= new ListStore()), results: new ClassResults(page.catalogue) });
    // The player behind the dialog must not step, nor Streamlit take a letter for a shortcut.
    this.dialog.addEventListener("keydown", (event) => event.stopPropagation());
  }

  say(...message) {
    this.status.replaceChildren(...message.map(isolated), this.store.problem && ` ${this.store.problem}`);
  }

  /** Show one of the dialog's screens, with the keyboard on its first field or main button. */
  turnTo(title, focused, ...body) {
    this.show(title, ...body);
    this.say();
    focused.focus();
  }

  get back() {
    return textButton("All lists", () => this.showAll());
  }

  showAll(faults = []) {
    this.store.read();
    const row = (list) => {
      const action = (label, onClick) => Object.assign(textButton(label, onClick, "quiet"), { ariaLabel: `${label}: ${listName(list)}` });
      const { exercises, left } = this.page.standingIn(list);
      const title = html("span", "title", listName(list), html("small", "", exercises.length ? `${exercises.length - left.length} of ${exercises.length} done` : "empty"));
      const open = exercises.length ? action("Open", () => this.showList(list)) : "";
      return html("li", "", title, html("span", "actions", open, action("Edit or share", () => this.showEditor(list)), action("Remove", () => this.remove(list))));
    };
    const about = "A teacher puts exercises in a list, and gives the class its link. Each student works through it, and can save the results as a file.";
    const create = textButton("New list", () => this.showEditor({ name: "", ranges: [] }), "primary");
    const rows = html("ul", "rows", ...this.store.lists.map(row));
    this.turnTo("Lists of exercises", create, ...faultBox(faults), html("p", "", about), rows, html("div", "line", create, textButton("Students' results", () => this.showResults())));
  }

  remove(list) {
    this.store.remove(list.id);
    this.showAll();
    const undo = () => {
      this.store.put(list);
      this.showAll();
    };
    this.say(`Removed “${listName(list)}”. `, textButton("Undo", undo, "quiet"));
  }

  showEditor(list) {
    const editor = new ListEditor(this, list, this.page.current);
    const preview = () => (editor.list.ranges.length ? this.showList(editor.list) : this.say("The list has no exercises yet."));
    this.turnTo("Edit the list", editor.name, ...editor.parts, html("div", "line", this.back, textButton("Open it as a student", preview)));
  }

  /** Open the list in a link's parameters, and follow it. */
  showLink(query) {
    const { list, faults } = readListQuery(query, this.catalogue);
    if (!list) return this.showAll(faults);
    const kept = this.store.receive(list);
    this.store.follow(kept.id);
    this.showList(kept, { faults });
  }

  /** `current` is the exercise that the student is at, if they are working through this list. */
  showList(list, { current, faults = [] } = {}) {
    const { progress } = this.page;
    const { exercises, left, after } = this.page.standingIn(list, current);
    const next = left.includes(current) ? current : after;
    const open = (name) => {
      this.store.follow(list.id);
      this.dialog.close();
      if (name !== this.page.current || this.page.outcome) this.page.open(name);
    };
    const row = (name, index) => {
      const { outcome = NOT_DONE } = progress.exercises[name] ?? {};
      const title = html("span", "title", `${index + 1}. ${exerciseTitle(name, this.catalogue)}`);
      const button = html("button", "", outcomeSign(outcome), title, Object.assign(html("small", "", OUTCOME_LOOKS[outcome].words), { ariaHidden: true }));
      return html("li", "", Object.assign(button, { onclick: () => open(name), ariaCurrent: name === current ? "step" : null }));
    };
    const leave = () => {
      this.store.follow(null);
      this.dialog.close();
    };
    const start = next && textButton(left.length < exercises.length || next === current ? "Go on" : "Start", () => open(next), "primary");
    const tally = html("p", "tally", `${exercises.length - left.length} of ${exercises.length} done. This browser keeps your place.`);
    const rows = Object.assign(html("ol", "rows", ...exercises.map(row)), { ariaLabel: "Exercises in the list" });
    const student = Object.assign(lineField("Your name, if you like", () => this.saveResults(list)), { value: this.store.student, maxLength: LONGEST_NAME });
    student.oninput = () => this.store.change(() => (this.store.student = student.value));
    const saving = html("div", "line", student, textButton("Save results", () => this.saveResults(list), start ? "" : "primary"));
    const ways = html("div", "line", this.back, list.id === this.store.followedId ? textButton("Leave this list", leave) : "");
    this.turnTo(listName(list), start ?? student, ...faultBox(faults), html("div", "line", start ?? "", tally), rows, saving, html("p", "aside", NO_PROOF), ways);
    rows.scrollTop = (rows.children[exercises.indexOf(next)]?.offsetTop ?? 0) - rows.clientHeight / 2;
  }

  saveResults(list) {
    const { progress } = this.page;
    progress.add({});
    const words = `${listName(list)} ${this.store.student}`.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    const file = `${[...words.slice(0, 10), "results"].join("-")}.csv`;
    download(file, writeResults(list, this.store.student, progress.exercises));
    this.say(`Saved as ${file}.`);
  }

  showResults() {
    const { results } = this;
    const shown = html("div", "results", ...results.tables);
    const redrawing = (take) => (text, file) => {
      take.call(results, text, file);
      shown.replaceChildren(...faultBox(results.faults), ...results.tables);
    };
    const loader = fileButton("Load results", this.catalogue.largestFile, redrawing(results.refuse), redrawing(results.add), true);
    loader.addEventListener("change", () => (results.faults = []), true);
    const about = "Load the files that your students saved, as many as you like. They stay on this computer. A spreadsheet opens them too.";
    this.turnTo("Students' results", loader.firstChild, html("p", "", about), html("div", "line", this.back, loader), shown, html("p", "aside", NO_PROOF));
  }
}
