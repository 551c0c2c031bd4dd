// Reads what a student has typed into a cell of a form. It forgives whatever leaves the meaning clear.

const SEPARATOR = /[\s,;:=|()[\]{}×*]/;
const WEIGHT = /^[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+| ?[×x*·] ?10(?:\^|\*\*|(?=-))[-+]?\d+)?(?: ?\/ ?\d+(?:\.\d+)?)? ?%?/i;
const NOTHING = /^(?:-+|—|∅|ø|ε|none|empty|nothing)$/i;
const ELLIPSIS = /^\.{2,}/;

/** Write a text with plain digits, hyphens and spaces. */
function plainly(text) {
  return text.normalize("NFKC").replace(/[\u2066-\u2069]/g, "").replace(/[−–]/g, "-").replace(/[‘’]/g, "'").replace(/\s+/g, " ").trim();
}

/** Finds the names of a form's categories or words in a text, by any of their spellings. */
class NameReader {
  constructor(spellings) {
    const pairs = Object.entries(spellings).flatMap(([name, ways]) => ways.map((way) => ({ name, way: plainly(way) })));
    this.pairs = pairs.filter(({ way }) => way).sort((a, b) => b.way.length - a.way.length);
  }

  /** The longest spelling that the text starts with. Case counts only if it tells two names apart. */
  nameAtStart(text) {
    const ends = (way) => way.length === text.length || SEPARATOR.test(text[way.length]) || ELLIPSIS.test(text.slice(way.length));
    const fitting = this.pairs.filter(({ way }) => text.slice(0, way.length).toLowerCase() === way.toLowerCase() && ends(way));
    if (!fitting.length) return undefined;
    const typed = text.slice(0, fitting[0].way.length);
    const longest = fitting.filter(({ way }) => way.length === typed.length);
    const exact = longest.filter(({ way }) => way === typed);
    return { typed, names: (exact.length ? exact : longest).map(({ name }) => name) };
  }

  /**
   * Cut a text into tokens, each with what was `typed` and the `names` that it may stand for.
   * With `punctuation`, a comma straight after a word, or a bracket at either end, may be a word too.
   */
  tokens(text, { numbers = false, punctuation = false } = {}) {
    const tokens = [];
    let rest = plainly(text);
    if (!punctuation) rest = rest.replace(/^\[(.*)\]$/, "$1");
    while (rest) {
      let token = this.nameAtStart(rest);
      const weight = numbers && WEIGHT.exec(rest)?.[0];
      if (weight && !(token?.typed.length >= weight.length)) token = { typed: weight, names: [], isNumber: true };
      const dots = ELLIPSIS.exec(rest)?.[0];
      if (dots && !(token?.typed.length >= dots.length)) token = { typed: dots, names: [], isEllipsis: true };
      if (!token && !SEPARATOR.test(rest[0])) token = { typed: rest.split(SEPARATOR)[0], names: [] };
      rest = rest.slice(token?.typed.length ?? 1);
      if (token && !punctuation) rest = rest.replace(/^,/, "");
      if (token && (token.names.length || !NOTHING.test(token.typed))) tokens.push(token);
    }
    return tokens;
  }

  /** The entries of a chart's cell, such as "NP 0.3, VP: 1/5". A weight may come first, or end a working. */
  entries(text) {
    const tokens = this.tokens(text, { numbers: true });
    const isWeightFirst = tokens[0]?.isNumber;
    const entries = [];
    let waiting;
    for (const token of tokens) {
      if (!token.isNumber) {
        entries.push({ ...token, weight: waiting });
        waiting = undefined;
      } else if (isWeightFirst) waiting = token.typed;
      else entries.at(-1).weight = token.typed;
    }
    return waiting ? [...entries, { typed: waiting, names: [], isNumber: true }] : entries;
  }
}

/** Leave of a move's name only what tells it from other moves. */
function squeezed(text) {
  return plainly(text).toLowerCase().replace(/→|-+>|=>|::=/g, ">").replace(/[\s\-_:,()[\]'"“”]/g, "");
}

/** Return the labels of the moves that a text may mean, and what it has after the move's name. */
function readMove(text, moves) {
  const typed = squeezed(text);
  const lengths = Object.entries(moves).map(([label, ways]) => {
    const fitting = ways.map(squeezed).filter((way) => typed.startsWith(way));
    return [label, Math.max(0, ...fitting.map((way) => way.length))];
  });
  const longest = Math.max(1, ...lengths.map(([, length]) => length));
  return { labels: lengths.filter(([, length]) => length === longest).map(([label]) => label), rest: typed.slice(longest) };
}
