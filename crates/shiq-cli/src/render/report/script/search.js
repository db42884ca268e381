// The search over names, synonyms, identifiers and IRIs.
import { byId, element, item, section } from "./dom.js";
import { badge, classLink, individualItem } from "./links.js";
import { classes, individuals, localName, nameOf, oboId, spellings } from "./model.js";

/** @typedef {{names: string[], iri: string}} Entry In lower case. The name comes before the synonyms. */
/** @typedef {{position: number, rank: number, which: number}} Match `which` is the name that matched. */

const box = /** @type {HTMLInputElement} */ (byId("search"));
const results = byId("results");

/** @type {{classes: Entry[], individuals: Entry[]} | undefined} */
let index;

function buildIndex() {
  /** @type {(names: string[], iri: string) => Entry} */
  const entry = (names, iri) => ({ names: names.map((name) => name.toLowerCase()), iri: iri.toLowerCase() });
  return {
    classes: classes.map(({ iri, synonyms = [] }, id) => entry([nameOf(id), ...synonyms], iri)),
    individuals: individuals.map(({ name, iri }) => entry([name], iri)),
  };
}

/** The ranks up to this one are of whole names. */
const EXACT = 1;

/**
 * The entries that match, the best first, and of equal ones the shortest.
 * @param {Entry[]} entries
 * @param {string} query
 * @param {(position: number) => boolean} isDeprecated These come last, unless they match exactly.
 */
function matches(entries, query, isDeprecated) {
  const forms = spellings(query).map((form) => form.toLowerCase());
  const phrase = query.toLowerCase();
  const words = phrase.split(/\s+/);
  const hasWords = (/** @type {string} */ name) => words.every((word) => name.includes(word));
  /** @type {Match[]} */
  const found = [];
  entries.forEach(({ names, iri }, position) => {
    const exact = names.indexOf(phrase);
    const which = exact >= 0 ? exact : names.findIndex(hasWords);
    const isInIri = forms.some((form) => iri.includes(form));
    if (which < 0 && !isInIri) return;
    const rank = [
      exact === 0 || (isInIri && (forms.includes(iri) || forms.includes(localName(iri)))),
      exact > 0,
      names[0].startsWith(phrase),
      which === 0,
      which > 0,
      true,
    ].indexOf(true);
    found.push({ position, which, rank: rank > EXACT && isDeprecated(position) ? rank + 10 : rank });
  });
  const length = (/** @type {Match} */ match) => entries[match.position].names[0].length;
  return found.sort((a, b) => a.rank - b.rank || length(a) - length(b));
}

/**
 * A class, with the synonym or the IRI that matched if its name did not.
 * @param {Match} match
 */
function classResult({ position, which }) {
  const { iri, synonyms = [], deprecated } = classes[position];
  const remark = which > 0 ? synonyms[which - 1] : (oboId(iri) ?? (which < 0 ? iri : ""));
  return item(classLink(position), ...badge("deprecated", deprecated), " ", element("small", "", remark));
}

function showResults() {
  const query = box.value.trim();
  results.hidden = query === "";
  byId("tree").hidden = query !== "";
  if (query === "") return;
  index ??= buildIndex();
  const named = matches(index.classes, query, (id) => classes[id].deprecated === true);
  const things = matches(index.individuals, query, () => false);
  const found = [
    ...section("Classes", named, classResult),
    ...section("Individuals", things, ({ position }) => individualItem(position)),
  ];
  results.replaceChildren(...(found.length > 0 ? found : ["Nothing matches."]));
  results.scrollTop = 0;
}

export function clearSearch() {
  box.value = "";
  showResults();
}

/** @param {KeyboardEvent} event */
function moveInResults(event) {
  const links = results.hidden ? [] : results.querySelectorAll("li > a, li > button");
  const stops = [box, .../** @type {HTMLElement[]} */ ([...links])];
  const at = stops.findIndex((stop) => stop === event.target);
  if (event.key === "Escape") {
    clearSearch();
    box.focus();
  } else if (event.key === "Enter" && at === 0 && !event.isComposing) {
    stops[1]?.click();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  } else {
    return;
  }
  event.preventDefault();
}

export function startSearch() {
  box.addEventListener("input", showResults);
  box.addEventListener("keydown", moveInResults);
  results.addEventListener("keydown", moveInResults);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });
}
