import { tabStore } from "../util/storage.js";

/**
 * What a user has done in a form, so that a reload or a new column loses none of it. It is done again in the same order,
 * so whatever followed from it follows again, and what was left to a guess is guessed afresh.
 *
 * @typedef {{ control: string, value: string | boolean | null }} Entry null for a click
 */

const CONTROLS = "input, select, textarea, button[type=button]:not(.copyable *, .judges *, [aria-haspopup])";

/**
 * A control's name among the form's, which does not depend on how many columns there are.
 *
 * @param {HTMLElement} form
 * @returns {Map<string, HTMLInputElement>}
 */
function controlsOf(form) {
  const named = new Map();
  for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll(CONTROLS))) {
    const place = control.closest("[data-field]")?.getAttribute("data-field");
    const own = control.type === "button" ? control.textContent : isTicked(control) ? control.value : "";
    let name = JSON.stringify([place, control.type, own]);
    while (named.has(name)) name += "+";
    named.set(name, control);
  }
  return named;
}

/** @param {HTMLInputElement} control */
const isTicked = ({ type }) => type === "checkbox" || type === "radio";

/**
 * @param {HTMLElement} form
 * @param {string} name of the form and its pool
 * @returns {() => void} forgets them, once the form has done its job
 */
export function keepEntries(form, name) {
  const key = `querent.entries.${name}`;
  /** @type {Entry[]} */
  const entries = tabStore.get(key) ?? [];
  for (const { control: wanted, value } of entries) {
    const control = controlsOf(form).get(wanted);
    if (!control || control.disabled) continue;
    if (value === null) control.click();
    else {
      if (typeof value === "boolean") control.checked = value;
      else control.value = value;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }
  const record = (/** @type {Event} */ { type, target }) => {
    const control = /** @type {HTMLInputElement | null} */ (/** @type {Element} */ (target).closest(CONTROLS));
    const [found] = [...controlsOf(form)].find(([, each]) => each === control) ?? [];
    if (!control || !found || (type === "click") !== (control.type === "button")) return;
    const value = type === "click" ? null : isTicked(control) ? control.checked : control.value;
    if (value !== null && entries.at(-1)?.control === found) entries.pop();
    entries.push({ control: found, value });
    tabStore.set(key, entries);
  };
  // In the capture phase, before the form has been rebuilt by it.
  for (const type of ["click", "input", "change"]) form.addEventListener(type, record, true);
  return () => tabStore.remove(key);
}
