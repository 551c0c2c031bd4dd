// What stands beside the player in a lesson: its text, its own question, and fields to type in.

/** The elements for the blocks that parsing/catalogue/course/prose.py makes of a text. */
function prose(blocks) {
  const run = ([style, text]) => {
    if (style === "bold" || style === "code") return html(style === "bold" ? "strong" : "code", "", text);
    const unbroken = text.replace(/ ([→×/=≈]) /g, "\u00a0$1\u00a0"); // a rule or a sum stays on one line
    return style ? dress(html("span", "term", unbroken), "", style) : unbroken;
  };
  const elements = [];
  for (const [kind, runs] of blocks) {
    if (kind === "item" && !elements.at(-1)?.matches("ul")) elements.push(html("ul"));
    if (kind === "item") elements.at(-1).append(html("li", "", ...runs.map(run)));
    else elements.push(html(kind === "lines" ? "pre" : "p", "", ...runs.map(run)));
  }
  return elements;
}

/** A question of the lesson's own. Each answer says why it is right or wrong. */
function ownQuestion({ question, answers }) {
  const verdict = Object.assign(html("div", "verdict"), { role: "status" });
  const buttons = answers.map(([label, right, why]) => {
    const button = textButton(label, () => {
      dress(button, right ? "kept" : "dropped");
      verdict.replaceChildren(...prose(why));
      verdict.firstChild.prepend(dress(html("strong", "term", right ? "✓ Right." : "✗ Not yet."), "", right ? "best" : "rejected"), " ");
      explainTerms(verdict);
      verdict.scrollIntoView({ block: "nearest" });
    }, "option");
    return button;
  });
  return html("div", "own-question", ...prose(question), html("div", "options", ...buttons), verdict);
}

/**
 * The fields in which a student changes the example. `typed` keeps their values.
 * `run()` gives a promise of a sentence, if the input was refused.
 */
function ownInputs(inputs, typed, onTyped, run) {
  const problem = Object.assign(html("p", "lesson-problem"), { role: "alert" });
  const submit = async () => {
    problem.replaceChildren(isolated((await run()) ?? ""));
    if (problem.textContent) problem.scrollIntoView({ block: "nearest" });
  };
  const control = ({ options, isLong, isNumber, value }, label) => {
    if (options) return Object.assign(html("select", "", ...options.map(([name, text]) => new Option(text, name))), { onchange: submit });
    if (!isLong) return Object.assign(lineField(label, submit), isNumber ? { type: "number", min: 1 } : {});
    const area = Object.assign(html("textarea"), { rows: clamp(value.trim().split("\n").length + 1, 3, 8), wrap: "off" });
    area.onkeydown = (event) => {
      if (event.key.length === 1) event.stopPropagation(); // Streamlit has shortcuts on plain letters
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit();
    };
    return area;
  };
  const labelled = inputs.map((input) => {
    const words = input.name.replace(/^own_/, "your ").replaceAll("_", " ");
    const label = words[0].toUpperCase() + words.slice(1);
    const field = Object.assign(control(input, label), { value: (typed[input.name] ??= input.value), spellcheck: false, autocapitalize: "off" });
    field.oninput = () => {
      typed[input.name] = input.isNumber ? Number(field.value) : field.value;
      onTyped();
    };
    return html("label", "", label, field);
  });
  return html("div", "own-inputs", ...labelled, html("div", "line", textButton("Run", submit, "primary")), problem);
}
