// A student's progress, which stays in the browser. docs/practice.md gives the format.

const PROGRESS_KEY = "parsewalk-progress";
const PROGRESS_FORMAT = { format: PROGRESS_KEY, version: 2 };
const OUTCOMES = ["unaided", "helped", "shown"]; // from the best down
const LATER_ATTEMPTS_KEPT = 9; // of each exercise, besides the first
const SAME_ATTEMPT = 10 * 60_000; // milliseconds within which the same outcome is not a new attempt

/** The date where the student is. */
function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const isTime = (text) => typeof text === "string" && !Number.isNaN(Date.parse(text));
const byTime = (one, other) => Date.parse(one.time) - Date.parse(other.time);

/** The exercises and the lessons of a record. Whatever is wrong with it is thrown, as a sentence. */
function readProgress(record) {
  if (record?.format !== PROGRESS_KEY) throw "This is not a file of Parsewalk's progress.";
  if (record.version > PROGRESS_FORMAT.version) throw "This progress is from a newer Parsewalk.";
  const damaged = (place) => `The progress is damaged at “${place.slice(0, 40)}”.`;
  if (![1, 2].includes(record.version)) throw damaged("version");
  const checked = (part, isSound) => {
    if (typeof (record[part] ?? {}) !== "object") throw damaged(part);
    const entries = Object.entries(record[part] ?? {});
    const bad = entries.find(([name, entry]) => !isSound(name, entry));
    if (bad) throw damaged(bad[0]);
    return entries;
  };
  const isAttempt = (attempt) => OUTCOMES.includes(attempt?.outcome) && isTime(attempt.time);
  const hasAttempts = ({ attempts }) => record.version === 1 || (Array.isArray(attempts) && attempts.length > 0 && attempts.every(isAttempt));
  const exercises = checked("exercises", (name, entry) => /^[\w-]+\/\d+\/\d+$/.test(name) && OUTCOMES.includes(entry?.outcome) && hasAttempts(entry));
  const lessons = checked("lessons", (name, entry) => /^[a-z0-9-]+$/.test(name) && Number.isInteger(entry?.screen) && entry.screen > 0 && isTime(entry.time));
  return {
    exercises: Object.fromEntries(exercises.map(([name, entry]) => [name, record.version === 1 ? withOneAttempt(entry) : entry])),
    lessons: Object.fromEntries(lessons),
  };
}

/** Version 1 has only the best outcome and its date, which count as one attempt. */
function withOneAttempt({ outcome, date }) {
  return { outcome, date, attempts: [{ outcome, time: new Date(isTime(date) ? date : 0).toISOString() }] };
}

/**
 * What the browser keeps. If it cannot be read or written, `problem` says so, and it is left as it is.
 * Each `add` ends with a "change" event.
 */
class ProgressStore extends EventTarget {
  constructor() {
    super();
    Object.assign(this, { exercises: {}, lessons: {}, problem: "" });
    this.add({});
  }

  get record() {
    return { ...PROGRESS_FORMAT, exercises: this.exercises, lessons: this.lessons };
  }

  /** Add exercises and lessons. The storage is read first, as another tab may have added to it. */
  add(more) {
    this.problem = "";
    try {
      this.merge(readProgress(stored(() => localStorage, PROGRESS_KEY) ?? PROGRESS_FORMAT));
    } catch (problem) {
      this.problem = problem;
    }
    this.merge(more);
    if (!this.problem && !store(() => localStorage, PROGRESS_KEY, this.record)) {
      this.problem = "This browser does not keep progress. Download it before you leave.";
    }
    this.dispatchEvent(new Event("change"));
  }

  /** An exercise keeps its best outcome and its attempts. A lesson keeps its furthest screen, and when it was last finished. */
  merge({ exercises = {}, lessons = {} }) {
    for (const [name, entry] of Object.entries(exercises)) {
      const old = this.exercises[name] ?? entry;
      const { outcome, date } = OUTCOMES.indexOf(entry.outcome) < OUTCOMES.indexOf(old.outcome) ? entry : old;
      const distinct = new Map([...old.attempts, ...entry.attempts].map((attempt) => [`${attempt.time} ${attempt.outcome}`, attempt]));
      const [first, ...later] = [...distinct.values()].sort(byTime);
      this.exercises[name] = { outcome, date, attempts: [first, ...later.slice(-LATER_ATTEMPTS_KEPT)] };
    }
    for (const [name, entry] of Object.entries(lessons)) {
      const old = this.lessons[name];
      const isFurther = old?.finished ? entry.finished && byTime(entry, old) > 0 : entry.finished || !(entry.screen < old?.screen);
      if (isFurther) this.lessons[name] = entry;
    }
  }

  /** Note that the student has finished an exercise. Undoing the last move and making it again adds nothing. */
  finish(exercise, outcome) {
    const last = this.exercises[exercise]?.attempts.at(-1);
    if (last?.outcome === outcome && Date.now() - Date.parse(last.time) < SAME_ATTEMPT) return this.add({});
    this.add({ exercises: { [exercise]: { outcome, date: today(), attempts: [{ outcome, time: new Date().toISOString() }] } } });
  }

  /** Note that the student has come to a screen of a lesson, counting from 1. */
  reach(lesson, screen, finished) {
    this.add({ lessons: { [lesson]: { screen, finished, time: new Date().toISOString() } } });
  }
}
