// A student's progress, which stays in the browser. docs/practice.md gives the format.

const PROGRESS_KEY = "parsewalk-progress";
const PROGRESS_FORMAT = { format: PROGRESS_KEY, version: 2 };
const OUTCOMES = ["unaided", "helped", "shown"]; // from the best down

const today = () => new Date().toISOString().slice(0, 10);

/** The exercises and the lessons of a record. Whatever is wrong with it is thrown, as a sentence. */
function readProgress(record) {
  if (record?.format !== PROGRESS_KEY) throw "This is not a file of Parsewalk's progress.";
  if (record.version > PROGRESS_FORMAT.version) throw "This progress is from a newer Parsewalk.";
  const damaged = (place) => `The progress is damaged at “${place.slice(0, 40)}”.`;
  if (![1, 2].includes(record.version)) throw damaged("version");
  const checked = (entries, isSound) => {
    const bad = Object.entries(entries ?? {}).find(([name, entry]) => !isSound(name, entry));
    if (bad) throw damaged(bad[0]);
    return { ...entries };
  };
  return {
    exercises: checked(record.exercises, (name, entry) => /^[a-z-]+\/\d+\/\d+$/.test(name) && OUTCOMES.includes(entry?.outcome)),
    lessons: checked(record.lessons, (name, entry) => /^[a-z0-9-]+$/.test(name) && Number.isInteger(entry?.screen) && entry.screen > 0),
  };
}

/** What the browser keeps. If it cannot be read or written, `problem` says so, and it is left as it is. */
class ProgressStore {
  constructor() {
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
  }

  /** An exercise keeps its best outcome, and a lesson its furthest screen. */
  merge({ exercises = {}, lessons = {} }) {
    for (const [name, entry] of Object.entries(exercises)) {
      const old = this.exercises[name];
      if (!old || OUTCOMES.indexOf(entry.outcome) < OUTCOMES.indexOf(old.outcome)) this.exercises[name] = entry;
    }
    for (const [name, entry] of Object.entries(lessons)) {
      const old = this.lessons[name];
      if (!old?.finished && (entry.finished || !(entry.screen < old?.screen))) this.lessons[name] = entry;
    }
  }

  /** Note that the student has come to a screen of a lesson, counting from 1. */
  reach(lesson, screen, finished) {
    this.add({ lessons: { [lesson]: { screen, finished, date: today() } } });
  }
}
