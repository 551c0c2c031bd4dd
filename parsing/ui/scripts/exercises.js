// An exercise is named by its kind, its level and its number, as in "cky/2/17".
// A `catalogue` has the kinds, the lessons and the limits; see parsing/ui/practice/progress.py.

function partsOf(name) {
  const [kind, level, number] = name.split("/");
  return { kind, level: Number(level), number: Number(number) };
}

function kindNamed(name, catalogue) {
  return catalogue.kinds.find((kind) => kind.name === name);
}

/** Whether this server can set an exercise. Stored progress may come from another. */
function isOffered(name, catalogue) {
  const { kind, level, number } = partsOf(name);
  return Boolean(kindNamed(kind, catalogue)) && level >= 1 && level <= catalogue.levels && number >= 1 && number <= catalogue.lastNumber;
}

/** The title of an exercise, or of the range from it up to the number `last`. */
function exerciseTitle(name, catalogue, last = partsOf(name).number) {
  const { kind, level, number } = partsOf(name);
  return `${kindNamed(kind, catalogue)?.label ?? kind}, level ${level}, ${last > number ? `exercises ${number} to ${last}` : `exercise ${number}`}`;
}

/** The first exercise of a kind and level that is not among those `done`, from a number on. */
function firstUndone(done, kind, level, number = 1) {
  while (done[`${kind}/${level}/${number}`]) number += 1;
  return `${kind}/${level}/${number}`;
}

/** Each chapter, with its kinds. */
function chaptersOf(kinds) {
  return [...new Set(kinds.map(({ chapter }) => chapter))].map((chapter) => [chapter, kinds.filter((kind) => kind.chapter === chapter)]);
}

/** A list to choose a kind from, with the chapters as its headings. */
function kindSelect(kinds, ariaLabel) {
  const group = ([chapter, own]) => Object.assign(html("optgroup", "", ...own.map(({ name, label }) => new Option(label, name))), { label: chapter });
  const select = Object.assign(html("select", "", ...chaptersOf(kinds).map(group)), { ariaLabel });
  select.onkeydown = (event) => {
    if (event.key.length === 1) event.stopPropagation(); // Streamlit has shortcuts on plain letters
  };
  return select;
}

function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
