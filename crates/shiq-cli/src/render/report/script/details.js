// What the second pane shows: one class, or the overview.
import { counted, element, item, section } from "./dom.js";
import { badge, badges, classLink, groupLink, individualItem } from "./links.js";
import { classes, data, groups, instancesOf, isInferred, localName, members } from "./model.js";
import { nameOf, oboId, parents, unsatisfiable } from "./model.js";

/** @typedef {import("./model.js").Premise} Premise */

const THING = "http://www.w3.org/2002/07/owl#Thing";
/** An explanation with more axioms than this starts closed. */
const SHORT = 6;
const premisesOfLink = new Map(data.reasons.map(({ link, premises }) => [link.join(), premises]));

/** @param {(Node | string)[]} content */
function paragraph(...content) {
  return element("p", "", ...content);
}

/** @param {Premise[]} premises */
function premiseList(premises) {
  const list = element("ol", "premises");
  for (const { text, file = "", bindings = [] } of premises) {
    const firings = bindings.map((line) => element("div", "", element("code", "", line)));
    list.append(item(element("code", "", text), " ", element("small", "", file), ...firings));
  }
  return list;
}

/**
 * The options that ask about a class, or why it is below another.
 * @param {number[]} ids
 */
function question(...ids) {
  const name = (/** @type {string} */ iri) => (iri.startsWith("file:…") ? localName(iri) : `<${iri}>`);
  return ids.flatMap((id, position) => [position === 0 ? "--class" : "--super", name(classes[id].iri)]);
}

/**
 * `shiq explain` on the report's files, quoted for a POSIX shell.
 * @param {string[]} options
 */
function command(...options) {
  /** @param {string} word */
  const quote = (word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return element("code", "command", [...data.command, ...options].map(quote).join(" "));
}

/**
 * Why one class is below another.
 * @param {number} sub
 * @param {number} sup
 */
function why(sub, sup) {
  const premises = premisesOfLink.get([sub, sup].join());
  const claim = `${nameOf(sub)} is a subclass of ${nameOf(sup)}`;
  if (premises !== undefined) {
    const summary = element("summary", "", `${claim}, because of ${counted(premises.length, "axiom", "axioms")}`);
    const shown = element("details", "why", summary, premiseList(premises));
    shown.toggleAttribute("open", premises.length <= SHORT);
    return shown;
  }
  const budget = counted(data.reasons.length, "explanation", "explanations");
  const advice = `${claim}. This report's budget of ${budget} ran out before this link. To see why it holds, run:`;
  return element("div", "why", paragraph(advice), command(...question(sub, sup)));
}

/**
 * @param {number} id
 * @param {number} other
 */
function equivalentItem(id, other) {
  const [first] = members[classes[id].group ?? 0];
  const links = [id, other].filter((end) => end !== first).flatMap((end) => [[end, first], [first, end]]);
  const reasons = links.filter(([, sup]) => classes[sup].iri !== THING).map(([sub, sup]) => why(sub, sup));
  return item(classLink(other), element("details", "", element("summary", "", "Why"), ...reasons));
}

/**
 * The stated axioms about a class. Where one starts with the class itself, that is left out.
 * @param {number} id
 */
function axiomSection(id) {
  const all = (classes[id].axioms ?? []).map((position) => data.axioms[position]);
  const distinct = [...new Map(all.map((axiom) => [JSON.stringify(axiom), axiom])).values()];
  return section("Axioms", distinct, (axiom) => {
    const isSubject = axiom[0] === id && /^ [A-Z]/.test(String(axiom[1]));
    const pieces = axiom.slice(isSubject ? 1 : 0).map((piece) => {
      if (typeof piece === "number") return piece === id ? nameOf(id) : classLink(piece);
      return typeof piece === "string" ? element("span", "syntax", piece) : piece[0];
    });
    return element("li", "axiom", ...pieces);
  });
}

/** @param {number} id */
function whyUnsatisfiable(id) {
  const cause = data.causes.find(({ root, derived }) => root === id || derived.includes(id));
  if (cause === undefined) return [];
  const heading = element("h3", "", "Why it can have no instance");
  if (cause.root === id) {
    const derived = section("Classes that are unsatisfiable as a result", cause.derived, (it) => item(classLink(it)));
    return [heading, element("div", "why", premiseList(cause.premises)), ...derived];
  }
  const start = paragraph("The cause is in the axioms that make ", classLink(cause.root), " unsatisfiable:");
  const rest = paragraph("To see how they reach this class, run:");
  return [heading, element("div", "why", start, premiseList(cause.premises), rest, command(...question(id)))];
}

/**
 * The place of a satisfiable class in the hierarchy, with its axioms in the middle.
 * @param {number} id
 * @param {number} group
 */
function placeSections(id, group) {
  const parentItem = (/** @type {number} */ up) => {
    const reason = isInferred(group, up) ? [why(members[group][0], members[up][0])] : [];
    return item(groupLink(up), ...badges(up, group, up), ...reason);
  };
  const childItem = (/** @type {number} */ down) => item(groupLink(down), ...badges(down, down, group));
  const { children = [] } = groups[group];
  const hidden = children.filter((child) => groups[child].folded);
  const [title, ...list] = section("Deprecated subclasses", hidden, childItem);
  const equivalents = members[group].filter((other) => other !== id);
  return [
    ...section("Equivalent classes", equivalents, (other) => equivalentItem(id, other)),
    ...section("Superclasses", parents[group], parentItem),
    ...axiomSection(id),
    ...section("Subclasses", children.filter((child) => !groups[child].folded), childItem),
    ...(title ? [element("details", "", element("summary", "", ...title.childNodes), ...list)] : []),
    ...section("Instances", instancesOf(group), individualItem),
  ];
}

/** @param {number} id */
export function classDetails(id) {
  const { iri, group, deprecated, definitions = [], comments = [], synonyms = [], replacements = [] } = classes[id];
  const commentStyle = definitions.length > 0 ? "prose comment" : "prose";
  return [
    element("h2", group === undefined ? "bad" : "", nameOf(id), ...badge("deprecated", deprecated)),
    element("small", "", [oboId(iri), iri].filter(Boolean).join(" · ")),
    ...definitions.map((text) => element("p", "prose", text)),
    ...comments.map((text) => element("p", commentStyle, text)),
    ...(synonyms.length > 0 ? [element("p", "synonyms", element("b", "", "Also called: "), synonyms.join(" · "))] : []),
    ...section("Replaced by", replacements, (other) => item(classLink(other))),
    ...(group === undefined ? [...whyUnsatisfiable(id), ...axiomSection(id)] : placeSections(id, group)),
  ];
}

/** What the report explains, and what it leaves to `shiq explain`. */
function budgetSentence() {
  const { wanted, reasons } = data;
  if (wanted === 0) return "This hierarchy has no such link.";
  if (reasons.length === wanted) return "The page of each class says why its inferred links hold.";
  const [found, all] = [reasons.length, wanted].map((count) => count.toLocaleString("en"));
  return `This report explains ${found} of the ${all} inferred links and equivalences, starting from the top of the
    hierarchy. For each of the others it gives a command to run. To include them all, make the report with
    --explanations ${wanted}.`;
}

export function unsatisfiableDetails() {
  const count = counted(unsatisfiable.length, "class is", "classes are");
  /** @param {import("./model.js").Cause} cause */
  const causeItem = ({ root, premises, derived }) => {
    const others = counted(derived.length, "other class is", "other classes are");
    const result = derived.length > 0 ? [paragraph(`${others} unsatisfiable as a result.`)] : [];
    const claim = paragraph(classLink(root), " can have no instance, because:");
    return item(element("div", "why", claim, premiseList(premises), ...result));
  };
  return [
    element("h2", "", "Unsatisfiable classes"),
    paragraph(`${count} unsatisfiable: the axioms allow no instance, which is usually a mistake. A root cause is
      a class that is not unsatisfiable merely because another one is, so repair those first.`),
    paragraph("To see which axioms break the most classes, run:", command()),
    ...section("Root causes", data.causes, causeItem),
  ];
}

export function overview() {
  const deprecated = classes.filter((it) => it.deprecated).length;
  const folding = `${counted(deprecated, "class is", "classes are")} deprecated. The tree folds them into one row
    under their parent, unless a class that is in use is below them.`;
  return [
    element("h2", "", "Overview"),
    paragraph("Choose a class to see its definition, its axioms and its place in the hierarchy."),
    paragraph("A link to a superclass is marked", ...badge("inferred", true), " if no axiom states it. ", budgetSentence()),
    ...(deprecated > 0 ? [paragraph(folding)] : []),
    element("p", "comment", "Press / to search. In the tree, the arrow keys move, and Enter shows a class."),
    ...(unsatisfiable.length > 0 ? unsatisfiableDetails() : []),
  ];
}
