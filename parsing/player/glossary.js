const NOT_EXPLAINED = "a, button, code, pre, label, option, h1, h2, h3, .term, .glossed";
const QUOTATION = "“[^”]*”"; // the user's own words, which are no terms
const TIP_STYLE = `position: fixed; inset: auto; box-sizing: border-box; width: max-content; max-width: min(400px, 100vw - 16px); margin: 0;
  padding: 8px 12px; border: 1px solid light-dark(#20507e, #8fc1f0); border-radius: 8px; font-size: 17px; line-height: 1.35;
  background: light-dark(#ffffff, #232b38); color: light-dark(#1b2230, #eceff4); box-shadow: 0 4px 14px rgb(0 0 0 / 0.25);`;

/** A term in capitals, such as TAG, is one only when it is written so. Any other may be in any case. */
function keyOfTerm(form) {
  return form === form.toUpperCase() ? form : form.toLowerCase();
}

/** Finds the glossary's terms in a text, and shows a term's meaning on hover or focus. */
class Glossary {
  constructor(terms) {
    this.entries = new Map(); // by the key of each spelling
    this.add(terms);
    this.tip = Object.assign(html("div", "glossary-tip"), { role: "tooltip", popover: "manual", style: TIP_STYLE });
    this.tip.onpointerleave = () => this.hide();
    document.body.append(this.tip);
    addEventListener("keydown", (event) => this.onKey(event), true);
    addEventListener("pointerdown", () => this.hide(), true);
    addEventListener("scroll", () => (this.term?.matches(":focus") ? this.place() : this.hide()), true);
  }

  /** Each term is a name, a meaning and its other spellings. A later one replaces an earlier. */
  add(terms) {
    for (const [name, meaning, forms] of terms) {
      for (const form of [name, ...forms]) this.entries.set(keyOfTerm(form), { name, meaning });
    }
    const longestFirst = [...this.entries.keys()].sort((a, b) => b.length - a.length);
    const spellings = longestFirst.map((form) => form.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|");
    this.pattern = new RegExp(`${QUOTATION}|(?<![\\p{L}\\p{N}_-])(${spellings || "(?!)"})(?:e?s)?(?![\\p{L}\\p{N}_-])`, "giu");
  }

  /** Mark the first mention of each term inside an element. */
  mark(element) {
    if (this.term && !this.term.isConnected) this.hide();
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) if (!walker.currentNode.parentElement.closest(NOT_EXPLAINED)) texts.push(walker.currentNode);
    const seen = new Set();
    for (const text of texts) {
      const parts = [];
      let done = 0;
      for (const { 0: words, 1: form, index } of text.data.matchAll(this.pattern)) {
        const entry = form && (this.entries.get(form) ?? this.entries.get(form.toLowerCase()));
        if (!entry || seen.has(entry.name)) continue;
        seen.add(entry.name);
        parts.push(text.data.slice(done, index), this.explained(words, entry));
        done = index + words.length;
      }
      if (parts.length) text.replaceWith(...parts, text.data.slice(done));
    }
  }

  explained(words, entry) {
    const term = Object.assign(html("span", "glossed", words), { tabIndex: 0, role: "term", ariaDescription: entry.meaning });
    term.onpointermove = term.onfocus = term.onclick = () => this.show(term, entry);
    term.onblur = () => this.hide();
    term.onpointerleave = ({ relatedTarget }) => this.tip.contains(relatedTarget) || term.matches(":focus") || this.hide();
    return term;
  }

  show(term, { name, meaning }) {
    if (this.term === term) return;
    this.hide();
    this.term = term;
    const { colorScheme, fontFamily } = getComputedStyle(term);
    Object.assign(this.tip.style, { colorScheme, fontFamily });
    this.tip.replaceChildren(html("strong", "", name), ": ", meaning);
    this.tip.showPopover();
    this.place();
  }

  /** Put the meaning under its term, or over it where there is no room. */
  place() {
    const { left, top, bottom } = this.term.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height, style } = this.tip;
    style.left = `${Math.max(8, Math.min(left, innerWidth - width - 8))}px`;
    style.top = `${bottom + height > innerHeight ? top - height : bottom}px`;
  }

  hide() {
    if (this.term) this.tip.hidePopover();
    this.term = null;
  }

  /** Escape closes the meaning, and nothing else. */
  onKey(event) {
    if (event.key !== "Escape" || !this.term) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.hide();
  }
}
