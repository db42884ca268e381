// Shows what the page's address names, so that links and the browser's history just work.
import { classDetails, overview, unsatisfiableDetails } from "./details.js";
import { byId, element } from "./dom.js";
import { findClass } from "./links.js";
import { nameOf, unsatisfiable } from "./model.js";
import { clearSearch, startSearch } from "./search.js";
import { markInTree, startTree } from "./tree.js";

const pageTitle = document.title;
const pane = byId("pane");
const details = byId("details");

function showAddress() {
  const name = new URLSearchParams(location.hash.slice(1)).get("class");
  const id = name === null ? undefined : findClass(name);
  const isInTree = byId("tree").contains(document.activeElement);
  if (id !== undefined) {
    details.replaceChildren(...classDetails(id));
  } else if (location.hash === "#unsatisfiable" && unsatisfiable.length > 0) {
    details.replaceChildren(...unsatisfiableDetails());
  } else {
    const missing = name === null ? [] : [element("p", "bad", `This report has no class ${name}.`)];
    details.replaceChildren(...missing, ...overview());
  }
  document.title = id === undefined ? pageTitle : `${nameOf(id)} · ${pageTitle}`;
  clearSearch();
  markInTree(id);
  pane.scrollTop = 0;
  if (location.hash === "") return;
  // On a narrow screen the pane is below the tree.
  pane.scrollIntoView({ block: "start" });
  if (!isInTree) pane.focus({ preventScroll: true });
}

startTree();
startSearch();
showAddress();
history.scrollRestoration = "manual";
window.addEventListener("hashchange", showAddress);
byId("up").addEventListener("click", () => window.scrollTo(0, 0));
// A link to what is already shown leaves the address as it is.
document.addEventListener("click", ({ target }) => {
  if (target instanceof HTMLAnchorElement && target.hash === location.hash) showAddress();
});
