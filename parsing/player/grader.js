// The right answers and the known mistakes come with each question. This only matches them up.

const DECIMAL = String.raw`(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?`;
const TYPED_NUMBER = new RegExp(String.raw`^([-+]?) ?(${DECIMAL})(?: ?/ ?(${DECIMAL}))? ?(%?)$`);

/** Read 0.015, .015, 0,015, 3/200, 1.5e-2, 1.5×10^-2 or 1.5%. Anything else is NaN. */
function readNumber(text) {
  const plain = text.normalize("NFKC").toLowerCase().replace(/[−–]/g, "-").replace(/\s+/g, " ").trim();
  const match = plain.replace(/ ?[×x*·] ?10(?:\^|\*\*|(?=-))/g, "e").match(TYPED_NUMBER);
  if (!match) return NaN;
  const [above, below] = [match[2], match[3] ?? "1"].map((part) => Number(part.replace(",", ".")));
  const value = (match[1] === "-" ? -above : above) / below / (match[4] ? 100 : 1);
  return Number.isFinite(value) ? value : NaN;
}

/**
 * `given` is the typed text, or the labels chosen. A verdict that is `free` is no mistake. That of
 * a mistake has its likely cause as `feedback`, and the `step` that shows it.
 */
function grade([kind, , options, , , , , , fallback, step], given) {
  const verdict = kind === "number" ? gradeNumber(options, given, fallback) : gradeChoice(kind, options, given);
  if (verdict.right || verdict.free) return verdict;
  return { right: false, feedback: verdict.feedback || fallback, step: verdict.step ?? step };
}

function verdictOf([, , feedback, , step], right) {
  return { right, feedback, step };
}

function gradeChoice(kind, options, given) {
  const wrong = options.find(([label, right]) => !right && given.includes(label));
  if (wrong) return verdictOf(wrong, false);
  const chosen = options.filter(([label]) => given.includes(label));
  if (kind === "one") return { right: chosen.length === 1, feedback: chosen[0]?.[2] ?? "" };
  const missed = options.find(([label, right]) => right && !given.includes(label));
  return missed ? verdictOf(missed, false) : { right: true, feedback: "" };
}

function gradeNumber(options, text, fallback) {
  const value = readNumber(text);
  if (Number.isNaN(value)) return { free: true, feedback: "Give one number, such as 0.015, 3/200 or 1.5e-2." };
  const match = options.find(([label, , , slack]) => Math.abs(value - label) <= slack);
  if (match) return verdictOf(match, match[1]);
  const [answer] = options.find(([, right]) => right);
  const [typed, ratio] = [text.trim(), value / answer];
  if (!Number.isInteger(value) && Math.abs(ratio - 1) < 0.05) {
    return { free: true, feedback: "That is close. Check it, and give more digits." };
  }
  const near = (x, y) => Math.abs(x - y) < 0.003;
  const power = Math.round(Math.log10(ratio));
  let lead = `${typed} is too ${value > answer ? "high" : "low"}.`;
  if (near(ratio, -1)) lead = `${typed} has the right size, but the wrong sign.`;
  else if (power && near(Math.log10(ratio), power)) lead = `${typed} has the right digits, but its decimal point has slipped.`;
  return { right: false, feedback: `${lead} ${fallback}` };
}
