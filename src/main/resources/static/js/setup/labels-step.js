import { fill, h, update } from "../ui/dom.js";
import { field, input } from "../ui/forms.js";
import { button, note } from "../ui/widgets.js";
import { labelStep } from "./label-step.js";

/**
 * @import { LabelType, Question } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

/** @param {Question} question */
function inBrief({ label: { type, values }, predictionColumn }) {
  const scale =
    type === "ordinal" && values?.length
      ? `${values[0]} to ${values.at(-1)}`
      : (values?.join(", ") ?? (type === "binary" ? "yes or no" : "a number"));
  return ` · ${scale} · ${predictionColumn ? `guessed by ${predictionColumn}` : "no guess"}`;
}

/**
 * What annotators give for each item: one label, or the answers to several questions.
 *
 * @param {Source} source
 * @param {Question[]} first
 * @param {string} prefix of its fields' paths in the request
 */
export function labelsStep(source, first, prefix) {
  const element = h("div", { class: "stack" });
  /** @type {{ element: HTMLElement, limitTo: (suits: (type: LabelType) => boolean) => void, read: () => Question, isOrderOpen: () => boolean }[]} */
  let parts = [];
  const questions = () => parts.map((part) => part.read());
  const asEntered = () => parts.map((part) => ({ ...part.read(), isOrderOpen: part.isOrderOpen() }));

  /** @param {Question} question */
  const only = (question) => {
    const label = labelStep(source, question, prefix);
    return { ...label, read: () => ({ name: question.name, instructions: question.instructions, ...label.fields() }) };
  };

  /** @type {(question: Question, i: number) => (typeof parts)[0]} */
  const oneOfSeveral = (question, i) => {
    const path = `${prefix}questions[${i}].`;
    const label = labelStep(source, question, path);
    const name = input({ required: true, value: question.name, placeholder: "For example: fluency" });
    const wording = input({ value: question.instructions, placeholder: "For example: How well does it read?" });
    const read = () => ({
      name: name.value.trim(),
      instructions: wording.value.trim() || undefined,
      ...label.fields(),
    });
    const summary = h("summary");
    const sumUp = () => update(summary, h("strong", null, read().name || `Question ${i + 1}`), inBrief(read()));
    sumUp();
    const details = h(
      "details",
      { class: "asked", open: !question.name, oninput: sumUp, onchange: sumUp },
      summary,
      h(
        "div",
        { class: "stack" },
        h(
          "div",
          { class: "pair" },
          field({ label: "Short name", name: `${path}name` }, name),
          field({ label: "What to ask (optional)", name: `${path}instructions` }, wording),
        ),
        label.element,
      ),
    );
    const remove = button("Remove", () => change(asEntered().toSpliced(i, 1)), {
      class: "link",
      "aria-label": `Remove question ${i + 1}`,
    });
    return { ...label, element: h("div", { class: "removable" }, details, remove), read };
  };

  /** @param {Question[]} list built anew, as the fields' paths depend on their place */
  const build = (list) => {
    parts = list.length === 1 ? [only(list[0])] : list.map(oneOfSeveral);
    fill(
      element,
      list.length > 1 &&
        note(`Annotators answer these ${list.length} about each item, and each gets its own estimate.`),
      parts.map((part) => part.element),
    );
  };
  const change = (/** @type {Question[]} */ list) => {
    build(list);
    element.dispatchEvent(new Event("change", { bubbles: true }));
    /** @type {HTMLElement | null} */ (element.querySelector("details[open] input"))?.focus();
  };
  build(first);

  return {
    element,
    questions,
    add: () => change([...asEntered(), { ...asEntered()[0], name: "", instructions: "", predictionColumn: "" }]),
    /** @param {(type: LabelType) => boolean} suits */
    limitTo: (suits) => parts[0].limitTo(suits),
  };
}
