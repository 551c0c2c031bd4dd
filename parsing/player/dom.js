// The files of the player are joined in the order given in __init__.py, and share one scope.
// Users' text reaches the page through text nodes alone: nothing here parses markup.

/** What the scripts of one page, which are loaded apart, know of one another. */
const shared = (globalThis.parsewalk ??= {});

const RTL_LETTER = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]";
const RTL_WORD = `${RTL_LETTER}(?:[\\u200c\\u200d'"-]?${RTL_LETTER})*`;
const RTL_RUN = new RegExp(`${RTL_WORD}(?: ${RTL_WORD})*`, "g");

/** Fence right-to-left words in, or an arrow or a number between two would change sides. */
function isolated(child) {
  return typeof child === "string" ? child.replace(RTL_RUN, "\u2067$&\u2069") : child;
}

function html(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.map(isolated));
  return element;
}

function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.map(isolated));
  return element;
}

const ICONS = {
  first: "M5 5h2.5v14H5zM19 5v14L8.5 12z",
  back: "M15.5 4 17.5 6 11.5 12l6 6-2 2-8-8z",
  play: "M7 4v16l13-8z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  forward: "M8.5 4 6.5 6l6 6-6 6 2 2 8-8z",
  addition: "M4 4 2 6l6 6-6 6 2 2 8-8zM17 7h2.5v3.8h3.7v2.4h-3.7V17H17v-3.8h-3.7v-2.4H17z",
  last: "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z",
  again: "M12 4a8 8 0 1 0 7.7 10h-2.6A5.5 5.5 0 1 1 15.9 8.1L13 11h7V4l-2.3 2.3A8 8 0 0 0 12 4z",
  before: "M12 4a8 8 0 1 1-7.7 10h2.6A5.5 5.5 0 1 0 8.1 8.1L11 11H4V4l2.3 2.3A8 8 0 0 1 12 4z",
  in: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  out: "M5 11h14v2H5z",
  fit: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
  larger: "M13 4h7v7l-2.6-2.6-3.7 3.7-1.8-1.8 3.7-3.7zM11 20H4v-7l2.6 2.6 3.7-3.7 1.8 1.8-3.7 3.7z",
  smaller: "M13 11V4l2.6 2.6 3.7-3.7 1.8 1.8-3.7 3.7L20 11zM11 13v7l-2.6-2.6-3.7 3.7-1.8-1.8 3.7-3.7L4 13z",
  hide: "M5 17h14v2.5H5zM12 15 6.5 9.5l1.7-1.7 3.8 3.8 3.8-3.8 1.7 1.7z",
  close: "M6.4 5 12 10.6 17.6 5 19 6.4 13.4 12l5.6 5.6-1.4 1.4-5.6-5.6L6.4 19 5 17.6l5.6-5.6L5 6.4z",
};

function textButton(label, onclick, kind = "") {
  return Object.assign(html("button", `text ${kind}`, label), { onclick });
}

function iconButton(icon, label, onClick) {
  const button = html("button", "icon", svg("svg", { viewBox: "0 0 24 24" }, svg("path")));
  setIcon(button, icon, label);
  button.onclick = onClick;
  return button;
}

function setIcon(button, icon, label) {
  button.querySelector("path").setAttribute("d", ICONS[icon]);
  button.title = button.ariaLabel = label;
}

/** Set the two attributes that the style sheet colours by, if they have changed. */
function dress(element, look, role) {
  for (const [name, value] of [["data-look", look], ["data-role", role]]) {
    if (!value) element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  return element;
}

// A sum is not broken between two lines.
const SUM = /((?<!\S)\S{1,20}(?: [×+−=] \S{1,20}){1,6})/;

function phrases(text) {
  return text.flatMap((phrase) =>
    typeof phrase === "string"
      ? phrase.split(SUM).map((part, index) => (index % 2 ? html("span", "sum", part) : part))
      : dress(html("span", "term", phrase[1]), "", phrase[0]),
  );
}

/** Let the glossary's terms in an element show their meanings. */
function explainTerms(element) {
  shared.glossary?.mark(element);
}

/** A box of text keeps its height, so that the picture never moves. Long texts shrink. */
function fitText(box) {
  const text = box.firstChild;
  for (const size of [85, 70]) {
    if (text.offsetHeight > box.clientHeight) text.style.fontSize = `${size}%`;
  }
}

// Storage can be full or forbidden, and then even asking for it throws.
function stored(storage, key) {
  try {
    return JSON.parse(storage().getItem(key));
  } catch {
    return null;
  }
}

function store(storage, key, value) {
  try {
    storage().setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** "chart/1,4/0" becomes ["chart", "1,4/0"]. */
function splitKey(key) {
  const slash = key.indexOf("/");
  return slash < 0 ? [key, ""] : [key.slice(0, slash), key.slice(slash + 1)];
}
