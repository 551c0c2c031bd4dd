// What a student should do next, worked out from the progress alone. docs/practice.md gives the rules.
// A suggestion has a `reason`, and names an `exercise` or a `lesson`.

const HOUR = 3_600_000;
const HOURS_TO_WAIT = [12, 24, 72]; // after the first, the second and any further miss of an exercise
const EXERCISES_BETWEEN = 3; // that many others also end the first wait

const isMiss = ({ outcome }) => outcome !== "unaided";

/** All attempts at exercises that this server can set, from the oldest on. */
function attemptsInOrder(progress, catalogue) {
  const offered = Object.entries(progress.exercises).filter(([name]) => isOffered(name, catalogue));
  return offered.flatMap(([name, { attempts }]) => attempts.map((attempt, index) => ({ ...attempt, ...partsOf(name), name, isFirst: !index }))).sort(byTime);
}

/** The exercises whose last attempt was a miss, in the order in which they come back. */
function missedExercises(progress, catalogue, now) {
  const later = new Set();
  const missed = [];
  for (const { name, outcome, time } of attemptsInOrder(progress, catalogue).reverse()) {
    if (!later.has(name) && isMiss({ outcome })) {
      const misses = progress.exercises[name].attempts.filter(isMiss).length;
      const dueAt = Date.parse(time) + HOUR * HOURS_TO_WAIT[Math.min(misses, HOURS_TO_WAIT.length) - 1];
      const othersToDo = misses === 1 ? EXERCISES_BETWEEN - later.size : Infinity;
      missed.unshift({ name, outcome, dueAt, othersToDo, isDue: dueAt <= now || othersToDo <= 0 });
    }
    later.add(name);
  }
  return missed.sort((one, other) => other.isDue - one.isDue || one.dueAt - other.dueAt);
}

function suggestRetry(progress, catalogue, now, current) {
  const due = missedExercises(progress, catalogue, now).filter(({ isDue }) => isDue);
  const missed = due.find(({ name }) => name === current) ?? due[0];
  if (!missed) return null;
  const what = missed.outcome === "shown" ? "asked for an answer" : "made a mistake or took a hint";
  const reason = missed.name === current ? `You ${what} here last time, so try it again without help.` : `An earlier exercise, in which you ${what}, is due for another try.`;
  return { exercise: missed.name, isRetry: true, reason };
}

/** The exercises of a lesson, if finishing it is the last thing that the student did. */
function suggestAfterLesson(progress, catalogue, attempts, current) {
  const finished = catalogue.lessons.filter(({ name }) => progress.lessons[name]?.finished).map((lesson) => ({ ...lesson, ...progress.lessons[lesson.name] }));
  const lesson = finished.filter(({ practice }) => practice.some((kind) => kindNamed(kind, catalogue))).sort(byTime).at(-1);
  if (!lesson || (attempts.length && byTime(lesson, attempts.at(-1)) <= 0)) return null;
  const kind = lesson.practice.find((name) => name === partsOf(current).kind) ?? lesson.practice.find((name) => kindNamed(name, catalogue));
  const level = attempts.findLast((attempt) => attempt.kind === kind)?.level ?? 1;
  return { exercise: firstUndone(progress.exercises, kind, level), reason: `You have finished the lesson “${lesson.title}”, so practise it now.` };
}

/**
 * Another level, a lesson or another kind, if the last two new exercises of the latest kind call for one.
 * `firsts` has only first attempts, because a second one says little about the level.
 */
function suggestChange(progress, catalogue, firsts) {
  const last = firsts.at(-1);
  const before = firsts.findLast((attempt) => attempt !== last && attempt.kind === last.kind);
  if (!before || before.level !== last.level || isMiss(before) !== isMiss(last)) return null;
  const { kind, level } = last;
  const at = (otherLevel) => firstUndone(progress.exercises, kind, otherLevel);
  if (!isMiss(last)) {
    if (level < catalogue.levels) return { exercise: at(level + 1), reason: `You solved two in a row at level ${level} without help, so go up a level.` };
    return suggestNextKind(progress, catalogue, firsts, kind);
  }
  if (level > 1) return { exercise: at(level - 1), reason: `You needed help twice in a row at level ${level}, so try the level below.` };
  const lesson = catalogue.lessons.find(({ name }) => name === kindNamed(kind, catalogue).lesson);
  const taken = progress.lessons[lesson?.name];
  if (!lesson || (taken?.finished && byTime(taken, before) > 0)) return null;
  return { lesson, reason: "You needed help twice in a row, and the lesson explains this step by step." };
}

/** The next kind in the course that has not been solved unaided at the top level. */
function suggestNextKind(progress, catalogue, firsts, kind) {
  const place = catalogue.kinds.findIndex(({ name }) => name === kind);
  const isMastered = ({ name }) => firsts.some((attempt) => attempt.kind === name && attempt.level === catalogue.levels && !isMiss(attempt));
  const next = [...catalogue.kinds.slice(place + 1), ...catalogue.kinds.slice(0, place)].find((other) => !isMastered(other));
  if (!next) return null;
  const level = firsts.findLast((attempt) => attempt.kind === next.name)?.level ?? 1;
  return { exercise: firstUndone(progress.exercises, next.name, level), reason: "You solved two in a row at the top level without help, so go on through the course." };
}

function suggestMore(progress, catalogue, last) {
  const exercise = firstUndone(progress.exercises, last.kind, last.level, (last.number % catalogue.lastNumber) + 1);
  if (isMiss(last)) return { exercise, reason: `You needed help with the last new exercise, so try another at level ${last.level}.` };
  return { exercise, reason: last.level < catalogue.levels ? "Solve one more without help, and you are ready for the next level." : "Try another at the top level, to be sure of it." };
}

/**
 * The next thing for a student who is at the exercise `current`, or null for one who has done nothing.
 * A suggestion that `canWait` only goes on with the kind that was last worked on.
 */
function suggest(progress, catalogue, now, current, isFinished) {
  const attempts = attemptsInOrder(progress, catalogue);
  const afterLesson = suggestAfterLesson(progress, catalogue, attempts, current);
  if (afterLesson || !attempts.length) return afterLesson;
  const firsts = attempts.filter(({ isFirst }) => isFirst);
  const change = suggestChange(progress, catalogue, firsts);
  if (change && isFinished && attempts.at(-1).isFirst) return change;
  return suggestRetry(progress, catalogue, now, current) ?? { ...(change ?? suggestMore(progress, catalogue, firsts.at(-1))), canWait: true };
}
