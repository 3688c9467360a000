import { fill, h } from "../ui/dom.js";
import { input } from "../ui/forms.js";
import { sideOf } from "../util/cells.js";
import { number } from "../util/format.js";

/**
 * @import { LabelScale } from "../api/types.js"
 * @typedef {string | number} Value
 * @typedef {object} Pad the controls that take an answer
 * @property {HTMLElement} element
 * @property {(earlier: Value | undefined) => void} reset readies it for an item
 * @property {() => string} typed what has been typed and not yet given
 * @property {(text: string) => void} retype puts that back
 * @property {() => void} focus
 * @property {() => boolean} commit gives what has been typed as the answer; false if that is no answer
 * @property {(key: string) => boolean} press whether the key was one of its own
 * @property {(value: Value) => string} nameOf
 */

const MOST_BUTTONS = 16;
/** The second half of a double tap would answer an item that nobody has read. */
const DOUBLE_TAP_MS = 300;

/**
 * @param {LabelScale} scale
 * @param {(value: Value) => void} answer
 * @param {(value: string) => string} [nameOf]
 * @returns {Pad}
 */
export function answerPad(scale, answer, nameOf = (value) => value) {
  if (scale.type === "number") return numberPad(scale, answer);
  if (scale.type === "binary" && !scale.values) {
    const yesOrNo = [
      { value: "1", name: "Yes", keys: ["y", "1"] },
      { value: "0", name: "No", keys: ["n", "0"] },
    ];
    return buttonPad(yesOrNo, answer);
  }
  const values = inReadingOrder(scale.values ?? []);
  if (values.length > MOST_BUTTONS) return listPad(values, answer);
  // Where answers start with numbers, a key must never stand for another number than its own.
  const numbers = values.map((value) => /^[+-]?\d*\.?\d+/.exec(value.replace("−", "-"))?.[0].replace("+", ""));
  const keysAt = (/** @type {number} */ i) => {
    const own = numbers[i];
    if (!numbers.some(Boolean)) return [String(i + 1)];
    return own && numbers.indexOf(own) === numbers.lastIndexOf(own) ? [own] : [];
  };
  return buttonPad(
    values.map((value, i) => ({ value, name: nameOf(value), keys: keysAt(i) })),
    answer,
  );
}

/**
 * A match's scale rises toward the first side, which stands on the left. In that order, each side's button would lie
 * under the other side.
 *
 * @param {string[]} values
 */
const inReadingOrder = (values) =>
  sideOf(values[0] ?? "") === "second" && sideOf(values.at(-1) ?? "") === "first" ? values.toReversed() : values;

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
 * Keys spell an answer, which is given as soon as it can be no other. On a scale of 0 to 10, "1" waits for "0" or Enter.
 *
 * @param {{ value: Value, name: string, keys: string[] }[]} options
 * @param {(value: Value) => void} answer
 * @returns {Pad}
 */
function buttonPad(options, answer) {
  const status = h("p", { class: "typed", role: "status" });
  let typed = "";
  const spelled = () => options.find(({ keys }) => keys.includes(typed));
  const started = () => options.filter(({ keys }) => keys.some((key) => key.startsWith(typed)));
  const show = (/** @type {string} */ text) => {
    typed = text;
    const advice = spelled() ? "Press Enter to save it, or type on." : "Type on.";
    fill(status, typed && `“${typed}” ${started().length > 0 ? `so far. ${advice}` : "is no answer. Press Esc."}`);
  };
  const give = (/** @type {Value} */ value) => {
    show("");
    answer(value);
  };
  const commit = () => {
    const option = spelled();
    if (option) give(option.value);
    return typed === "";
  };
  const tap = oncePerTap(give);
  const buttons = options.map(({ value, name, keys }) =>
    h(
      "button",
      { type: "button", "aria-keyshortcuts": keys.join(" "), onclick: (event) => tap(event, value) },
      h("span", null, name),
      keys.length > 0 && keys[0] !== name && h("kbd", { "aria-hidden": "true" }, keys[0].toUpperCase()),
    ),
  );
  return {
    element: h(
      "div",
      null,
      status,
      h(
        "div",
        { class: options.length > 6 ? "answers many" : "answers", role: "group", "aria-label": "Your answer" },
        buttons,
      ),
    ),
    reset(earlier) {
      show("");
      buttons.forEach((button, i) => button.setAttribute("aria-pressed", String(options[i].value === earlier)));
    },
    focus: () => {},
    typed: () => typed,
    retype: show,
    commit,
    press(key) {
      if (/^[\d.,-]$/.test(key) || options.some(({ keys }) => keys.includes(key))) {
        show(typed + key.replace(",", "."));
        if (started().length === 1) commit();
      } else if (typed && key === "enter") commit();
      else if (typed && key === "backspace") show(typed.slice(0, -1));
      else if (typed && key === "escape") show("");
      else return false;
      return true;
    },
    nameOf: (value) => options.find((option) => option.value === value)?.name ?? String(value),
  };
}

/**
 * A long list, with a box to search it. The box takes no key until it is entered, so that S stays the key that skips.
 *
 * @param {string[]} values
 * @param {(value: Value) => void} answer
 * @returns {Pad}
 */
function listPad(values, answer) {
  const box = input({ type: "search", placeholder: "Search the answers", "aria-label": "Search the answers" });
  const list = h("div", { class: "answers many listed", role: "group", "aria-label": "Your answer" });
  const tap = oncePerTap(answer);
  /** @type {Value | undefined} */
  let given;
  let found = values;
  let marked = 0;
  const search = () => {
    const wanted = box.value.trim().toLowerCase();
    const rank = (/** @type {string} */ value) =>
      value.toLowerCase() === wanted ? 0 : value.toLowerCase().startsWith(wanted) ? 1 : 2;
    found = values.filter((value) => value.toLowerCase().includes(wanted)).sort((a, b) => rank(a) - rank(b));
    mark(0);
  };
  const mark = (/** @type {number} */ place) => {
    marked = Math.max(0, Math.min(found.length - 1, place));
    const buttons = found.map((value, i) =>
      h(
        "button",
        { type: "button", "aria-pressed": String(value === given), onclick: (event) => tap(event, value) },
        h("span", null, value),
        box.value.trim() !== "" && i === marked && h("kbd", { "aria-hidden": "true" }, "Enter"),
      ),
    );
    fill(list, buttons, found.length === 0 && h("p", { class: "note" }, "No answer has those letters."));
    list.scrollTop = (buttons[marked]?.offsetTop ?? 0) - list.clientHeight / 2;
  };
  const retype = (/** @type {string} */ text) => {
    box.value = text;
    search();
  };
  box.addEventListener("input", search);
  box.addEventListener("keydown", (event) => {
    // While it is being typed in, no letter is a shortcut.
    event.stopPropagation();
    if (event.key === "ArrowDown" || event.key === "ArrowUp") mark(marked + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Escape") {
      retype("");
      box.blur();
    } else if (event.key !== "Enter" || event.isComposing) return;
    else if (!event.repeat && box.value.trim() && found.length > 0) answer(found[marked]);
    event.preventDefault();
  });
  search();
  return {
    element: h("div", { class: "searched" }, h("label", null, box, h("kbd", { "aria-hidden": "true" }, "/")), list),
    reset(earlier) {
      given = earlier;
      box.blur();
      retype("");
    },
    typed: () => box.value,
    retype,
    focus: () => {},
    commit: () => box.value.trim() === "",
    press(key) {
      if (!/^[/\d]$/.test(key)) return false;
      box.focus();
      if (key !== "/") retype(box.value + key);
      return true;
    },
    nameOf: String,
  };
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
 * @param {HTMLInputElement} control
 * @param {() => string | void} submit gives what is wrong, if anything is
 * @returns {Pad}
 */
function entryPad(control, submit) {
  let given = "";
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
    control.select();
  };
  return {
    element: h("form", { class: "entry", onsubmit }, control, save, error),
    reset(earlier) {
      fill(error);
      control.value = given = String(earlier ?? "");
    },
    typed: () => (control.value === given ? "" : control.value || " "),
    retype: (text) => void (text && (control.value = text.trim())),
    focus,
    commit: () => control.value === "" || attempt(),
    press: () => false,
    nameOf: String,
  };
}
