// Appended to a report by browser.rs. It acts as a user would, and leaves what it saw as the page's text.

/** @type {string[]} */
const seen = [];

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
  seen.push(`${step}: ${visible(selector).map((element) => element.textContent).join(" | ")}`);
}

/** @param {string} name */
function toggle(name) {
  visible(".toggle").find((button) => button.ariaLabel === `Subclasses of ${name}`)?.click();
}

/** @param {string} query */
function search(query) {
  const box = /** @type {HTMLInputElement} */ (document.getElementById("search"));
  box.value = query;
  box.dispatchEvent(new Event("input"));
}

look("start", "#tree .class");
toggle("Animal");
look("opened", "#tree .class, #tree .inferred");
toggle("Animal");
look("closed", "#tree .class");
visible("#tree .class")[1].click();
look("instances", "#details .individual");
search("SCRIPT");
look("search", "#results button, #tree .class");
search("Part249");
visible("#results .class")[0].click();
look("revealed", "#tree [aria-current], #details h2");
search("coglet");
visible("#results .bad")[0].click();
look("why", "#unsatisfiable .bad, #unsatisfiable code");
seen.push(`injected: ${document.querySelectorAll("img").length} in ${document.title}`);
document.body.replaceChildren(`SEEN\n${seen.join("\n")}\nEND`);
