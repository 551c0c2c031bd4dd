// A lecture as a link, a file and an offline page.

/** The link to a lecture, as parsing/catalogue/lectures/formats.py reads it. Null if it is too big. */
async function linkTo(lecture, limits) {
  const text = new Blob([JSON.stringify(lecture)]);
  if (text.size > limits.unpacked) return null;
  const packed = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const token = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = `${location.origin}${location.pathname}?lecture=${token}`;
  return link.length <= limits.link ? link : null;
}

async function showLectureSharing(bar, lecture, limits) {
  const link = await linkTo(lecture, limits);
  const about = "It holds the whole lecture as it is now, so it works on any Parsewalk server.";
  const tooBig = `This lecture is too big for a link, which holds ${limits.link.toLocaleString("en")} characters. Save it to a file.`;
  const save = textButton("Save to a file", () => (bar.status.textContent = `Saved as ${downloadLecture(lecture)}.`));
  bar.show(
    "Share this lecture",
    html("h3", "", "As a link"),
    ...(link ? linkToCopy(link, about, bar) : [html("p", "", tooBig)]),
    html("h3", "", "As a file, for a lecture of any size"),
    html("div", "line", save),
  );
}

function showLectureExport(bar, lecture, requests) {
  const make = async () => {
    bar.status.textContent = "Making the file…";
    const { text, faulty, problem } = await requests.ask({ export: lecture });
    const warning = faulty?.length ? ` These views cannot be shown, and say why: ${faulty.join(", ")}.` : "";
    bar.status.textContent = problem ?? `Saved as ${downloadLecture(lecture, ".html", text)}.${warning}`;
  };
  const about = "One HTML file with every view and bookmark. It needs no server and no network.";
  bar.show("Export this lecture", html("div", "line", textButton("Offline page", make, "primary")), html("p", "aside", about));
}
