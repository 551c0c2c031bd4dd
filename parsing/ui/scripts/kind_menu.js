// The Practice page's list of the kinds of exercise.

export default function ({ data: [{ kinds, chosen }], parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".parsewalk");
  const select = root.firstChild ?? root.appendChild(kindSelect(kinds, "Kind of exercise"));
  select.onchange = () => setTriggerValue("choice", select.value);
  // A run that began before the latest choice must not take that choice back.
  if (root.chosen !== chosen) select.value = root.chosen = chosen;
}
