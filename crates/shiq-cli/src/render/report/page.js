// Builds the hierarchy as it is opened. Text from the ontology only ever goes into text nodes.

/**
 * Equivalent classes. Group 0 is owl:Thing's, and parents come before their children.
 * @typedef {object} Group
 * @property {string} name
 * @property {string[]} iris
 * @property {number[]} children
 * @property {number[]} inferred The children whose link no axiom states.
 * @property {number[]} instances The individuals that have no more specific class below this.
 */

/** How many entries of a list are built at a time. */
const BATCH = 200;

/** @type {{groups: Group[], individuals: {name: string, iri: string}[]}} */
const { groups, individuals } = JSON.parse(byId("data").textContent ?? "");
const parents = invert(groups.length, (group) => group.children);
const types = invert(individuals.length, (group) => group.instances);
const search = /** @type {HTMLInputElement} */ (byId("search"));

/**
 * A class in the tree. `open` shows its subclasses, and gives the row of the one asked for.
 * @typedef {{item: HTMLElement, label: HTMLElement, open: (child?: number) => Row | undefined}} Row
 */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * For each position, the groups whose list holds it.
 * @param {number} length
 * @param {(group: Group) => number[]} listOf
 * @returns {number[][]}
 */
function invert(length, listOf) {
  /** @type {number[][]} */
  const holders = Array.from({ length }, () => []);
  groups.forEach((group, id) => listOf(group).forEach((position) => holders[position].push(id)));
  return holders;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} content
 * @returns {HTMLElement}
 */
function element(tag, className, ...content) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

/**
 * @param {string} className
 * @param {string} text
 * @param {() => void} action
 * @returns {HTMLElement}
 */
function button(className, text, action) {
  const made = element("button", className, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * A list that is built a batch at a time. `grow` builds it past a position.
 * @template T
 * @param {T[]} entries
 * @param {(entry: T) => HTMLElement} build
 * @returns {{list: HTMLElement, grow: (position: number) => void}}
 */
function lazyList(entries, build) {
  const list = element("ul", "");
  const more = button("more", "", () => grow(built));
  const last = element("li", "", more);
  let built = 0;
  /** @param {number} position */
  function grow(position) {
    const end = position < built ? built : Math.min(entries.length, position + BATCH);
    last.remove();
    for (; built < end; built++) list.append(build(entries[built]));
    more.textContent = `${entries.length - built} more…`;
    if (built < entries.length) list.append(last);
  }
  grow(0);
  return { list, grow };
}

/**
 * @param {number} child
 * @param {number} parent
 * @returns {HTMLElement[]} A badge, if the link is inferred.
 */
function mark(child, parent) {
  return groups[parent].inferred.includes(child) ? [element("span", "inferred", "inferred")] : [];
}

/**
 * @param {number} id
 * @param {HTMLElement[]} marks
 * @returns {Row}
 */
function row(id, marks) {
  const { name, children } = groups[id];
  /** @type {Map<number, Row>} */
  const rows = new Map();
  /** @type {ReturnType<typeof lazyList> | undefined} */
  let below;
  /** @type {Row["open"]} */
  const open = (child) => {
    below ??= lazyList(children, (other) => {
      const made = row(other, mark(other, id));
      rows.set(other, made);
      return made.item;
    });
    item.append(below.list);
    toggle.ariaExpanded = "true";
    if (child === undefined) return undefined;
    below.grow(children.indexOf(child));
    return rows.get(child);
  };
  const toggle = button("toggle", "", () => {
    if (toggle.ariaExpanded === "true") {
      below?.list.remove();
      toggle.ariaExpanded = "false";
    } else {
      open();
    }
  });
  toggle.ariaLabel = `Subclasses of ${name}`;
  if (children.length > 0) toggle.ariaExpanded = "false";
  const label = button("class", name, () => select(id, label));
  const item = element("li", "", toggle, label, ...marks);
  return { item, label, open };
}

/**
 * Opens the tree down to a class, and selects it.
 * @param {number} id
 */
function reveal(id) {
  search.value = "";
  showResults();
  const path = [];
  for (let at = id; at !== 0; at = parents[at][0]) path.push(at);
  const { label } = path.reduceRight((above, child) => above.open(child) ?? above, root);
  select(id, label);
  label.scrollIntoView({ block: "nearest" });
}

/**
 * @param {number} id
 * @returns {HTMLElement}
 */
function classLink(id) {
  const link = button("class", groups[id].name, () => reveal(id));
  link.title = groups[id].iris.join("\n");
  return link;
}

/**
 * An individual with its most specific classes.
 * @param {number} position
 * @returns {HTMLElement}
 */
function individualItem(position) {
  const { name, iri } = individuals[position];
  const label = element("span", "individual", name);
  label.title = iri;
  return element("li", "", label, " ", element("small", "", ...types[position].map(classLink)));
}

/**
 * The instances of a class, with those of the classes below it.
 * @param {number} id
 * @returns {number[]}
 */
function instancesOf(id) {
  const below = new Set([id]);
  /** @type {Set<number>} */
  const found = new Set();
  for (const group of below) {
    groups[group].children.forEach((child) => below.add(child));
    groups[group].instances.forEach((position) => found.add(position));
  }
  return [...found].sort((a, b) => a - b);
}

/**
 * A heading and a list, unless the list is empty.
 * @template T
 * @param {string} title
 * @param {T[]} entries
 * @param {(entry: T) => HTMLElement} build
 * @returns {HTMLElement[]}
 */
function section(title, entries, build) {
  if (entries.length === 0) return [];
  return [element("h3", "", `${title} (${entries.length})`), lazyList(entries, build).list];
}

/**
 * @param {number} id
 * @param {HTMLElement} label Its place in the tree.
 */
function select(id, label) {
  selected.removeAttribute("aria-current");
  selected = label;
  label.ariaCurrent = "true";
  const { name, iris, children } = groups[id];
  byId("details").replaceChildren(
    element("h2", "", name),
    lazyList(iris, (iri) => element("li", "", element("small", "", iri))).list,
    ...section("Superclasses", parents[id], (up) => element("li", "", classLink(up), ...mark(id, up))),
    ...section("Instances", instancesOf(id), individualItem),
    ...section("Subclasses", children, (down) => element("li", "", classLink(down), ...mark(down, id))),
  );
}

/**
 * A link to the explanation that an unsatisfiable class is listed in.
 * @param {HTMLElement} name
 * @returns {HTMLElement}
 */
function unsatisfiableItem(name) {
  const show = () => {
    name.closest("details")?.setAttribute("open", "");
    name.closest("article")?.scrollIntoView();
  };
  return element("li", "", button("bad", name.textContent ?? "", show));
}

/**
 * The positions of the entries whose name or IRI holds the query, the shortest names first.
 * @template T
 * @param {T[]} entries
 * @param {(entry: T) => string[]} textsOf The name, then the IRIs.
 * @param {string} query In lower case.
 * @returns {number[]}
 */
function matches(entries, textsOf, query) {
  const found = [];
  for (const [position, entry] of entries.entries()) {
    const texts = textsOf(entry);
    const at = texts.findIndex((text) => text.toLowerCase().includes(query));
    if (at >= 0) found.push({ position, at, length: texts[0].length });
  }
  return found.sort((a, b) => a.at - b.at || a.length - b.length).map((match) => match.position);
}

function showResults() {
  const query = search.value.trim().toLowerCase();
  byId("results").hidden = query === "";
  byId("tree").hidden = query !== "";
  if (query === "") return;
  const empty = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("#unsatisfiable .bad")]);
  const classes = matches(groups, (group) => [group.name, ...group.iris], query);
  const faulty = matches(empty, (name) => [name.textContent ?? "", name.title], query);
  const things = matches(individuals, ({ name, iri }) => [name, iri], query);
  const found = [
    ...section("Classes", classes, (id) => element("li", "", classLink(id))),
    ...section("Unsatisfiable classes", faulty, (position) => unsatisfiableItem(empty[position])),
    ...section("Individuals", things, individualItem),
  ];
  byId("results").replaceChildren(...(found.length > 0 ? found : ["Nothing matches."]));
}

const root = row(0, []);
let selected = root.label;
byId("tree").append(root.item);
root.open();
select(0, root.label);
search.addEventListener("input", showResults);
