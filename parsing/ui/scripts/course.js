// The Course page: the list of lessons, or one lesson, as the address says.

const OWN_LESSON_KEY = "parsewalk-own-lesson"; // the text of a lesson that is too big for the address

class CoursePage {
  constructor({ outline, exercises, largest }, requests) {
    Object.assign(this, { outline, exercises, largest, requests, progress: new ProgressStore(), path: location.pathname, turn: 0 });
    this.bar = new Bar();
    this.message = Object.assign(html("p", "lesson-problem"), { role: "alert" });
    this.body = html("div", "course-body");
    this.element = html("div", "course", this.bar.element, this.message, this.body);
    this.listeners = new AbortController();
    addEventListener("keydown", (event) => this.walker?.onKey(event), { signal: this.listeners.signal });
    shared.switches = null;
  }

  start() {
    const query = new URLSearchParams(location.search);
    const screen = Number.parseInt(query.get("screen")) || undefined;
    if (query.has("lesson")) return this.open({ name: query.get("lesson") }, screen);
    if (query.get("own")) return this.open({ token: query.get("own") }, screen);
    const text = query.has("own") && stored(() => sessionStorage, OWN_LESSON_KEY);
    return text ? this.open({ text }, screen) : this.showList();
  }

  stop() {
    this.listeners.abort();
    this.requests.stop();
    this.leaveLesson();
  }

  leaveLesson() {
    this.turn += 1;
    this.walker?.close();
    this.walker = null;
    this.message.replaceChildren();
  }

  /** A link to a lesson, or with no name to the list, which opens without loading the page again. */
  linkTo(name, ...contents) {
    const link = Object.assign(html("a", "", ...contents), { href: name ? `${this.path}?lesson=${name}` : this.path });
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      name ? this.open({ name }) : this.showList();
    };
    return link;
  }

  writeAddress(query) {
    if (location.pathname === this.path) history.replaceState(history.state, "", query ? `${this.path}?${query}` : this.path);
  }

  drawBar(title, middle, ...buttons) {
    const glossary = Object.assign(html("a", "text quiet", "Glossary"), { href: "glossary", target: "_blank" });
    this.bar.row.replaceChildren(html("h1", "", title), middle, ...buttons, glossary, textButton("For teachers", () => this.showCopying(), "quiet"));
  }

  showList() {
    this.leaveLesson();
    this.writeAddress("");
    this.progress.add({});
    this.drawBar("Course", html("p", "caption", "From the first tree to a parser of your own."));
    this.body.replaceChildren(coursePath(this.outline, this.progress.lessons, (...link) => this.linkTo(...link)));
    this.body.querySelector("a").focus({ preventScroll: true });
  }

  /** Have the server replay the lesson with a `name`, or one in a link's `token` or a file's `text`. */
  async open(request, screen) {
    const turn = ++this.turn;
    if (!this.body.firstChild) this.body.append(html("p", "waiting", "Working out the lesson's examples…"));
    this.body.ariaBusy = true;
    const { lesson, query, problem } = await this.requests.ask(request);
    this.body.ariaBusy = false;
    if (turn !== this.turn) return;
    if (problem) {
      if (!this.walker) this.showList();
      return this.message.replaceChildren(isolated(problem));
    }
    this.leaveLesson();
    const { name } = request;
    if (!name && !query) store(() => sessionStorage, OWN_LESSON_KEY, lesson.text);
    Object.assign(this, { name, lesson, query: name ? `lesson=${name}` : query });
    shared.glossary?.add(lesson.terms);
    const begun = this.progress.lessons[name];
    this.walk((screen ?? (begun && !begun.finished ? begun.screen : 1)) - 1);
  }

  walk(index) {
    const walker = (this.walker = new LessonWalker(this.lesson, this.requests, () => this.noteScreen(), () => this.showEnding()));
    this.drawBar(this.lesson.title, walker.progress, Object.assign(this.linkTo("", "All lessons"), { className: "text quiet" }));
    this.body.replaceChildren(walker.element);
    walker.text.focus({ preventScroll: true });
    walker.open(index);
  }

  noteScreen(finished = false) {
    const screen = this.walker.index + 1;
    this.writeAddress(`${this.query ?? "own="}${screen > 1 ? `&screen=${screen}` : ""}`);
    if (this.name) this.progress.reach(this.name, screen, finished);
    this.message.replaceChildren(this.name ? this.progress.problem : "");
  }

  /** What follows a lesson: its exercises, and the next lesson. */
  showEnding() {
    this.noteScreen(true);
    const { index } = this.walker;
    this.leaveLesson();
    const next = this.name && this.outline[this.outline.findIndex(({ name }) => name === this.name) + 1];
    const asButton = (link, kind = "") => Object.assign(link, { className: `text ${kind}` });
    const exercises = this.lesson.practice.filter((kind) => Object.hasOwn(this.exercises, kind)).map((kind) =>
      asButton(Object.assign(html("a", "", this.exercises[kind].label), { href: `practice?${this.exercises[kind].query}` })),
    );
    const terms = this.lesson.terms.map(([name, meaning]) => html("p", "", html("strong", "", name), ": ", meaning));
    const onward = asButton(next ? this.linkTo(next.name, `Next lesson: ${next.title}`) : this.linkTo("", "All lessons"), "primary");
    const whatNext = [html("h2", "", `✓ You have finished “${this.lesson.title}”`), html("p", "", next?.about ?? ""), html("div", "line", textButton("Back", () => this.walk(index)), onward)];
    if (exercises.length) whatNext.push(html("h3", "", "Practise it"), html("div", "line", ...exercises));
    const recap = terms.length ? html("div", "recap", html("h3", "", "The terms of this lesson"), ...terms) : "";
    this.body.replaceChildren(html("div", "ending", html("div", "", ...whatNext), recap));
    this.drawBar(this.lesson.title, html("p", "caption"), Object.assign(this.linkTo("", "All lessons"), { className: "text quiet" }));
    onward.focus();
  }

  showCopying() {
    const { bar, lesson, walker } = this;
    const opener = fileButton("Open a lesson's file", this.largest, (problem) => (bar.status.textContent = problem), (text) => {
      bar.dialog.close();
      this.open({ text }, walker && !this.name ? walker.index + 1 : 1);
    });
    const about = "A lesson is a text file. Download one, change its words and examples in any editor, and open it here. It then has a link that you can give to a class.";
    const save = walker ? [textButton("Download this lesson", () => download(`${this.name ?? "my"}.lesson.toml`, lesson.text))] : [];
    const parts = [html("p", "", about), html("div", "line", ...save, opener)];
    if (walker) {
      const link = `${location.origin}${this.path}?${this.query}`;
      const tooBig = html("p", "", "This lesson is too big for a link. Give your class its file.");
      parts.push(html("h3", "", "The link to this lesson"), ...(this.query ? linkToCopy(link, "It works on any Parsewalk server.", bar) : [tooBig]));
    }
    bar.show("Lessons of your own", ...parts);
  }
}

export default function ({ data: [data], parentElement, setStateValue }) {
  const root = parentElement.querySelector(".parsewalk");
  root.requests ??= new Requests();
  root.requests.update(data.reply, (request) => setStateValue("request", request));
  if (!root.page) {
    root.page = new CoursePage(data, root.requests);
    root.replaceChildren(root.page.element);
    root.page.start();
  }
  return () => {
    root.page?.stop();
    root.page = root.requests = undefined;
  };
}
