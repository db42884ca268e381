// The class tree, built as it is opened. It is one stop for the Tab key, and the arrow keys move in it.
import { byId, counted, element, item, lazyList } from "./dom.js";
import { badges, classLink, groupLink } from "./links.js";
import { classes, groups, nameOf, parents, unsatisfiable } from "./model.js";

/** The key of the row that holds a class's deprecated subclasses. Any other key is a group or a class. */
const FOLD = -1;

/**
 * `open` shows the rows below, and gives the one with the key.
 * @typedef {{item: HTMLElement, label: HTMLElement, open: (key?: number) => Row | undefined}} Row
 */

const tree = byId("tree");

/**
 * @param {HTMLElement} label
 * @param {HTMLElement[]} marks
 * @param {number[]} below The keys of the rows below.
 * @param {(key: number) => Row} build
 * @returns {Row}
 */
function row(label, marks, below, build) {
  const toggle = element("span", "toggle");
  const made = item(element("div", "row", toggle, element("span", "", label, ...marks)));
  /** @type {Map<number, Row>} */
  const rows = new Map();
  /** @type {ReturnType<typeof lazyList> | undefined} */
  let opened;
  /** @type {Row["open"]} */
  const open = (key) => {
    if (below.length === 0) return undefined;
    opened ??= lazyList(below, (other) => {
      const child = build(other);
      rows.set(other, child);
      return child.item;
    });
    opened.list.role = "group";
    opened.more.role = "treeitem";
    opened.more.tabIndex = -1;
    if (!opened.list.isConnected) made.append(opened.list);
    label.ariaExpanded = "true";
    if (key === undefined) return undefined;
    if (!rows.has(key)) opened.grow(below.indexOf(key));
    return rows.get(key);
  };
  const flip = () => {
    if (label.ariaExpanded !== "true") return void open();
    opened?.list.remove();
    label.ariaExpanded = "false";
    makeTabStop(label);
  };
  toggle.addEventListener("click", flip);
  if (!label.hasAttribute("href")) label.addEventListener("click", flip);
  toggle.ariaHidden = "true";
  made.role = "none";
  label.role = "treeitem";
  label.tabIndex = -1;
  if (below.length > 0) label.ariaExpanded = "false";
  return { item: made, label, open };
}

/**
 * @param {number} group
 * @param {number} [parent]
 * @returns {Row}
 */
function groupRow(group, parent) {
  const { children = [], folded } = groups[group];
  const hidden = children.filter((child) => isInFold(child, group));
  const shown = children.filter((child) => folded || !groups[child].folded);
  const childRow = (/** @type {number} */ child) => groupRow(child, group);
  const foldRow = () => {
    const text = counted(hidden.length, "deprecated class", "deprecated classes");
    return row(element("span", "fold deprecated", text), [], hidden, childRow);
  };
  const marks = parent === undefined ? [] : badges(group, group, parent);
  const below = hidden.length > 0 ? [...shown, FOLD] : shown;
  return row(groupLink(group), marks, below, (key) => (key === FOLD ? foldRow() : childRow(key)));
}

/**
 * @param {number} child
 * @param {number} parent
 */
function isInFold(child, parent) {
  return groups[child].folded && !groups[parent].folded;
}

function unsatisfiableRow() {
  const text = counted(unsatisfiable.length, "unsatisfiable class", "unsatisfiable classes");
  const sorted = unsatisfiable.slice().sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"));
  const leaf = (/** @type {number} */ id) => row(classLink(id), [], [], leaf);
  return row(element("span", "fold bad", text), [], sorted, leaf);
}

const root = groupRow(0);
const faulty = unsatisfiableRow();
let tabStop = root.label;

/** @param {HTMLElement} label */
function makeTabStop(label) {
  tabStop.tabIndex = -1;
  tabStop = label;
  label.tabIndex = 0;
}

/**
 * Opens the tree down to a class, and gives its place.
 * @param {number} id
 */
function openTo(id) {
  const { group } = classes[id];
  if (group === undefined) return faulty.open(id) ?? faulty;
  const path = [];
  for (let at = group; at !== 0; at = parents[at][0]) {
    path.push(at);
    if (isInFold(at, parents[at][0])) path.push(FOLD);
  }
  return path.reduceRight((above, key) => above.open(key) ?? above, root);
}

/**
 * Marks the class that is shown. Of its several places, the one that the user was last at is kept.
 * @param {number | undefined} id
 */
export function markInTree(id) {
  tree.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (id === undefined) return;
  const isThere = tabStop.isConnected && tabStop.getAttribute("href") === classLink(id).getAttribute("href");
  const label = isThere ? tabStop : openTo(id).label;
  label.ariaCurrent = "true";
  makeTabStop(label);
  label.scrollIntoView({ block: isThere ? "nearest" : "center", inline: "nearest" });
}

/** @param {KeyboardEvent} event */
function moveInTree(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const labels = /** @type {HTMLElement[]} */ ([...tree.querySelectorAll("[role=treeitem]")]);
  const label = /** @type {HTMLElement} */ (event.target);
  const at = labels.indexOf(label);
  const flip = () => /** @type {HTMLElement} */ (label.closest(".row")?.firstChild).click();
  const above = label.closest("[role=group]")?.parentElement?.querySelector("[role=treeitem]");
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ArrowDown: () => labels[at + 1]?.focus(),
    ArrowUp: () => labels[at - 1]?.focus(),
    ArrowRight: () => (label.ariaExpanded === "false" ? flip() : label.ariaExpanded && labels[at + 1].focus()),
    ArrowLeft: () => (label.ariaExpanded === "true" ? flip() : labels.find((it) => it === above)?.focus()),
    Home: () => labels[0].focus(),
    End: () => labels.at(-1)?.focus(),
    Enter: () => label.click(),
    " ": () => label.click(),
  };
  const action = actions[event.key];
  if (action === undefined || at < 0) return;
  event.preventDefault();
  action();
}

export function startTree() {
  tree.append(...(unsatisfiable.length > 0 ? [faulty.item] : []), root.item);
  root.open();
  makeTabStop(root.label);
  tree.addEventListener("keydown", moveInTree);
  // Safari does not give the focus to a link that is clicked.
  for (const type of ["focusin", "click"]) {
    tree.addEventListener(type, ({ target }) => {
      if (target instanceof HTMLElement && target.role === "treeitem" && target.isConnected) makeTabStop(target);
    });
  }
}
