// The data that data.rs writes, with the indexes that the page needs.
import { byId } from "./dom.js";

/**
 * Equivalent classes. Group 0 is owl:Thing's, and parents come before their children.
 * @typedef {object} Group
 * @property {string} name
 * @property {number[]} [children]
 * @property {number[]} [inferred] The children whose link no axiom states.
 * @property {number[]} [instances] The individuals that have no more specific class below this.
 * @property {boolean} [folded] Whether its classes and all below it are deprecated.
 */

/**
 * @typedef {object} Class
 * @property {string} iri
 * @property {number} [group] None if the class is unsatisfiable.
 * @property {string} [name] Only if it is not the group's.
 * @property {boolean} [deprecated]
 * @property {string[]} [definitions]
 * @property {string[]} [comments]
 * @property {string[]} [synonyms]
 * @property {number[]} [replacements]
 * @property {number[]} [axioms]
 */

/** @typedef {(string | number | [string])[]} Axiom Syntax, classes, and other names or values. */
/** @typedef {{text: string, file?: string, bindings?: string[]}} Premise */
/** @typedef {{root: number, premises: Premise[], derived: number[]}} Cause */

/**
 * @type {{
 *   groups: Group[], classes: Class[], individuals: {name: string, iri: string}[], axioms: Axiom[],
 *   causes: Cause[], reasons: {link: [number, number], premises: Premise[]}[], wanted: number,
 *   command: string[], prefixes: [string, string][],
 * }}
 */
export const data = JSON.parse(byId("data").textContent ?? "");
export const { groups, classes, individuals } = data;

export const parents = invert(groups.length, groups, (group) => group.children);
export const types = invert(individuals.length, groups, (group) => group.instances);
/** By group. The first class stands for the whole group. */
export const members = invert(groups.length, classes, ({ group }) => (group === undefined ? [] : [group]));
export const unsatisfiable = [...classes.keys()].filter((id) => classes[id].group === undefined);

/**
 * For each position, the holders whose list has it.
 * @template T
 * @param {number} length
 * @param {T[]} holders
 * @param {(holder: T) => number[] | undefined} listOf
 */
function invert(length, holders, listOf) {
  /** @type {number[][]} */
  const found = Array.from({ length }, () => []);
  holders.forEach((holder, id) => listOf(holder)?.forEach((position) => found[position].push(id)));
  return found;
}

/** @param {number} id A class. */
export function nameOf(id) {
  return classes[id].name ?? groups[classes[id].group ?? 0].name;
}

/** @param {string} iri */
export function localName(iri) {
  return iri.slice(Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/")) + 1);
}

/**
 * An identifier in the OBO style, such as GO:0007049, if the IRI has one.
 * @param {string} iri
 */
export function oboId(iri) {
  return /^([A-Za-z][A-Za-z0-9]*)_([A-Z]?\d+)$/.exec(localName(iri))?.slice(1).join(":");
}

/**
 * What a typed name may stand for in an IRI: GO:0007049 for GO_0007049, and a prefix for its namespace.
 * @param {string} typed
 */
export function spellings(typed) {
  const [, prefix, local] = /^([^\s:]*):(\S+)$/.exec(typed) ?? [];
  const plain = typed.replace(/^<(.*)>$/, "$1");
  if (local === undefined || plain !== typed) return [plain];
  const declared = data.prefixes.filter(([own]) => own.toLowerCase() === prefix.toLowerCase());
  return [plain, ...declared.map(([, namespace]) => namespace + local), `${prefix}_${local}`];
}

/**
 * @param {number} child
 * @param {number} parent
 */
export function isInferred(child, parent) {
  return groups[parent].inferred?.includes(child) ?? false;
}

/**
 * The instances of a group, with those of the groups below it.
 * @param {number} top
 */
export function instancesOf(top) {
  const below = new Set(individuals.length > 0 ? [top] : []);
  /** @type {Set<number>} */
  const found = new Set();
  for (const group of below) {
    groups[group].children?.forEach((child) => below.add(child));
    groups[group].instances?.forEach((position) => found.add(position));
  }
  return [...found].sort((a, b) => a - b);
}
