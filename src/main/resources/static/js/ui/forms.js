import { Problem, isAbort, messageOf } from "../api/problem.js";
import { capital, count } from "../util/format.js";
import { fill, h } from "./dom.js";
import { button, notice, table, whileBusy } from "./widgets.js";

/**
 * @import { Attribute, Child } from "./dom.js"
 * @import { Fault } from "../api/types.js"
 * @typedef {{ label: string, name?: string, hint?: Child }} Caption `name` is the field's path in the request
 */

let ids = 0;
const freshId = () => `control-${++ids}`;

/**
 * A labelled control, with a place for its error.
 *
 * @param {Caption} caption
 * @param {HTMLElement} control
 */
export function field({ label, name, hint }, control) {
  control.id = freshId();
  control.setAttribute("aria-describedby", `${control.id}-notes`);
  const title = h("label", { for: control.id }, label);
  return h("div", { class: "field", "data-field": name }, title, control, notes(control.id, hint));
}

/**
 * As {@link field}, for several controls.
 *
 * @param {Caption} caption
 * @param {...Child} controls
 */
export function fieldset({ label, name, hint }, ...controls) {
  const id = freshId();
  const attributes = { class: "field", "data-field": name, "aria-describedby": `${id}-notes` };
  return h("fieldset", attributes, h("legend", null, label), ...controls, notes(id, hint));
}

/** @type {(id: string, hint: Child) => HTMLElement} */
const notes = (id, hint) =>
  h("div", { id: `${id}-notes` }, h("p", { class: "field-error" }), hint && h("p", { class: "note" }, hint));

/** @param {Record<string, Attribute>} [attributes] */
export const input = (attributes) => h("input", { type: "text", autocomplete: "off", ...attributes });

/** @param {Record<string, Attribute>} [attributes] */
export const numberInput = (attributes) => input({ type: "number", step: "any", ...attributes });

/** @param {HTMLInputElement} control */
export const numberIn = (control) => (control.value === "" ? undefined : control.valueAsNumber);

/**
 * @param {(string | [value: string, label: string])[]} options
 * @param {string} [chosen]
 */
export function select(options, chosen) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return h(
    "select",
    null,
    pairs.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/**
 * Radio buttons as cards.
 *
 * @param {{ value: string, title: string, about?: string }[]} options
 * @param {string} chosen
 */
export function radioCards(options, chosen) {
  const name = freshId();
  const element = h(
    "div",
    { class: "choices" },
    options.map(({ value, title, about }) =>
      h(
        "label",
        { class: "choice" },
        h("input", { type: "radio", name, value, checked: value === chosen }),
        h("span", null, h("strong", null, title), about && h("small", null, about)),
      ),
    ),
  );
  /**
   * @param {string[]} values those that can be chosen
   * @param {string[]} preferred the first of these that can be is chosen
   */
  const allow = (values, preferred) => {
    const next = [...preferred, ...values].find((value) => values.includes(value));
    for (const radio of element.querySelectorAll("input")) {
      radio.disabled = !values.includes(radio.value);
      radio.checked = radio.value === next;
    }
  };
  return { element, allow, value: () => checkedIn(element)[0] };
}

/**
 * @param {string[]} names
 * @param {string[]} chosen
 */
export function checklist(names, chosen) {
  const boxes = names.map((value) => h("input", { type: "checkbox", value, checked: chosen.includes(value) }));
  /** @param {string[]} wanted */
  const choose = (wanted) => boxes.forEach((box) => (box.checked = !box.disabled && wanted.includes(box.value)));
  /** @param {(string | null | undefined)[]} barred those that cannot be ticked */
  const forbid = (barred) =>
    boxes.forEach((box) => {
      box.disabled = barred.includes(box.value);
      box.checked &&= !box.disabled;
    });
  /** @type {(label: string, wanted: string[]) => HTMLElement} */
  const shortcut = (label, wanted) =>
    button(
      label,
      () => {
        choose(wanted);
        element.dispatchEvent(new Event("change", { bubbles: true }));
      },
      { class: "link" },
    );
  const element = h(
    "div",
    { class: "checklist" },
    boxes.map((box) => h("label", null, box, box.value)),
    names.length > 5 && [shortcut("All", names), shortcut("None", [])],
  );
  return { element, choose, forbid, values: () => checkedIn(element) };
}

/** @param {HTMLElement} element */
const checkedIn = (element) =>
  [...element.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);

/**
 * A form that shows each of the service's objections at the field that it concerns.
 *
 * @param {{ submit: string, action: () => unknown, danger?: boolean, beside?: Child }} settings
 * @param {...Child} content
 */
export function form({ submit, action, danger, beside }, ...content) {
  const general = h("div", { class: "form-error" });
  const go = h("button", { type: "submit", class: danger ? "danger" : "primary" }, submit);
  const element = h(
    "form",
    { class: "stack", novalidate: true },
    ...content,
    general,
    h("div", { class: "actions" }, go, beside),
  );
  element.addEventListener("input", (event) => clearError(/** @type {Element} */ (event.target).closest(".field")));
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    fill(general);
    element.querySelectorAll(".field").forEach(clearError);
    whileBusy(go, () => {
      checkControls(element);
      return action();
    }).catch((error) => {
      if (!isAbort(error) && !showAtFields(element, error)) fill(general, problemNotice(error));
    });
  });
  return element;
}

/**
 * The browser's own checks, such as `required`, told in the same place as the service's.
 *
 * @param {HTMLFormElement} element
 */
function checkControls(element) {
  const controls = /** @type {HTMLInputElement[]} */ ([...element.elements]);
  const faults = controls
    .filter((control) => control.willValidate && !control.validity.valid && !control.closest("[hidden]"))
    .map((control) => ({
      field: control.closest("[data-field]")?.getAttribute("data-field") ?? undefined,
      message: control.validity.valueMissing ? "This is needed." : control.validationMessage,
    }));
  if (faults.length > 0) throw new Problem(422, faults[0].message, faults);
}

/** @param {Element | null} place */
function clearError(place) {
  place?.querySelector(".field-error")?.replaceChildren();
  place?.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
}

/**
 * @param {HTMLElement} element
 * @param {unknown} error
 * @returns {boolean} whether every fault found its field
 */
function showAtFields(element, error) {
  const faults = error instanceof Problem ? error.faults : [];
  const places = faults.map((fault) => placeOf(element, fault.field ?? ""));
  faults.forEach((fault, i) => {
    const [line, text] = [
      places[i]?.querySelector(".field-error"),
      `${capital(fault.message).replace(/(?<![.?])$/, ".")} `,
    ];
    if (!line?.textContent.includes(text)) line?.append(text);
    places[i]?.querySelector("input, select, textarea")?.setAttribute("aria-invalid", "true");
    places[i]?.closest("details")?.setAttribute("open", "");
  });
  const first = element.querySelector("[aria-invalid]");
  if (first instanceof HTMLElement) {
    first.focus({ preventScroll: true });
    first.scrollIntoView({ block: "center" });
  }
  return faults.length > 0 && places.every(Boolean);
}

/**
 * The field with this path, or else with the longest start of it.
 *
 * @param {HTMLElement} element
 * @param {string} path such as `statistics[0].column`
 * @returns {Element | undefined}
 */
function placeOf(element, path) {
  const place = [...element.querySelectorAll(`[data-field="${CSS.escape(path)}"]`)].find(
    (each) => !each.closest("[hidden]"),
  );
  if (place) return place;
  const parent = path.replace(/(\.[^.[]*|\[\d+\])$/, "");
  return parent === path ? undefined : placeOf(element, parent);
}

/**
 * A problem, with the rows of a file that caused it.
 *
 * @param {unknown} error
 */
export function problemNotice(error) {
  const rows = error instanceof Problem ? error.faults.filter((fault) => fault.row != null) : [];
  /** @type {Parameters<typeof table<Fault>>[0]} */
  const columns = [
    { title: "Row", cell: (fault) => count(fault.row ?? 0), kind: "numeric" },
    { title: "Column", cell: (fault) => fault.column },
    { title: "Value", cell: (fault) => fault.value, kind: "clipped" },
    { title: "What is wrong", cell: (fault) => capital(fault.message) },
  ];
  return notice("error", [h("p", null, messageOf(error)), rows.length > 0 && table(columns, rows)]);
}
