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

/** `given` is the typed text, or the labels chosen. A verdict that is `free` is no mistake. */
function grade([kind, , options], given) {
  if (kind === "number") return gradeNumber(options, readNumber(given));
  const wrong = options.find(([label, right]) => !right && given.includes(label));
  if (wrong) return { right: false, feedback: wrong[2] };
  const chosen = options.filter(([label]) => given.includes(label));
  if (kind === "one") return { right: chosen.length === 1, feedback: chosen[0]?.[2] ?? "" };
  const missed = options.find(([label, right]) => right && !given.includes(label));
  return { right: !missed, feedback: missed?.[2] ?? "" };
}

function gradeNumber(options, value) {
  if (Number.isNaN(value)) return { free: true, feedback: "Give one number, such as 0.015, 3/200 or 1.5e-2." };
  const match = options.find(([label, , , slack]) => Math.abs(value - label) <= slack);
  if (match) return { right: match[1], feedback: match[2] };
  const [answer] = options.find(([, right]) => right);
  const ratio = value / answer;
  if (!Number.isInteger(value) && Math.abs(ratio - 1) < 0.05) {
    return { free: true, feedback: "That is close. Check it, and give more digits." };
  }
  const near = (x, y) => Math.abs(x - y) < 0.003;
  if (near(ratio, -1)) return { right: false, feedback: "Check the sign." };
  const shifted = near(Math.log10(ratio), Math.round(Math.log10(ratio)));
  return { right: false, feedback: shifted ? "The digits are right. Check the decimal point." : "" };
}
