// Files and addresses, for the bar, the keeper, lectures, the course and the Practice page.

function download(name, content) {
  const link = Object.assign(html("a"), { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** An editor or a spreadsheet on Windows may have saved the file again as UTF-16 or Windows-1252. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** For each file that is chosen, one of the handlers gets a text, and then the file's name. */
function fileButton(label, largest, onProblem, onText, multiple = false) {
  const field = Object.assign(html("input"), { type: "file", hidden: true, multiple });
  field.onchange = async () => {
    for (const file of [...field.files]) {
      if (file.size > largest) onProblem(`The file is past the limit of ${largest.toLocaleString("en")} bytes.`, file.name);
      else onText(await textOf(file), file.name);
    }
    field.value = "";
  };
  return html("span", "", textButton(label, () => field.click()), field);
}

/** A link with a button that copies it and a sentence `about` it, for a dialog of the bar. */
function linkToCopy(link, about, bar) {
  const field = Object.assign(html("input"), { type: "text", readOnly: true, ariaLabel: "Link", value: link });
  const copy = async () => {
    field.select();
    // A class's server is often on plain http, where there is no navigator.clipboard.
    const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
    bar.status.textContent = copied || document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy it.";
  };
  const local = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  const warning = " This server's address works on this machine alone: for others, put your class's in its place.";
  return [html("div", "line", field, textButton("Copy", copy, "primary")), html("p", "aside", about + (local ? warning : ""))];
}

/** This page's link, with the player's place. The Course and Lectures pages write their own. */
function address(query) {
  if (/\/(course|lectures)$/.test(location.pathname)) return location.href;
  const { step = 1, moves = [], layout = {} } = shared.player?.place ?? {};
  let place = "";
  if (moves.length) place = `&moves=${moves.join("-")}`;
  else if (step > 1) place = `&step=${step}`;
  for (const [wish, panels] of Object.entries(layout)) {
    if (panels.length) place += `&${wish}=${panels}`;
  }
  return `${location.origin}${location.pathname}${query ? `?${query}${place}` : ""}`;
}
