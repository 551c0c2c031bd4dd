// The course on the home page.

export default function ({ data: [outline], parentElement }) {
  // The home page's address may end with a slash or without.
  const course = `${location.pathname.replace(/\/$/, "")}/course`;
  const linkTo = (name, ...contents) => Object.assign(html("a", "", ...contents), { href: `${course}?lesson=${name}` });
  const root = parentElement.querySelector(".parsewalk");
  if (!root.firstChild) root.append(coursePath(outline, new ProgressStore().lessons, linkTo));
}
