// The results that a teacher has loaded, as a table for each list. They are not kept over a reload.

const OUTCOME_LOOKS = {
  unaided: { sign: "✓", words: "solved without help", role: "best" },
  helped: { sign: "◐", words: "solved after a mistake or a hint", role: "built" },
  shown: { sign: "✗", words: "answer shown", role: "rejected" },
  [NOT_DONE]: { sign: "○", words: NOT_DONE, role: "" },
};
const NO_PROOF = "Results are a student's own record. The answers are in the page and the file can be edited, so it is no proof for marks.";

function outcomeSign(outcome) {
  const { sign, words, role } = OUTCOME_LOOKS[outcome];
  return dress(Object.assign(html("span", "sign", sign), { role: "img", ariaLabel: words }), "", role);
}

class ClassResults {
  constructor(catalogue) {
    Object.assign(this, { catalogue, seen: new Set(), sheets: [], faults: [] });
  }

  /** A sheet has one student's results for one list. Two students may have one name, so sheets are never joined. */
  add(text, file) {
    if (this.seen.has(text + file)) return;
    try {
      const latest = new Map();
      for (const result of readResults(text)) {
        const key = JSON.stringify([result.student, result.list]);
        if (!latest.has(key) || latest.get(key).results.has(result.exercise)) {
          latest.set(key, { student: result.student || `No name (${file})`, list: result.list, results: new Map() });
          this.sheets.push(latest.get(key));
        }
        latest.get(key).results.set(result.exercise, result);
      }
      this.seen.add(text + file);
    } catch (problem) {
      this.refuse(problem, file);
    }
  }

  refuse(problem, file) {
    this.faults.push(`“${file}” was not loaded. ${problem}`);
  }

  get tables() {
    const lists = [...new Set(this.sheets.map(({ list }) => list))];
    const legend = Object.entries(OUTCOME_LOOKS).map(([outcome, { words }]) => html("span", "", outcomeSign(outcome), ` ${words}`));
    return lists.length ? [...lists.flatMap((list) => [html("h3", "", list), this.table(list)]), html("p", "legend", ...legend)] : [];
  }

  table(list) {
    const sheets = this.sheets.filter((sheet) => sheet.list === list).sort((one, other) => one.student.localeCompare(other.student));
    const exercises = [...new Set(sheets.flatMap(({ results }) => [...results.keys()]))];
    const heading = (scope, ...contents) => Object.assign(html("th", "", ...contents), { scope });
    const column = (name) => {
      const { kind, level, number } = partsOf(name);
      return heading("col", kindNamed(kind, this.catalogue)?.label ?? kind, html("small", "", `level ${level}, no. ${number}`));
    };
    const cell = (result) => Object.assign(html("td", "", result ? outcomeSign(result.outcome) : ""), { title: result?.date ?? "" });
    const row = ({ student, results }) => {
      const solved = [...results.values()].filter(({ outcome }) => ["unaided", "helped"].includes(outcome)).length;
      return html("tr", "", heading("row", student), html("td", "", `${solved} of ${results.size}`), ...exercises.map((name) => cell(results.get(name))));
    };
    const table = html("table", "", html("tr", "", heading("col", "Student"), heading("col", "Solved"), ...exercises.map(column)), ...sheets.map(row));
    return Object.assign(html("div", "sheet", table), { tabIndex: 0, role: "group", ariaLabel: `Results of ${list}` });
  }
}
