// Building elements. Text from the ontology only ever goes into text nodes.

/** How many entries of a list are built at a time. */
const BATCH = 200;

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} content
 */
export function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...content);
  return made;
}

/** @param {(Node | string)[]} content */
export function item(...content) {
  return element("li", "", ...content);
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/**
 * A list that is built a batch at a time. `grow` builds it past a position.
 * @template T
 * @param {T[]} entries
 * @param {(entry: T) => HTMLElement} build
 */
export function lazyList(entries, build) {
  const list = element("ul", "");
  const more = element("button", "more");
  const last = item(more);
  let built = 0;
  /** @param {number} position */
  function grow(position) {
    const end = position < built ? built : Math.min(entries.length, position + BATCH);
    last.remove();
    for (; built < end; built++) list.append(build(entries[built]));
    more.textContent = `${counted(entries.length - built, "more", "more")}…`;
    if (built < entries.length) list.append(last);
  }
  more.addEventListener("click", () => {
    const next = built;
    grow(next);
    /** @type {HTMLElement | null} */ (list.children[next].querySelector("a"))?.focus();
  });
  grow(0);
  return { list, more, grow };
}

/**
 * A heading and a list, unless the list is empty.
 * @template T
 * @param {string} title
 * @param {T[]} entries
 * @param {(entry: T) => HTMLElement} build
 * @returns {HTMLElement[]}
 */
export function section(title, entries, build) {
  if (entries.length === 0) return [];
  return [element("h3", "", `${title} (${entries.length.toLocaleString("en")})`), lazyList(entries, build).list];
}
