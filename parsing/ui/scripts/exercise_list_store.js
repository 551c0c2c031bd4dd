// The lists of exercises that this browser has made or opened, the one that is being worked
// through, and the name for the results.

const LISTS_KEY = "parsewalk-exercise-lists";
const LISTS_FORMAT = { format: LISTS_KEY, version: 1 };

/** If the storage cannot be read or written, `problem` says so, and it is left as it is. */
class ListStore {
  constructor() {
    Object.assign(this, { lists: [], followedId: null, student: "", problem: "" });
    this.read();
  }

  get followed() {
    return this.get(this.followedId);
  }

  get(id) {
    return this.lists.find((list) => list.id === id);
  }

  read() {
    const record = stored(() => localStorage, LISTS_KEY);
    if (!record || this.problem) return;
    const isList = (list) => typeof list?.name === "string" && Array.isArray(list.ranges) && list.ranges.every((range) => RANGE.test(range));
    if (record.version === LISTS_FORMAT.version && Array.isArray(record.lists) && record.lists.every(isList)) {
      Object.assign(this, { lists: record.lists, followedId: record.followedId, student: String(record.student ?? "") });
    } else {
      this.isUnreadable = true;
      this.problem = "The lists in this browser are damaged or from a newer Parsewalk, so changes are not kept. Keep each list's link.";
    }
  }

  /** Make a change and keep it. The storage is read first, as another tab may have changed it. */
  change(edit) {
    this.read();
    edit();
    if (this.isUnreadable) return;
    const { lists, followedId, student } = this;
    const isKept = store(() => localStorage, LISTS_KEY, { ...LISTS_FORMAT, lists, followedId, student });
    this.problem = isKept ? "" : "This browser does not keep lists over a reload. Keep each list's link.";
  }

  /** Keep a list in place of the one with its id, or as a new one. Return it with its id. */
  put(list) {
    const kept = { id: `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`, ...list };
    this.change(() => (this.lists = this.get(kept.id) ? this.lists.map((old) => (old.id === kept.id ? kept : old)) : [...this.lists, kept]));
    return kept;
  }

  remove(id) {
    this.change(() => (this.lists = this.lists.filter((list) => list.id !== id)));
  }

  follow(id) {
    this.change(() => (this.followedId = id));
  }

  /** Keep a list that came in a link, unless it is here already. */
  receive(list) {
    this.read();
    return this.lists.find((old) => writeListQuery(old) === writeListQuery(list)) ?? this.put(list);
  }
}
