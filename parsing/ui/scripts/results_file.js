// A student's results for a list, as a CSV file with a row for each exercise. docs/practice.md gives the format.

const RESULTS_VERSION = 1;
const RESULTS_COLUMNS = ["student", "list", "kind", "level", "number", "outcome", "date", "attempts", "first outcome", "format"];
const NEEDED_COLUMNS = ["student", "list", "kind", "level", "number", "outcome", "format"];
const NOT_DONE = "not done";

// A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first.
// In many countries it also starts a new cell at a semicolon.
const FORMULA = /(^|;)(?=['"\s]*[=+\-@＝＋－＠])/g;
const GUARDED_FORMULA = /(^|;)'(?=['"\s]*[=+\-@＝＋－＠])/g;

function csvCell(value) {
  const text = oneLine(String(value)).replace(FORMULA, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function writeResults(list, student, done) {
  const rows = exercisesIn(list.ranges).map((name) => {
    const { kind, level, number } = partsOf(name);
    const { outcome = NOT_DONE, date = "", attempts = [] } = done[name] ?? {};
    return [student, listName(list), kind, level, number, outcome, date, attempts.length, attempts[0]?.outcome ?? "", `parsewalk-results ${RESULTS_VERSION}`];
  });
  // Without the byte order mark, Excel would not read the names as UTF-8.
  return `\ufeff${[RESULTS_COLUMNS, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
}

function csvRows(text, separator) {
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${separator}\\r\\n]*))(${separator}|\\r*\\n|\\r|$)`, "g");
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== separator) rows.push([]);
  }
  return rows;
}

/**
 * The results in a file, which a spreadsheet may have saved again or joined to others.
 * Whatever is wrong with it is thrown, as a sentence.
 */
function readResults(text) {
  const headings = (row) => row.map((cell) => cell.toLowerCase().replace(/[\s_-]+/g, " "));
  const isHeader = (row) => headings(row).includes("outcome") && headings(row).includes("kind");
  const rows = [",", ";", "\t"].map((separator) => csvRows(text, separator)).find((found) => found.some(isHeader));
  if (!rows && text.includes(PROGRESS_KEY)) throw "It has a student's whole progress. Ask for the file from “Save results”.";
  if (!rows) throw "It is not a file of results: no row has the headings “kind” and “outcome”. A spreadsheet must save it as CSV.";
  const results = [];
  let columns = null;
  for (const [index, row] of rows.entries()) {
    if (isHeader(row)) {
      columns = headings(row);
      const missing = NEEDED_COLUMNS.find((name) => !columns.includes(name));
      if (missing) throw `It lacks the column “${missing}”.`;
    } else if (columns && row.some(Boolean)) {
      results.push(readResult((name) => (row[columns.indexOf(name)] ?? "").replace(GUARDED_FORMULA, "$1"), index + 1));
    }
  }
  if (!results.length) throw "It has no rows under its headings.";
  return results;
}

function readResult(cell, rowNumber) {
  const checked = (column, pattern) => {
    const found = cell(column).toLowerCase().replace(/\s+/g, " ").match(pattern);
    if (!found) throw `Row ${rowNumber} has ${cell(column) ? `“${cell(column).slice(0, 40)}”` : "nothing"} as its ${column}.`;
    return found[1];
  };
  if (checked("format", /^parsewalk-results ([1-9]\d*)$/) > RESULTS_VERSION) throw "It is from a newer Parsewalk.";
  const whole = (column) => Number(checked(column, /^([1-9]\d*)(?:[.,]0{1,2})?$/));
  return {
    student: cell("student"),
    list: cell("list"),
    exercise: `${checked("kind", /^([\w-]+)$/)}/${whole("level")}/${whole("number")}`,
    outcome: checked("outcome", new RegExp(`^(${[...OUTCOMES, NOT_DONE].join("|")})$`)),
    date: cell("date"), // only ever shown, so it may be spelled in any way
  };
}
