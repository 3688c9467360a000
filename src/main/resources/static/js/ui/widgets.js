import { isAbort, messageOf } from "../api/problem.js";
import { fill, h, landmark } from "./dom.js";

/**
 * @import { Attribute, Child } from "./dom.js"
 * @typedef {"info" | "good" | "warning" | "error" | "neutral"} Tone
 */

/**
 * A button whose action may take time: it cannot be started twice, and its failure is told.
 *
 * @param {Child} label
 * @param {(event: MouseEvent) => unknown} action
 * @param {Record<string, Attribute>} [attributes]
 */
export function button(label, action, attributes) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", (event) => whileBusy(element, () => action(event)).catch(toastError));
  return element;
}

/**
 * Disabling the control would drop the keyboard's focus, so it is only marked.
 *
 * @param {HTMLElement} control
 * @param {() => unknown} action
 */
export async function whileBusy(control, action) {
  if (control.hasAttribute("aria-busy")) return;
  control.setAttribute("aria-busy", "true");
  try {
    await action();
  } finally {
    control.removeAttribute("aria-busy");
  }
}

/**
 * @param {string} text
 * @param {Tone} [tone]
 */
export const badge = (text, tone = "neutral") => h("span", { class: `badge ${tone}` }, text);

/**
 * @param {Tone} tone
 * @param {Child} content
 * @param {Child} [actions]
 */
export const notice = (tone, content, actions) =>
  h("div", { class: `notice ${tone}`, role: tone === "error" && "alert" }, h("div", null, content), actions);

/** @param {unknown} error */
export const errorNotice = (error) => notice("error", messageOf(error));

/** @param {import("../api/types.js").Warning[] | null | undefined} warnings of an upload */
export const uploadWarnings = (warnings) =>
  (warnings ?? []).map((warning) => notice("warning", warning.cause ?? warning.message));

/** @param {...Child} content */
export const note = (...content) => h("p", { class: "note" }, ...content);

/** @param {...Child} content */
export const empty = (...content) => h("p", { class: "empty" }, ...content);

/** @param {string} [text] */
export const loading = (text = "Loading…") => h("p", { class: "empty loading", role: "status" }, text);

/**
 * @param {{ title: string, actions?: Child, name?: string }} heading
 * @param {...Child} content
 */
export const card = ({ title, actions, name = "" }, ...content) =>
  h(
    "section",
    { class: `card ${name}` },
    h("header", null, h("h2", null, title), actions && h("div", { class: "actions" }, actions)),
    ...content,
  );

/**
 * @param {{ title: Child, about?: Child, actions?: Child }} parts
 */
export const pageHeader = ({ title, about, actions }) =>
  h(
    "header",
    { class: "page-header" },
    h("div", null, h("h1", null, title), about && h("p", { class: "muted" }, about)),
    h("div", { class: "actions" }, actions),
  );

/**
 * A whole page that says one thing.
 *
 * @param {string} title
 * @param {Child} text
 * @param {Child} [actions]
 */
export const message = (title, text, actions) =>
  h(
    "section",
    { class: "message" },
    h("h1", null, title),
    h("p", { class: "muted" }, text),
    actions && h("div", { class: "actions" }, actions),
  );

/**
 * @param {string} summary
 * @param {...Child} content
 */
export const disclosure = (summary, ...content) =>
  h("details", null, h("summary", null, summary), h("div", { class: "stack" }, ...content));

/**
 * @template Row
 * @param {{ title: Child, cell: (row: Row) => Child, kind?: string }[]} columns `kind` is a class, such as "numeric"
 * @param {Row[]} rows
 */
export function table(columns, rows) {
  const head = columns.map(({ title, kind }) => h("th", { scope: "col", class: kind }, title));
  const body = rows.map((row) =>
    h(
      "tr",
      null,
      columns.map(({ cell, kind }) => h("td", { class: kind }, cell(row))),
    ),
  );
  return h("div", { class: "table" }, h("table", null, h("thead", null, h("tr", null, head)), h("tbody", null, body)));
}

/**
 * A bar of parts, whose numbers are given in words beside it.
 *
 * @param {Record<string, number>} parts amounts, by class
 * @param {number} total
 */
export const meter = (parts, total) =>
  h(
    "div",
    { class: "meter", "aria-hidden": "true" },
    Object.entries(parts).map(([name, amount]) =>
      h("span", { class: name, style: { width: `${(100 * amount) / (total || 1)}%` } }),
    ),
  );

/** @param {[string, Child][]} entries */
export const facts = (entries) =>
  h(
    "dl",
    { class: "facts" },
    entries.map(([term, detail]) => h("div", null, h("dt", null, term), h("dd", null, detail))),
  );

/**
 * A button that opens a list of further actions.
 *
 * @param {string} label
 * @param {...Child} entries
 */
export function menu(label, ...entries) {
  const summary = h("summary", { class: "button" }, label);
  const close = () => element.removeAttribute("open");
  const closeToButton = () => {
    close();
    summary.focus();
  };
  const list = h("div", null, ...entries);
  const element = h("details", { class: "menu" }, summary, list);
  // In the capture phase, so that a dialog which the entry opens later gives the focus back to the button.
  list.addEventListener("click", closeToButton, true);
  // Safari does not focus a pressed button, and the menu would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("keydown", (event) => event.key === "Escape" && closeToButton());
  element.addEventListener(
    "focusout",
    (event) => element.contains(/** @type {Node} */ (event.relatedTarget)) || close(),
  );
  return element;
}

/**
 * @param {string} text
 * @param {Tone} [tone]
 */
export function toast(text, tone = "neutral") {
  const element = h("div", { class: `toast ${tone}` }, text);
  fill(landmark(".toasts"), element);
  setTimeout(() => element.remove(), tone === "error" ? 10_000 : 4000);
}

/** @param {unknown} error */
export function toastError(error) {
  if (!isAbort(error)) toast(messageOf(error), "error");
}
