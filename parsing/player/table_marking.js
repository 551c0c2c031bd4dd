// Marks a student's table of moves. It follows the student's own moves through the trace's positions,
// so any moves that reach the goal are right.

const FINAL_WORD = /^(?:-+|—|done|accept(?:ed)?|acc|end|stop|finish(?:ed)?|none)?[.!]?$/i;

/** The names of a table's columns. A cell's key is its row's index and its column, as in "3/stack". */
function columnsOf(form) {
  return [...Object.keys(form.strips), "move", ...(form.arc_heading ? ["arc"] : [])];
}

function explanationOf([text]) {
  return text.map((phrase) => (typeof phrase === "string" ? phrase : phrase[1])).join("");
}

/** Whether typed tokens are these names. A list may be cut short at either end, if some of it is left. */
function isSameList(tokens, names) {
  const kept = tokens.filter(({ isEllipsis }) => !isEllipsis);
  const fitsAt = (start) => start >= 0 && kept.every((token, n) => token.names.includes(names[start + n]));
  if (kept.length === tokens.length) return kept.length === names.length && fitsAt(0);
  if (!kept.length) return false;
  const cut = tokens.findIndex(({ isEllipsis }) => isEllipsis);
  const place = (n) => (n < cut ? n : names.length - kept.length + n);
  return kept.length <= names.length && kept.every((token, n) => token.names.includes(names[place(n)]));
}

/** Say what a typed list lacks and what it has too much, or return "" if only the order differs. */
function differenceOf(tokens, names) {
  const lacking = [...names];
  const extra = tokens.filter((token) => {
    const place = lacking.findIndex((name) => token.names.includes(name));
    if (place >= 0) lacking.splice(place, 1);
    return place < 0 && !token.isEllipsis;
  });
  const parts = extra.length ? [`should not have “${extra.map(({ typed }) => typed).join(" ")}”`] : [];
  if (lacking.length && !tokens.some(({ isEllipsis }) => isEllipsis)) parts.push(`lacks “${lacking.join(" ")}”`);
  return parts.join(" and ");
}

class TableMarker {
  constructor(form, [needs, positions], [, , opening]) {
    Object.assign(this, { form, needs, positions, reader: new NameReader(form.spellings), columns: columnsOf(form) });
    this.strips = Object.keys(form.strips);
    // The items of the strips in each position. A position is listed after one that leads to it.
    this.items = new Map([[positions[0], this.changed({}, opening)]]);
    for (const position of positions) {
      for (const [, step, target] of position[0]) {
        if (target !== null && !this.items.has(positions[target])) this.items.set(positions[target], this.changed(this.items.get(position), step[2]));
      }
    }
  }

  changed(items, changes) {
    return Object.fromEntries(Object.entries({ ...items, ...changes }).filter(([key, item]) => item && this.strips.includes(splitKey(key)[0])));
  }

  /** What a strip holds in a position, or after a choice that is made there. */
  contents(strip, position, choice) {
    const items = this.changed(this.items.get(position), choice?.[1][2] ?? {});
    const slots = Object.keys(items).map(splitKey).filter(([panel]) => panel === strip).map(([, slot]) => slot);
    return slots.sort((a, b) => a - b).map((slot) => items[`${strip}/${slot}`][0][0]);
  }

  holds(text, names) {
    return [false, true].some((punctuation) => isSameList(this.reader.tokens(text, { punctuation }), names));
  }

  shows(row, position, choice) {
    return this.strips.every((strip) => this.holds(row[strip], this.contents(strip, position, choice)));
  }

  isGoal(position) {
    return this.form.goals.includes(this.positions.indexOf(position));
  }

  /**
   * Return a mark for each cell: `right`, or else its likely `cause` and the `route` of choices to the
   * step that shows it. Also return the position of each row, where that is known.
   */
  mark(typed) {
    const used = Object.keys(typed).filter((key) => typed[key].trim());
    const count = Math.max(0, ...used.map((key) => parseInt(key, 10) + 1));
    const rowAt = (index) => Object.fromEntries(this.columns.map((column) => [column, (typed[`${index}/${column}`] ?? "").trim()]));
    const [marks, rowPositions] = [new Map(), []];
    let [position, route, previous, blamed, isSound] = [this.positions[0], [], null, null, true];
    for (let index = 0; index <= count; index++) {
      const row = rowAt(index);
      if (!position && index < count) [position, route] = this.recognise(row) ?? [undefined, route];
      rowPositions[index] = position;
      const isBlank = this.columns.every((column) => !row[column]);
      if (isBlank && (position ? this.isGoal(position) : index === count)) continue;

      let found;
      if (!position) found = { marks: Object.fromEntries(this.columns.map((column) => [column, blamed])) };
      else if (index === count) found = { marks: { [this.columns[0]]: this.unfinished(index, route) } };
      else found = this.markRow(row, position, route, previous, rowAt(index + 1));
      for (const [column, mark] of Object.entries(found.marks)) {
        marks.set(`${index}/${column}`, mark ? { ...mark, right: false, givesAway: mark.givesAway || !isSound } : { right: true });
      }
      isSound &&= !Object.values(found.marks).some(Boolean);
      if (!position) continue;

      const { choice } = found;
      previous = choice?.[2] == null ? null : { index, position, choice, marks: found.marks };
      if (previous) [position, route] = [this.positions[choice[2]], [...route, choice]];
      else {
        const ended = { cause: `The tree was complete in row ${index}, so no row follows it.`, route };
        const { move } = found.marks;
        blamed = move ? { ...move, cause: `This cannot be right after your own mistake in the move of row ${index}. Mend that first.`, follows: true } : ended;
        position = undefined;
      }
    }
    return { marks, rowPositions };
  }

  /** After a wrong move, marking goes on from any row that shows a position on the way to the goal. */
  recognise(row) {
    if (!row.move) return undefined;
    const [start] = this.positions;
    const found = this.positions.find((position) => this.shows(row, position));
    if (!found) return undefined;
    return [found, found === start ? [] : routeFrom(this.positions, start, ([, , target]) => this.positions[target] === found)];
  }

  unfinished(index, route) {
    const cause = index ? `The table stops too early: after ${route.at(-1)[0]} in row ${index - 1}, the tree is not complete.` : "The table is empty. Its first row shows the parser before any move.";
    return { cause, route, givesAway: true };
  }

  /** Return the row's choice, and for each column its problem, or nothing if it is right. */
  markRow(row, position, route, previous, nextRow) {
    const { choice, problem } = this.readChoice(row.move, position, route, nextRow);
    const marks = Object.fromEntries(this.strips.map((strip) => [strip, this.stripProblem(strip, row[strip], position, route, previous, choice)]));
    const isShownWrong = Object.values(marks).some(Boolean);
    marks.move = problem && { ...problem, givesAway: problem.givesAway || isShownWrong };
    if (this.form.arc_heading) marks.arc = this.arcProblem(row.arc, choice, marks.move, route);
    return { choice, marks };
  }

  stripProblem(strip, text, position, route, previous, choice) {
    const names = this.contents(strip, position);
    if (this.holds(text, names)) return undefined;
    const [heading, tokens] = [this.form.strips[strip], this.reader.tokens(text)];
    const difference = differenceOf(tokens, names);
    const problem = { route, givesAway: true, difference };
    const earlier = previous?.marks[strip];
    if (earlier && tokens.length && difference && difference === earlier.difference) {
      const origin = earlier.origin ?? previous.index;
      return { ...problem, route: earlier.route, origin, follows: true, cause: `The ${heading} ${difference}. That follows from your own mistake in row ${origin}.` };
    }
    const unknown = tokens.find((token) => !token.names.length && !token.isEllipsis);
    const rival = previous?.position[0].find((other) => this.holds(text, this.contents(strip, previous.position, other)));
    const isUnchanged = previous && this.holds(text, this.contents(strip, previous.position));
    const last = previous && `${previous.choice[0]} in row ${previous.index}`;
    let why = previous ? `Check what ${last} does.` : "";
    if (!route.length) why = "No move has been made yet.";
    if (unknown) why = `There is no “${unknown.typed}” in this task.`;
    else if (!tokens.length) why = "Nothing is written there.";
    else if (isUnchanged) why = `You left it as it was, but ${last} changes it.`;
    else if (choice && this.holds(text, this.contents(strip, position, choice))) why = `You wrote it as it is after ${choice[0]}. A row shows it before the row's move.`;
    else if (rival) why = `That is what ${rival[0]} would leave, but you chose ${last}.`;
    else if (this.holds(text, names.toReversed())) why = "You wrote it from the wrong end.";
    return { ...problem, cause: `The ${heading} ${difference || "is not in the right order"}. ${why}`.trim() };
  }

  /** Return the choice that a text names, and what is wrong with it, if anything. */
  readChoice(text, position, route, nextRow) {
    const [choices, illegal, situation, hints] = position;
    const good = choices.find(([, , target]) => target !== null);
    const showingGood = { route: good ? [...route, good] : route, givesAway: Boolean(good) };
    if (FINAL_WORD.test(text)) {
      if (this.isGoal(position)) return {};
      return { problem: { cause: `The tree is not complete, so this row needs a move. ${hints[0]}`, ...showingGood } };
    }
    if (!choices.length) return { problem: { cause: `The tree is complete, so “${text}” is one move too many.`, route } };
    const { labels, rest } = readMove(text, this.form.moves);
    let meant = choices.filter(([label]) => labels.includes(label));
    // The next row may tell which of several moves was meant.
    if (meant.length > 1 && meant.some((choice) => this.shows(nextRow, position, choice))) meant = meant.filter((choice) => this.shows(nextRow, position, choice));
    const [choice] = meant;
    const known = Object.keys(this.form.moves);
    const unreadable = { cause: `“${text}” is not one of the moves. Write one such as ${known.slice(0, 4).join(", ")}.`, ...showingGood };
    if (!labels.length || (rest && !choice?.[4] && (choice || labels.length > 1 || rest.includes(">")))) return { problem: unreadable };
    if (meant.length > 1) return { problem: { cause: `“${text}” could mean ${meant.map(([label]) => label).join(" or ")}. Say which.`, ...showingGood } };
    if (!choice) {
      const [label] = labels;
      const why = labels.length > 1 ? `No such move can be made here. ${situation}` : `That move is illegal here. ${illegal[label] ?? `${this.needs[label]} ${situation}`}`;
      return { problem: { cause: why, route } };
    }
    const [label, step, target, , detail] = choice;
    if (target === null) return { choice, problem: { cause: explanationOf(step), route: [...route, choice] } };
    const details = [detail, ...(Object.hasOwn(this.form.spellings, detail) ? this.form.spellings[detail] : [])].map(squeezed);
    if (!rest || details.includes(rest)) return { choice };
    return { choice, problem: { cause: `${label} is right, but here it goes with “${detail}”, and you wrote “${text}”.`, route: [...route, choice], givesAway: true } };
  }

  arcProblem(text, choice, moveProblem, route) {
    const isBlank = FINAL_WORD.test(text) || NOTHING.test(text);
    const [label, , target, , detail, arc = []] = choice ?? [];
    if (moveProblem && target == null) {
      return isBlank && !arc.length ? undefined : { ...moveProblem, cause: "The arc depends on this row's move, which is wrong. Mend that first.", follows: true };
    }
    const problem = (cause) => ({ cause, route: choice ? [...route, choice] : route, givesAway: true });
    if (!arc.length) return isBlank ? undefined : problem(`${label ?? "A row without a move"} adds no arc, so “${text}” does not belong here.`);
    if (isBlank) return problem(`${label} adds an arc, and this cell does not say which.`);

    const pointsLeft = /←|<-|<=/.test(text);
    const ends = pointsLeft ? arc.toReversed() : arc;
    const words = plainly(text).replace(/^\((.*)\)$/, "$1").replace(/[←→]|<[-=]+|[-=]+>/g, " ");
    // The label may stand anywhere, and may be spelt like one of the words.
    const places = [...Array(words.length).keys()].filter((at) => detail && words.slice(at, at + detail.length).toLowerCase() === detail.toLowerCase());
    const texts = [words, ...places.map((at) => `${words.slice(0, at)} ${words.slice(at + detail.length)}`)];
    const readings = [false, true].flatMap((punctuation) => texts.map((own) => this.reader.tokens(own, { punctuation })));
    if (readings.some((tokens) => isSameList(tokens, ends))) return undefined;
    if (readings.some((tokens) => isSameList(tokens, ends.toReversed()))) {
      return problem(`The arc points the wrong way: ${label} makes “${arc[0]}” the head of “${arc[1]}”.`);
    }
    return problem(`The arc ${differenceOf(readings[texts.length - 1], ends) || "cannot be read"}. Check which two words ${label} links in this row.`);
  }

  /** The hints for a row whose position is known. The last is the answer. */
  hints(position) {
    const [choices, , , hints] = position;
    const lists = this.strips.map((strip) => `the ${this.form.strips[strip]} is [${this.contents(strip, position).join(" ")}]`).join(" and ");
    if (this.isGoal(position)) return ["The tree is complete, so this row needs no move.", `Here ${lists}.`];
    const [label, , , , , arc] = choices.find(([, , target]) => target !== null);
    return [...hints.slice(0, -1), `Here ${lists}. Take ${label}${arc.length ? `, which adds ${arc.join(" → ")}` : ""}.`];
  }
}
