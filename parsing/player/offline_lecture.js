// A whole lecture in a file of its own.

const { name, views, shown, terms } = JSON.parse(document.getElementById("lesson").textContent);
shared.glossary = new Glossary(terms);
const header = new Bar();
let described;
const lecture = new LecturePlayer(
  (index) => shown[index],
  () => {
    if (lecture.shown === described) return;
    described = lecture.shown;
    header.draw({ title: name, caption: described.caption, how: described.how });
  },
);
header.element.className = "parsewalk";
document.querySelector("main").append(header.element, lecture.element);
lecture.setViews(views);
lecture.open(0);
addEventListener("keydown", (event) => lecture.onKey(event));
