// Appended to a report by browser.rs. It acts as a user would, and leaves what it saw as the page's text.

/** @type {string[]} */
const seen = [];
const box = /** @type {HTMLInputElement} */ (document.getElementById("search"));

/**
 * @param {string} selector
 * @returns {HTMLElement[]} The elements that a user can see.
 */
function visible(selector) {
  const all = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
  return all.filter((element) => element.checkVisibility());
}

/**
 * @param {string} step
 * @param {string} selector
 */
function look(step, selector) {
  const texts = visible(selector).map((element) => element.textContent?.replace(/\s+/g, " ").trim());
  seen.push(`${step}: ${texts.join(" | ")}`);
}

/** @param {string[]} keys */
function press(...keys) {
  for (const key of keys) {
    document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  }
}

/** @param {string} query */
function search(query) {
  press("/");
  box.value = query;
  box.dispatchEvent(new Event("input"));
}

/**
 * Does something that changes the address, and waits until the page has followed.
 * @param {() => void} action
 */
function navigate(action) {
  return new Promise((resolve) => {
    window.addEventListener("hashchange", resolve, { once: true });
    action();
  });
}

/** @param {string} name */
function visit(name) {
  return navigate(() => (location.hash = `class=${name}`));
}

/** How a copy of the page lies in a window of a phone's width, which Chromium's own cannot have. */
function layoutOnAPhone() {
  const frame = document.createElement("iframe");
  const copy = document.documentElement.cloneNode(true);
  frame.width = "375";
  document.body.append(frame);
  const page = /** @type {Document} */ (frame.contentDocument);
  page.documentElement.replaceWith(copy);
  const [tree, pane] = [...page.querySelectorAll("main > *")].map((part) => part.getBoundingClientRect());
  return `stacked ${pane.top >= tree.bottom}, fits ${page.documentElement.scrollWidth <= 375}`;
}

async function browse() {
  look("start", "#tree [role=treeitem]");
  look("overview", "#details > p");
  visible("#tree [tabindex='0']")[0].focus();
  press("ArrowDown", "ArrowRight");
  look("opened", "#tree .class, #tree .inferred");
  await navigate(() => press("Enter"));
  look("instances", "#details h2, #details .individual");
  press("ArrowRight", "ArrowLeft", "ArrowLeft", "End", "Enter");
  look("closed, and deprecated opened", "#tree .class");

  for (const query of ["ZOO:0000007", "zoo_0000007", "obo:ZOO_0000007", "http://purl.obolibrary.org/obo/ZOO_0000007"]) {
    search(query);
    look(query, "#results a");
  }
  for (const query of ["bird NIGHT", "SCRIPT", "beast", "rex"]) {
    search(query);
    look(query, "#results li, #tree .class");
  }
  search("Part249");
  await navigate(() => press("Enter"));
  look(location.hash, "#tree [aria-current], #details h2");

  await visit("ZOO:0000007");
  look("definition", "#details .prose, #details .synonyms, #details .axiom");
  look("why", "#details summary, #details .premises li");
  await visit("Tiger");
  look("past the budget", "#details .why > *");
  seen.push(`phone: ${layoutOnAPhone()}`);
  await navigate(() => history.back());
  look("back", "#tree [aria-current], #details h2");
  await visit("Beast");
  look("replaced", "#details h2, #details h3, #details a");
  await visit("Coglet");
  look("unsatisfiable", "#tree [aria-current], #details .why p, #details .why code");
  await visit("Gone%");
  look("unknown", "#details .bad:first-child:not(a), #details h2");
  await visit("Dog");
  look("markup", "#details h2, #details p");
  seen.push(`injected: ${document.querySelectorAll("img").length} in ${document.title}`);
}

await browse().catch((error) => seen.push(`${error}`));
document.body.replaceChildren(seen.join("\n"));
