// Marks a student's chart. The form says what belongs in each cell and what each entry can be built
// from, so that a mistake can be traced to the student's own earlier one.

const ROUNDING = 0.006; // of a weight that is given to three digits

/** Return a mark for each cell: `right`, or else its likely `cause` and the `step` that shows it. */
function markChart(form, typed) {
  const chart = new TypedChart(form, typed);
  const marks = new Map(Object.keys(form.blanks).map((cell) => [cell, chart.mark(cell)]));
  const wrong = [...marks].filter(([, mark]) => !mark.right);
  const firstToGiveAway = Math.min(...wrong.map(([cell]) => form.blanks[cell][3]));
  for (const [, mark] of wrong) mark.givesAway = mark.step >= firstToGiveAway;
  return marks;
}

class TypedChart {
  constructor(form, typed) {
    const reader = new NameReader(form.spellings);
    this.form = form;
    this.entries = new Map(Object.keys(form.blanks).map((cell) => [cell, reader.entries(typed[cell] ?? "")]));
  }

  /** What the form says about a name in a cell, if anything. */
  answer(cell, name) {
    const answers = this.form.blanks[cell][1];
    if (!Object.hasOwn(answers, name)) return {};
    const [right, cause, step, ways, question, optional] = answers[name];
    return { right, cause, step, ways, question, optional };
  }

  written(cell, name) {
    return this.entries.get(cell).filter(({ names }) => names.length === 1 && names[0] === name);
  }

  /** The weight that the student's chart has for an entry: NaN without a number, undefined without the entry. */
  weight([cell, name]) {
    const [entry] = this.written(cell, name);
    if (entry) return readNumber(entry.weight ?? "");
    const { optional, ways } = this.answer(cell, name);
    return optional ? this.bestOf(ways)?.weight : undefined;
  }

  /** The best of the ways whose sources the student's chart has, and the weight that it gives. */
  bestOf(ways = []) {
    let best;
    for (const [rule, own, sources] of ways) {
      const weights = sources.map((source) => this.weight(source));
      if (weights.includes(undefined)) continue;
      const weight = weights.reduce((total, term) => (this.form.combine === "sum" ? total + term : total * term), own);
      if (!best || weight > best.weight) best = { rule, weight, sources };
    }
    return best;
  }

  /** Say how the student's entry differs from the right one, or return "" if it does not. */
  fault([cell, name]) {
    const { right, question, optional } = this.answer(cell, name);
    const [entry] = this.written(cell, name);
    if (!entry) return right && !optional ? `it lacks ${name}` : "";
    if (!right) return `it should not have ${name}`;
    return question && entry.weight && !grade(question, entry.weight).right ? `it has ${entry.weight} for ${name}` : "";
  }

  /** The first of these sources that the student has wrong, looking through those that need not be written. */
  culprit(sources) {
    for (const source of sources) {
      if (this.fault(source)) return source;
      const { optional, right, ways } = this.answer(...source);
      if (!optional || this.written(...source).length) continue;
      const best = this.bestOf(ways);
      const below = (best && this.culprit(best.sources)) || (right && this.culprit(this.rightSources(ways)));
      if (below) return below;
    }
    return undefined;
  }

  rightSources(ways) {
    return ways.filter(([, , sources]) => sources.every((source) => this.answer(...source).right)).flatMap(([, , sources]) => sources);
  }

  /** A problem that follows from the student's mistake in a source, if one of them has a mistake. */
  following(cell, what, sources) {
    const culprit = this.culprit(sources);
    if (!culprit) return undefined;
    const [where, name] = culprit;
    const { step, question } = this.answer(where, name);
    const [entry] = this.written(where, name);
    return {
      cause: `${what} That follows from your own mistake in ${where === cell ? "this cell" : `cell ${this.form.cells[where][4]}`}: ${this.fault(culprit)}.`,
      step: (question && entry ? grade(question, entry.weight).step : step) ?? this.form.blanks[where][4],
      follows: true,
    };
  }

  mark(cell) {
    const [, answers, , , lastStep] = this.form.blanks[cell];
    const missing = Object.keys(answers).filter((name) => answers[name][0] && !answers[name][5] && !this.written(cell, name).length);
    const problems = [
      ...this.entries.get(cell).map((entry) => this.problemWith(cell, entry)),
      ...missing.map((name) => this.whyMissing(cell, name)),
    ].filter(Boolean);
    if (!problems.length) return { right: true };
    // A fresh mistake is worth more to the student than one that was carried over.
    const problem = problems.find(({ follows }) => !follows) ?? problems[0];
    const more = problems.length > 1 ? ` This cell has ${problems.length} mistakes.` : "";
    return { ...problem, right: false, cause: problem.cause + more, step: problem.step ?? lastStep };
  }

  whyMissing(cell, name) {
    const { cause, step, ways } = this.answer(cell, name);
    const lacking = this.bestOf(ways) ? [] : this.rightSources(ways).filter((source) => this.weight(source) === undefined);
    return this.following(cell, "An entry is missing.", lacking) ?? { cause: `An entry is missing. ${cause}`, step };
  }

  problemWith(cell, { typed, names, weight, isNumber }) {
    if (isNumber) return { cause: `The number ${typed} needs a category beside it.` };
    if (!names.length) return { cause: `“${typed}” is not a category of this grammar.` };
    if (new Set(names).size > 1) return { cause: `“${typed}” could be ${names.join(" or ")}, so mind the capitals.` };
    const [name] = names;
    const { right, cause, step, ways, question, optional } = this.answer(cell, name);
    const best = this.bestOf(ways);
    if (!right) {
      const why = cause ?? `No rule for ${name} fits ${this.form.blanks[cell][0]}.`;
      return this.following(cell, `${name} is extra.`, best?.sources ?? []) ?? { cause: `${name} is extra. ${why}`, step };
    }
    if (!question || (optional && !weight)) return undefined;
    if (!weight) return { cause: `${name} is right, but it needs its number too.`, step };
    const verdict = grade(question, weight);
    if (verdict.right) return undefined;
    if (this.written(cell, name).some((twin) => twin.weight && grade(question, twin.weight).right)) {
      return { cause: `${name} is there twice. A cell keeps only the best ${name}, so ${weight} goes.`, step };
    }
    const isConsistent = best && Math.abs(readNumber(weight) - best.weight) <= ROUNDING * Math.abs(best.weight);
    const carried = isConsistent && this.following(cell, `${name} ${weight} is what ${best.rule} gives in your chart.`, [...best.sources, ...this.rightSources(ways)]);
    return carried || { cause: `${name} has the wrong number. ${verdict.feedback}`, step: verdict.step ?? step };
  }
}
