// The row over an exercise. It records the outcome, and offers the next thing to do: a suggestion,
// or the next exercise of a teacher's list.

const FINISHED_KEY = "parsewalk-finished-exercise"; // so that a reload does not count as a new attempt
const VERDICTS = { unaided: "✓ Solved.", helped: "✓ Solved with help.", shown: "Finished." };

let finishedBeforeReload = performance.getEntriesByType("navigation")[0]?.type === "reload" && stored(() => sessionStorage, FINISHED_KEY);

class NextStep {
  constructor(root, catalogue) {
    Object.assign(this, { catalogue, progress: (shared.progress ??= new ProgressStore()) });
    this.lists = new ListDialog(this);
    this.message = Object.assign(html("p"), { ariaLive: "polite" });
    // These buttons are made once, so that they keep the keyboard from one exercise to the next.
    this.suggested = textButton("", null, "primary");
    this.next = textButton("Next exercise", null);
    this.listButton = textButton("", () => (this.list ? this.lists.showList(this.list, { current: this.current }) : this.lists.showAll()), "quiet");
    this.row = html("div", "next-step", this.message, html("div", "ways", this.suggested, this.next, this.listButton));
    root.replaceChildren(this.row, this.lists.dialog);
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    this.progress.addEventListener("change", () => this.draw(), { signal });
    this.lists.dialog.addEventListener("close", () => this.draw());
    addEventListener("focus", () => this.progress.add({}), { signal });
  }

  get current() {
    return this.data.exercise;
  }

  /** The list that the student is working through, if it has any exercises. */
  get list() {
    const { followed } = this.lists.store;
    return followed && this.standingIn(followed).exercises.length ? followed : null;
  }

  update(data, send) {
    const before = this.data;
    Object.assign(this, { data, send });
    this.openedAt ??= data.exercise.replace(/\d+$/, ""); // the kind and the level
    if (data.exercise !== before?.exercise || (data.opening !== before.opening && data.session === before.session)) {
      this.setOutcome(finishedBeforeReload?.exercise === data.exercise ? finishedBeforeReload.outcome : null);
      finishedBeforeReload = null;
      // A chart or a table that comes back for another try must not have its answers in it.
      if (data.exercise !== before?.exercise) this.finishedCoach?.forget?.();
      this.finishedCoach = null;
    }
    shared.onFinished = (name, help) => this.finish(name, OUTCOMES[help]);
    data.finished === null ? this.progress.add({}) : shared.onFinished(data.exercise, data.finished);
    if (("list" in data.arrival || "exercises" in data.arrival) && shared.listOpenedIn !== data.session) {
      shared.listOpenedIn = data.session;
      this.lists.showLink(data.arrival);
      this.draw();
    }
  }

  setOutcome(outcome) {
    this.outcome = outcome;
    store(() => sessionStorage, FINISHED_KEY, { exercise: this.current, outcome });
  }

  /** Only the first outcome counts, until the exercise is opened again. */
  finish(name, outcome) {
    if (name !== this.current || this.outcome) return this.progress.add({});
    this.setOutcome(outcome);
    this.finishedCoach = shared.player?.coach;
    this.progress.finish(name, outcome);
    this.row.scrollIntoView({ block: "nearest" });
    // A student who answers by keyboard would have to go back through all the player's buttons.
    const usesKeyboard = shared.player?.element.matches(":focus-visible, :has(:focus-visible)");
    if (usesKeyboard && !shared.presentation) this.row.querySelector(".primary:not([hidden])")?.focus();
  }

  open(name) {
    this.send("exercise", partsOf(name));
  }

  /** A list's `exercises`, those `left`, the `place` of an exercise in it, and the first one left `after` that. */
  standingIn(list, exercise) {
    const exercises = exercisesIn(list.ranges).filter((name) => isOffered(name, this.catalogue));
    const left = exercises.filter((name) => !this.progress.exercises[name]);
    const place = exercises.indexOf(exercise);
    const after = left.find((name) => exercises.indexOf(name) > place) ?? left.find((name) => name !== exercise);
    return { exercises, left, place, after };
  }

  /** The plain next exercise: one of the same kind and level that has not been done. */
  get following() {
    const { kind, level, number } = partsOf(this.current);
    return firstUndone(this.progress.exercises, kind, level, (number % this.catalogue.lastNumber) + 1);
  }

  /** An offer has a `text`, perhaps a `label` and an action to `take`, and the `next` exercise if there is one. */
  listOffer() {
    const { list } = this;
    if (!list) return null;
    const { exercises, left, place, after } = this.standingIn(list, this.current);
    const tally = `${exercises.length - left.length} of ${exercises.length} done`;
    if (place < 0) {
      if (this.outcome || !after) return null;
      return { text: `This exercise is not in the list “${listName(list)}”, where you have ${tally}.`, label: "Go on with the list", take: () => this.open(after), next: this.following };
    }
    if (left.length) return { text: `“${listName(list)}”: you are at number ${place + 1} of the list, with ${tally}.`, next: after };
    return { text: `You have done all of “${listName(list)}”.`, label: "Save the results…", take: () => this.lists.showList(list), next: this.following };
  }

  suggestedOffer() {
    const { current, outcome, following: next } = this;
    const suggestion = suggest(this.progress, this.catalogue, Date.now(), current, Boolean(outcome));
    // A student who has chosen another exercise is not called back to the kind that they left.
    const hasChosen = !current.startsWith(this.openedAt) || Object.keys(this.data.arrival).length > 0;
    if (!suggestion || (!outcome && suggestion.canWait && hasChosen && suggestion.exercise !== current)) {
      return { text: "Finish this exercise, and a suggestion of what to do next appears here.", next };
    }
    const { reason: text, exercise, lesson, isRetry } = suggestion;
    if (lesson) return { text, next, label: `Lesson: ${lesson.title}`, take: () => location.assign(`course?lesson=${lesson.name}&screen=1`) };
    if (outcome ? exercise === next : exercise === current) return { text, next };
    return { text, next, label: `${isRetry ? "Again" : "Go to"}: ${exerciseTitle(exercise, this.catalogue)}`, take: () => this.open(exercise) };
  }

  draw() {
    const { outcome } = this;
    const { text, label, take, next } = this.listOffer() ?? this.suggestedOffer();
    const verdict = VERDICTS[outcome] ?? "";
    const message = html("span", "", html("strong", "", verdict), ` ${text}`);
    if (message.textContent !== this.message.textContent) this.message.replaceChildren(message);
    const hadFocus = this.row.querySelector(":focus");
    Object.assign(this.suggested, { textContent: label ?? "", hidden: !label, onclick: take });
    Object.assign(this.next, { hidden: !next, onclick: () => this.open(next) });
    this.suggested.classList.toggle("primary", Boolean(outcome));
    this.next.classList.toggle("primary", Boolean(outcome) && !label);
    this.listButton.textContent = this.list ? "Show the list" : "Lists";
    this.row.classList.toggle("finished", Boolean(outcome));
    if (hadFocus?.hidden) (next ? this.next : this.listButton).focus();
    this.tellServer();
  }

  /** The server learns only where to go on: the first number not yet done, where that is not 1. */
  tellServer() {
    const { exercises } = this.progress;
    const begun = Object.keys(exercises).map(partsOf).filter(({ number }) => number === 1);
    const numbers = Object.fromEntries(begun.map(({ kind, level }) => [`${kind}/${level}`, partsOf(firstUndone(exercises, kind, level)).number]));
    const told = JSON.stringify([this.data.session, numbers]);
    if (told !== this.told && begun.length) this.send("undone", { numbers, arriving: !this.told });
    this.told = told;
  }
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".parsewalk");
  (root.nextStep ??= new NextStep(root, data.catalogue)).update(data, setTriggerValue);
  return () => {
    root.nextStep?.listeners.abort();
    root.nextStep = undefined;
  };
}
