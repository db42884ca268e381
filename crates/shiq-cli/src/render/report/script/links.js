// Links to classes. The page's address says which class is shown, as in #class=GO_0007049.
import { element, item } from "./dom.js";
import { classes, groups, individuals, isInferred, localName, members, nameOf, spellings, types } from "./model.js";

/** @type {Map<string, number>} */
const classOfKey = new Map();
const keys = assignKeys();

/** A class's key is its local name, or its IRI where that is not enough, so links outlive an edit. */
function assignKeys() {
  const locals = classes.map(({ iri }) => localName(iri));
  const uses = new Map([["", 1]]);
  locals.forEach((local) => uses.set(local, (uses.get(local) ?? 0) + 1));
  return locals.map((local, id) => {
    const wanted = uses.get(local) === 1 ? local : classes[id].iri;
    // Two file: IRIs can be alike once their folders are left out.
    const key = classOfKey.has(wanted) ? `${wanted}~${id}` : wanted;
    classOfKey.set(key, id);
    return key;
  });
}

/**
 * The class that a key, an IRI or a prefixed name stands for.
 * @param {string} name
 */
export function findClass(name) {
  const byIri = (/** @type {string} */ text) => classes.findIndex(({ iri }) => iri === text);
  return spellings(name).map((text) => classOfKey.get(text) ?? byIri(text)).find((id) => id >= 0);
}

/**
 * @param {number} id
 * @param {string} [text]
 */
export function classLink(id, text = nameOf(id)) {
  const { iri, group, deprecated } = classes[id];
  const link = element("a", "class", text);
  link.classList.toggle("bad", group === undefined);
  link.classList.toggle("deprecated", deprecated === true && group !== undefined && text === nameOf(id));
  link.setAttribute("href", `#class=${encodeURIComponent(keys[id])}`);
  link.title = iri;
  return link;
}

/** @param {number} group */
export function groupLink(group) {
  return classLink(members[group][0], groups[group].name);
}

/**
 * @param {"inferred" | "deprecated"} word
 * @param {boolean | undefined} applies
 * @returns {HTMLElement[]} The badge, if it applies.
 */
export function badge(word, applies) {
  return applies ? [element("span", `badge ${word}`, word)] : [];
}

/**
 * The badges of a group, where it is shown at one end of a link of the hierarchy.
 * @param {number} group
 * @param {number} child
 * @param {number} parent
 */
export function badges(group, child, parent) {
  const isDeprecated = members[group].every((id) => classes[id].deprecated);
  return [...badge("inferred", isInferred(child, parent)), ...badge("deprecated", isDeprecated)];
}

/**
 * An individual with its most specific classes.
 * @param {number} position
 */
export function individualItem(position) {
  const label = element("span", "individual", individuals[position].name);
  label.title = individuals[position].iri;
  const links = types[position].flatMap((group) => [", ", groupLink(group)]).slice(1);
  return item(label, " ", element("small", "", ...links));
}
