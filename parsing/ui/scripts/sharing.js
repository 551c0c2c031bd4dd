// The app's bar: the modes, and the dialogs that share and export. The server makes the files.

class AppBar extends Bar {
  update(data, send) {
    Object.assign(this, { data, send });
    const drawn = JSON.stringify([data.caption, data.how, data.lesson, data.modes, data.mode, data.formats.length, data.switches]);
    if (drawn !== this.drawn) this.redraw();
    this.drawn = drawn;
    const { reply } = data;
    if (!reply || reply.number === this.answered) return;
    this.answered = reply.number;
    if (reply.view) return this.onRecord(reply);
    if (reply.file) download(reply.file, Uint8Array.from(atob(reply.base64), (character) => character.charCodeAt(0)));
    this.status?.replaceChildren(reply.problem ?? `Saved as ${reply.file}.`);
  }

  redraw() {
    const { modes, mode, formats } = this.data;
    const choose = (name) => () => {
      if (this.clicked) this.row.querySelector(":focus")?.blur();
      this.send({ mode: name, ...shared.player?.place });
    };
    const switches = modes.map(([name, label]) => Object.assign(textButton(label, choose(name)), { ariaPressed: name === mode }));
    const extras = [textButton("Share", () => this.share(), "quiet")];
    if (this.data.books.length) extras.unshift(textButton("Book", () => this.chooseBook(), "quiet"));
    if (this.data.lesson) {
      const link = { href: `course?lesson=${this.data.lesson}`, title: "New to this? Take the guided lesson." };
      extras.unshift(Object.assign(html("a", "text quiet", "Lesson"), link));
    }
    if (formats.length) extras.push(textButton("Export", () => showExportDialog(this), "quiet"));
    this.draw(this.data, switches, extras, this.data.plays);
    shared.switches = () => this.switchLists();
    shared.presentation?.drawSwitches();
  }

  /** The lists with which a presentation changes its example, its options and its mode. */
  switchLists() {
    const { switches, modes, mode } = this.data;
    const list = (label, options, chosen, choose) => {
      const element = html("select", "", ...options.map((option) => new Option(isolated(option))));
      element.onchange = () => choose(element.selectedIndex);
      return Object.assign(element, { ariaLabel: label, title: label, selectedIndex: chosen });
    };
    const lists = switches.map(({ label, options, chosen }) => list(label, options, chosen, (option) => this.send({ switch: label, option })));
    if (!modes.length) return lists;
    const chooseMode = (index) => this.send({ mode: modes[index][0], ...shared.player.place });
    return [...lists, list("Mode", modes.map(([, label]) => label), modes.findIndex(([name]) => name === mode), chooseMode)];
  }

  chooseBook() {
    const { chosen } = this.data.switches.find(({ label }) => label === "Book");
    const options = this.data.books.map(([label, effect], option) => {
      const choose = () => {
        this.dialog.close();
        this.send({ switch: "Book", option });
      };
      const button = Object.assign(html("button", "text book", html("strong", "", label), effect), { onclick: choose });
      return Object.assign(button, { ariaPressed: option === chosen });
    });
    const about = "The choice holds on every page, and goes into links and exports.";
    this.open("Whose conventions should the pictures follow?", ...options, html("p", "aside", about));
  }

  explain(how) {
    const { topic, file } = this.data.source;
    const link = Object.assign(html("a", "", file), { href: `source?topic=${topic}`, target: "_blank" });
    super.explain(how, [["The code", html("p", "", "Read it in ", link, ".")]]);
  }

  exporter(label, format, panel = () => "") {
    return textButton(label, () => {
      this.status.textContent = "Making the file…";
      this.send({ format, panel: panel(), number: Math.random(), ...shared.player?.place });
    });
  }

  /** Ask the server for the view as a lecture stores it. */
  askForRecord(onRecord) {
    this.onRecord = onRecord;
    this.status.textContent = "Adding the view…";
    this.send({ record: true, number: Math.random(), ...shared.player?.place });
  }

  share() {
    const opener = fileButton("Open a saved file", this.data.largest, (problem) => (this.status.textContent = problem), (text) => {
      this.dialog.close();
      this.send({ open: text });
    });
    const about = "It holds the inputs, the options and the step, so it works on any Parsewalk server.";
    this.show(
      "Share this view",
      html("h3", "", "As a link"),
      ...(this.data.query ? linkToCopy(address(this.data.query), about, this) : [html("p", "", "These inputs are too big for a link. Save them to a file.")]),
      html("h3", "", "As a file, for inputs of any size"),
      html("div", "line", this.exporter("Save to a file", "view"), opener),
      ...(this.data.plays ? [html("h3", "", "In a lecture"), ...lectureAdder(this)] : []),
    );
  }
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".parsewalk");
  if (!root.bar) root.append((root.bar = new AppBar()).element);
  root.bar.update(data, (request) => setTriggerValue("request", request));
}
