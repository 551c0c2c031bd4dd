const MOST_MOVE_BUTTONS = 6;

/** Return the shortest list of choices that leads from a position to a choice which passes a test. */
function routeFrom(positions, start, isEnd) {
  const routes = new Map([[start, []]]);
  for (const [position, route] of routes) {
    for (const choice of position[0].filter(([, , target]) => target !== null)) {
      if (isEnd(choice)) return [...route, choice];
      if (!routes.has(positions[choice[2]])) routes.set(positions[choice[2]], [...route, choice]);
    }
  }
  return undefined;
}

/** Lets the student make the moves. Each is a step that the trace has ready for its position. */
class Driver {
  constructor(player, [needs, positions]) {
    Object.assign(this, { player, needs, positions, desk: new Desk(), moves: [], record: { help: 0 } });
  }

  /** The position at the step in view; undefined after a move that lost the goal. */
  get position() {
    return this.positionAfter(this.player.timeline.index);
  }

  positionAfter(count) {
    return this.moves.slice(0, count).reduce((position, move) => this.positions[position[0][move][2]], this.positions[0]);
  }

  get finished() {
    return !this.desk.onBack && this.position?.[0].length === 0;
  }

  stopsBefore() {
    return false;
  }

  /** A move that is made after going back replaces those that followed. */
  move(choice) {
    const { timeline } = this.player;
    const step = this.position?.[0][choice]?.[1];
    if (!step) return;
    this.moves.splice(timeline.index, Infinity, choice);
    timeline.branch(step);
    this.player.go(timeline.last);
  }

  undo() {
    const { index } = this.player.timeline;
    if (!index) return;
    this.moves.length = index - 1;
    this.player.branch(index - 1, []);
  }

  /** Show the step that would have built what the last move lost, by way of the right moves. */
  look() {
    const { player, desk, positions } = this;
    const made = player.timeline.index - 1;
    const before = this.positionAfter(made);
    const [label, step, , loses] = before[0][this.moves[made]];
    const route = routeFrom(positions, before, ([, [, , changes]]) => loses in changes) ?? routeFrom(positions, before, () => true);
    desk.lookAway("Back to your move", () => {
      desk.comeBack();
      player.branch(made, [step]);
      desk.focus();
    });
    this.helped(2);
    player.branch(made, route.map(([, own]) => own));
    const later = route.length > 1 ? `, ${route.length - 1} ${route.length > 2 ? "moves" : "move"} later` : "";
    desk.say("", `With ${route[0][0]} in place of ${label}, what you lost is built here${later}.`);
  }

  helped(degree) {
    this.record.help = Math.max(degree, this.record.help);
    this.player.changed();
  }

  update() {
    if (this.desk.onBack) return;
    const { position, desk } = this;
    const undo = textButton("Undo", () => this.undo(), position ? "" : "primary");
    undo.ariaDisabled = !this.player.timeline.index;
    if (!position) {
      desk.offer([undo]);
      desk.say("✗ Legal, but the goal is out of reach.", "Undo the move.", "rejected", { follow: () => this.look(), givesAway: true });
    } else if (this.finished) {
      desk.offer([html("strong", "", this.record.help > 1 ? "Finished." : "Solved."), undo]);
      desk.say("✓ The tree is complete,", `after ${this.player.timeline.index} moves.`, "best");
    } else {
      desk.offer([...this.buttons(position), undo], position[3], (last) => this.helped(last ? 2 : 1));
      desk.say();
    }
  }

  /** A few illegal moves stay in their places as dimmed buttons. Many go into a list. */
  buttons([choices, illegal, situation]) {
    const labels = Object.keys(this.needs);
    const index = (label) => choices.findIndex(([own]) => own === label);
    const explain = (label) => this.desk.say("Illegal.", illegal[label] ?? `${this.needs[label]} ${situation}`);
    const act = (label) => {
      if (index(label) < 0) return explain(label);
      this.move(index(label));
      if (!this.position) this.helped(1);
      if (this.finished) this.player.onFinished(this.record.help);
    };
    const button = (label) => Object.assign(textButton(label, () => act(label), "option"), { ariaDisabled: index(label) < 0 });
    if (labels.length <= MOST_MOVE_BUTTONS) return labels.map(button);
    const others = labels.filter((label) => index(label) < 0).map((label) => new Option(isolated(label), label));
    const list = html("select", "", Object.assign(new Option("Why not…"), { hidden: true }), ...others);
    Object.assign(list, { ariaLabel: "Why not this move?", onchange: () => explain(list.value) });
    return [...labels.filter((label) => index(label) >= 0).map(button), list];
  }
}
