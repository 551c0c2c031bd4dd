// The course as a path of chapters and lessons, which shows where the student is.

/** The lesson to go on with: one that was left last and is unfinished, or the next one not done. */
function lessonToTake(outline, progress) {
  const latest = outline.findLastIndex(({ name }) => progress[name]);
  return [...outline.slice(Math.max(latest, 0)), ...outline].find(({ name }) => !progress[name]?.finished);
}

/** `linkTo(name, ...contents)` makes a link that opens a lesson. */
function coursePath(outline, progress, linkTo) {
  const next = lessonToTake(outline, progress);
  const chapters = [...new Set(outline.map(({ chapter }) => chapter))].map((chapter, index) => {
    const items = outline.filter((lesson) => lesson.chapter === chapter).map((lesson) => {
      const { finished, screen } = progress[lesson.name] ?? {};
      const [state, sign] = finished ? ["Finished", "✓"] : lesson === next ? ["Next", "▶"] : screen ? ["Begun", "◐"] : ["Not begun", "○"];
      const link = linkTo(lesson.name, Object.assign(html("span", "sign", sign), { role: "img", ariaLabel: state }), html("span", "", lesson.title));
      Object.assign(link, { title: `${lesson.about} About ${lesson.minutes} minutes.`, ariaCurrent: lesson === next ? "step" : null });
      return html("li", finished ? "finished" : "", link);
    });
    return html("section", "", html("h3", "", `${index + 1}. ${chapter}`), html("ol", "", ...items));
  });
  const finished = outline.filter(({ name }) => progress[name]?.finished).length;
  const hasBegun = outline.some(({ name }) => progress[name]);
  const start = next && Object.assign(linkTo(next.name, `${hasBegun ? "Go on with" : "Start with"} “${next.title}”`), { className: "text primary" });
  const tally = hasBegun ? `${finished} of ${outline.length} lessons finished.` : `${outline.length} lessons of five to ten minutes. Each builds on those before it.`;
  return html("div", "path", html("div", "where", start || "", html("p", "", tally)), html("div", "chapters", ...chapters));
}
