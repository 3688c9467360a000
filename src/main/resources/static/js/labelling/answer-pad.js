import { fill, h } from "../ui/dom.js";
import { input, select } from "../ui/forms.js";
import { number } from "../util/format.js";
import { valuesAsShown } from "./sides.js";

/**
 * @import { LabelScale } from "../api/types.js"
 * @typedef {string | number} Value
 * @typedef {object} Pad the controls that take an answer
 * @property {HTMLElement} element
 * @property {(earlier: Value | undefined) => void} reset readies it for an item
 * @property {() => void} focus
 * @property {() => boolean} commit gives what has been typed as the answer; false if that is no answer
 * @property {(key: string) => Value | undefined} valueFor the answer that a key stands for
 * @property {(value: Value) => string} nameOf
 */

const MOST_BUTTONS = 16;
/** The second half of a double tap would answer an item that nobody has read. */
const DOUBLE_TAP_MS = 300;

/**
 * @param {LabelScale} scale
 * @param {string[]} displayColumns
 * @param {(value: Value) => void} answer
 * @returns {Pad}
 */
export function answerPad(scale, displayColumns, answer) {
  if (scale.type === "number") return numberPad(scale, answer);
  if (scale.type === "binary" && !scale.values) {
    const yesOrNo = [
      { value: 1, name: "Yes", keys: ["y", "1"] },
      { value: 0, name: "No", keys: ["n", "0"] },
    ];
    return buttonPad(yesOrNo, answer);
  }
  const values = valuesAsShown(scale.values ?? [], displayColumns);
  if (values.length > MOST_BUTTONS) return listPad(values, answer);
  // On a scale of numbers, a key must never stand for another number than its own.
  const numeric = values.some((value) => /^[+-]?[\d.]+$/.test(value));
  const keysOf = (/** @type {string} */ value, /** @type {number} */ i) =>
    numeric ? (/^\d$/.test(value) ? [value] : []) : i < 9 ? [String(i + 1)] : [];
  return buttonPad(
    values.map((value, i) => ({ value, name: value, keys: keysOf(value, i) })),
    answer,
  );
}

/**
 * Makes a click handler deaf to the second click of a pair. Keys and screen readers have `detail` 0, and pass.
 *
 * @template {unknown[]} Rest
 * @param {(...rest: Rest) => void} action
 */
export function oncePerTap(action) {
  let last = -Infinity;
  return (/** @type {MouseEvent} */ event, /** @type {Rest} */ ...rest) => {
    if (event.detail > 0 && event.timeStamp - last < DOUBLE_TAP_MS) return;
    last = event.timeStamp;
    // With the focus left on it, the space bar would answer again instead of scrolling.
    if (event.detail > 0) /** @type {HTMLElement} */ (event.currentTarget).blur();
    action(...rest);
  };
}

/**
 * @param {{ value: Value, name: string, keys: string[] }[]} options
 * @param {(value: Value) => void} answer
 * @returns {Pad}
 */
function buttonPad(options, answer) {
  const tap = oncePerTap(answer);
  const buttons = options.map(({ value, name, keys }) =>
    h(
      "button",
      { type: "button", "aria-keyshortcuts": keys.join(" "), onclick: (event) => tap(event, value) },
      h("span", null, name),
      keys.length > 0 && keys[0] !== name && h("kbd", { "aria-hidden": "true" }, keys[0].toUpperCase()),
    ),
  );
  return {
    element: h("div", { class: "answers", role: "group", "aria-label": "Your answer" }, buttons),
    reset: (earlier) =>
      buttons.forEach((button, i) => button.setAttribute("aria-pressed", String(options[i].value === earlier))),
    focus: () => {},
    commit: () => true,
    valueFor: (key) => options.find((option) => option.keys.includes(key))?.value,
    nameOf: (value) => options.find((option) => option.value === value)?.name ?? String(value),
  };
}

/**
 * @param {string[]} values
 * @param {(value: Value) => void} answer
 */
function listPad(values, answer) {
  const list = select([["", "Choose…"], ...values]);
  list.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.form?.requestSubmit();
  });
  return entryPad(list, () => (list.value ? answer(list.value) : "Choose an answer."));
}

/**
 * @param {LabelScale} scale
 * @param {(value: Value) => void} answer
 */
function numberPad({ min, max }, answer) {
  const [low, high] = [number(min, 15), number(max, 15)];
  const range =
    min != null && max != null
      ? ` from ${low} to ${high}`
      : min != null
        ? `, ${low} or more`
        : max != null
          ? `, ${high} or less`
          : "";
  // The decimal keypad of some phones has no minus.
  const box = input({
    inputmode: min != null && min >= 0 && "decimal",
    enterkeyhint: "send",
    placeholder: `A number${range}`,
  });
  return entryPad(box, () => {
    const text = box.value.trim().replace("−", "-");
    if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text))
      return "Leave out the comma between thousands; for decimals, use a point.";
    const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
    const fits = Number.isFinite(value) && value >= (min ?? -Infinity) && value <= (max ?? Infinity);
    return fits ? answer(value) : `Enter a number${range}.`;
  });
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {() => string | void} submit gives what is wrong, if anything is
 * @returns {Pad}
 */
function entryPad(control, submit) {
  const error = h("p", { class: "field-error", role: "alert" });
  const attempt = () => {
    const fault = submit() ?? null;
    fill(error, fault);
    return fault === null;
  };
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    attempt();
  };
  control.setAttribute("aria-label", "Your answer");
  const save = h("button", { class: "primary" }, "Save", h("kbd", { "aria-hidden": "true" }, "Enter"));
  const focus = () => {
    control.focus({ preventScroll: true });
    if (control instanceof HTMLInputElement) control.select();
  };
  return {
    element: h("form", { class: "entry", onsubmit }, control, save, error),
    reset(earlier) {
      fill(error);
      control.value = String(earlier ?? "");
    },
    focus,
    commit: () => control.value === "" || attempt(),
    valueFor: () => undefined,
    nameOf: String,
  };
}
