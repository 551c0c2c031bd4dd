// The Glossary page: all the terms, and a field that narrows them down.

export default function ({ data: [entries], parentElement }) {
  const root = parentElement.querySelector(".parsewalk");
  if (root.firstChild) return;
  const rows = entries.map(([[name, meaning, forms], lesson, title]) => {
    const link = Object.assign(html("a", "", `Lesson: ${title}`), { href: `course?lesson=${lesson}` });
    return { names: [name, ...forms].join("\n").toLowerCase(), meaning: meaning.toLowerCase(), element: html("div", "", html("dt", "", name), html("dd", "", meaning, " ", link)) };
  });
  const [list, count] = [html("dl"), Object.assign(html("p"), { role: "status" })];
  const field = lineField("Find a term", () => {});
  field.oninput = () => {
    const wanted = field.value.trim().toLowerCase();
    // Terms with the words in their names come before those that only mention them.
    const found = new Set([...rows.filter(({ names }) => names.includes(wanted)), ...rows.filter(({ meaning }) => meaning.includes(wanted))]);
    list.replaceChildren(...[...found].map(({ element }) => element));
    count.textContent = `${found.size} of ${rows.length} terms`;
  };
  field.oninput();
  root.append(html("div", "glossary", html("div", "top", html("h1", "", "Glossary"), field, count), list));
}
