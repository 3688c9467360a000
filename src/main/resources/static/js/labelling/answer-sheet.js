import { fill, h } from "../ui/dom.js";
import { listOf } from "../util/format.js";
import { answerPad } from "./answer-pad.js";
import { neutralNames } from "./sides.js";

/**
 * @import { Question, Task } from "../api/types.js"
 * @import { Value } from "./answer-pad.js"
 * @import { Answer } from "./outbox.js"
 * @typedef {{ values: (Value | null | undefined)[], typed: string[] }} Draft
 * @typedef {object} Sheet everything that an annotator is asked about an item
 * @property {HTMLElement} element
 * @property {(earlier: Answer | undefined) => void} reset readies it for an item
 * @property {() => void} focus
 * @property {() => Draft} draft what stands on it
 * @property {(draft: Draft) => void} resume puts that back, after a reset
 * @property {(key: string, isTyping: boolean) => boolean} press whether the key was one of its own
 * @property {(answer: Answer) => string} describe
 */

/**
 * @param {Pick<Task, "label" | "questions" | "sides">} task
 * @param {(answer: Answer) => void} give
 * @returns {Sheet}
 */
export function answerSheet({ label, questions, sides }, give) {
  const { verdict } = neutralNames(sides);
  if (questions?.length) return severalQuestions(questions, give, verdict);
  const pad = answerPad(label, (value) => give({ value }), verdict);
  return {
    element: pad.element,
    reset: (earlier) => pad.reset(earlier?.value),
    focus: pad.focus,
    draft: () => ({ values: [], typed: [pad.typed()] }),
    resume: ({ typed }) => pad.retype(typed[0]),
    press: pad.press,
    describe: ({ value }) => `“${pad.nameOf(value ?? "")}”`,
  };
}

/**
 * Keys answer the marked question and move on to the next. Nothing is sent until each has its answer, and Enter is pressed.
 *
 * @param {Question[]} questions
 * @param {(answer: Answer) => void} give
 * @param {(value: string) => string} verdict
 * @returns {Sheet}
 */
function severalQuestions(questions, give, verdict) {
  /** @type {(Value | null | undefined)[]} */
  let values = [];
  /** Past the last question, it is the turn of the button that saves. */
  let current = 0;
  const error = h("p", { class: "field-error", role: "alert" });

  const rows = questions.map(({ name, label, instructions }, i) => {
    const pad = answerPad(label, (value) => set(i, value), verdict);
    const pass = h(
      "button",
      { type: "button", class: "link", "aria-keyshortcuts": "X", onclick: () => set(i, null) },
      h("span", null, "Can’t say"),
      h("kbd", { "aria-hidden": "true" }, "X"),
    );
    const element = h(
      "section",
      { class: "question", role: "group", "aria-label": name, onfocusin: () => mark(i) },
      h("header", null, h("h2", { dir: "auto" }, name), pass),
      instructions && h("p", { class: "note", dir: "auto" }, instructions),
      pad.element,
    );
    // What is typed stands in place of the earlier answer, also if it is nothing.
    element.addEventListener("input", () => show(i, undefined));
    return { pad, pass, element };
  });

  /** @type {(i: number, value: Value | null | undefined) => void} */
  const show = (i, value) => {
    values[i] = value;
    rows[i].pass.setAttribute("aria-pressed", String(value === null));
  };
  const mark = (/** @type {number} */ i) => {
    current = i;
    rows.forEach(({ element }, j) => element.classList.toggle("current", i === j));
  };
  const focus = () => {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    rows[current]?.pad.focus();
  };
  const moveTo = (/** @type {number} */ i) => {
    mark(Math.max(0, Math.min(rows.length, i)));
    focus();
    (rows[current]?.element ?? saveButton).scrollIntoView({ block: "nearest" });
  };
  /** @type {(i: number, value: Value | null) => void} */
  const set = (i, value) => {
    show(i, value);
    rows[i].pad.reset(value ?? undefined);
    fill(error);
    moveTo(i + 1);
  };
  const save = () => {
    const faulty = rows.findIndex(({ pad }) => !pad.commit());
    if (faulty >= 0) return moveTo(faulty);
    const unanswered = questions.filter((_, i) => values[i] === undefined);
    if (unanswered.length > 0) {
      fill(error, `Answer ${listOf(unanswered.map(({ name }) => name))}, or choose “Can’t say”.`);
      return moveTo(questions.indexOf(unanswered[0]));
    }
    give(
      values.every((value) => value === null)
        ? { skip: true }
        : { values: Object.fromEntries(questions.map(({ name }, i) => [name, values[i] ?? null])) },
    );
  };
  const saveButton = h(
    "button",
    { type: "button", class: "primary", "aria-keyshortcuts": "Enter", onclick: save },
    h("span", null, "Save"),
    h("kbd", { "aria-hidden": "true" }, "Enter"),
  );
  const element = h(
    "div",
    { class: "sheet" },
    rows.map((row) => row.element),
    error,
    saveButton,
  );

  return {
    element,
    reset(earlier) {
      values = [];
      questions.forEach(({ name }, i) => {
        show(i, earlier?.values?.[name]);
        rows[i].pad.reset(values[i] ?? undefined);
      });
      fill(error);
      mark(0);
    },
    focus,
    draft: () => ({ values: [...values], typed: rows.map(({ pad }) => pad.typed()) }),
    resume(draft) {
      rows.forEach(({ pad }, i) => {
        show(i, draft.values[i]);
        pad.reset(draft.values[i] ?? undefined);
        pad.retype(draft.typed[i]);
      });
    },
    press(key, isTyping) {
      if (rows[current]?.pad.press(key)) return true;
      if (key === "x" && current < rows.length && !isTyping) set(current, null);
      else if (key === "arrowdown" || key === "arrowup") moveTo(current + (key === "arrowup" ? -1 : 1));
      // On a control, Enter does what that control does.
      else if (key === "enter" && document.activeElement === document.body) save();
      else return false;
      return true;
    },
    describe: (answer) =>
      questions
        .map(({ name }, i) => {
          const value = answer.values?.[name];
          return value == null ? "“Can’t say”" : `“${rows[i].pad.nameOf(value)}”`;
        })
        .join(", "),
  };
}
