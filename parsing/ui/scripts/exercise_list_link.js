// A list of exercises as a link. docs/practice.md gives the format.
// A list has a `name` and `ranges`, each of which is written as "cky/1/3" or "cky/1/3-5".

const LIST_VERSION = 1;
const LONGEST_NAME = 80;
const RANGE = /^([\w-]+)\/(\d+)\/(\d+)(?:-(\d+))?$/;

function oneLine(text) {
  return [...text.toWellFormed().replace(/[\s\p{Cc}]+/gu, " ").trim()].slice(0, LONGEST_NAME).join("");
}

function listName(list) {
  return oneLine(list.name) || "Exercises";
}

function readRange(range) {
  const [, kind, level, first, last = first] = range.match(RANGE);
  return { kind, level: Number(level), first: Number(first), last: Number(last) };
}

function writeRange({ kind, level, first, last }) {
  return `${kind}/${level}/${first}${last > first ? `-${last}` : ""}`;
}

function exercisesIn(ranges) {
  return ranges.map(readRange).flatMap(({ kind, level, first, last }) => Array.from({ length: last - first + 1 }, (_, index) => `${kind}/${level}/${first + index}`));
}

/** The fewest ranges that hold these exercises in this order. */
function rangesOf(exercises) {
  const ranges = [];
  for (const { kind, level, number } of exercises.map(partsOf)) {
    const open = ranges.at(-1);
    if (open?.kind === kind && open.level === level && open.last + 1 === number) open.last = number;
    else ranges.push({ kind, level, first: number, last: number });
  }
  return ranges.map(writeRange);
}

/** Add as much of a range to `ranges` as can be added. Return why the rest cannot, or "" if there is no rest. */
function addRange(ranges, range, catalogue) {
  if (!RANGE.test(range)) return "it is not written like cky/1/3 or cky/1/3-5";
  const { kind, level, first, last } = readRange(range);
  if (!kindNamed(kind, catalogue)) return "this Parsewalk has no such kind of exercise";
  if (level < 1 || level > catalogue.levels) return `the levels go from 1 to ${catalogue.levels}`;
  if (first < 1 || last > catalogue.lastNumber) return `the numbers go from 1 to ${catalogue.lastNumber.toLocaleString("en")}`;
  if (last < first) return "its last number is less than its first";
  const taken = exercisesIn(ranges);
  const room = catalogue.longestList - taken.length;
  const wanted = exercisesIn([writeRange({ kind, level, first, last: Math.min(last, first + catalogue.longestList) })]);
  const fresh = wanted.filter((name) => !taken.includes(name));
  ranges.push(...rangesOf(fresh.slice(0, room)));
  if (fresh.length > room) return `a list holds at most ${catalogue.longestList} exercises`;
  return fresh.length < wanted.length ? "a list holds each exercise only once" : "";
}

/** What follows the ? in a list's link. The name comes last, so a link without one has been cut short. */
function writeListQuery(list) {
  // A program that finds links in a text would leave out a full stop or a bracket at the end.
  const escaped = (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  const name = encodeURIComponent(listName(list)).replace(/[!'()*]|[._~-]$/g, escaped).replaceAll("%20", "+");
  return `list=${LIST_VERSION}&exercises=${rangesOf(exercisesIn(list.ranges)).join(",")}&name=${name}`;
}

/** The `list` in a link's parameters, which is null if nothing of it can be used, and the link's `faults`. */
function readListQuery({ list: version = "", exercises = "", name }, catalogue) {
  const faults = [];
  if (!/^[1-9]\d*$/.test(version)) faults.push(`The link's version, “${version.slice(0, 20)}”, is damaged.`);
  else if (version > LIST_VERSION) faults.push(`The link is of version ${version.slice(0, 20)}, and this Parsewalk reads up to ${LIST_VERSION}, so some of it may be missing.`);
  const ranges = [];
  for (const range of exercises.toLowerCase().split(/[,\s]+/).filter(Boolean)) {
    const before = ranges.length;
    const cause = addRange(ranges, range, catalogue);
    if (cause) faults.push(`${ranges.length > before ? "Part of " : ""}“${range.slice(0, 40)}” is left out, because ${cause}.`);
  }
  if (name === undefined) faults.push("The link does not end with the list's name, so it may have been cut short. Ask for it again.");
  if (!ranges.length) faults.push("The link has no exercise that can be opened.");
  return { list: ranges.length ? { name: listName({ name: name ?? "" }), ranges } : null, faults };
}
