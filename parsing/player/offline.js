// The player in a file of its own.

const { trace, bar, place, terms } = JSON.parse(document.getElementById("lesson").textContent);
shared.glossary = new Glossary(terms);
const [header, stage] = [new Bar(), html("div", "parsewalk")];
const player = (shared.player = new Player(trace));
header.draw({ ...bar, caption: [bar.caption, ...trace.notes].join(" ") });
header.element.className = "parsewalk";
stage.append(player.element);
document.querySelector("main").append(header.element, stage);
player.open(place);
addEventListener("keydown", (event) => player.onKey(event));
