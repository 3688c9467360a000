import { h } from "../ui/dom.js";
import { field, fieldset, numberIn, numberInput, radioCards, select } from "../ui/forms.js";
import { columnNames, guessPrediction } from "./guesses.js";

/**
 * @import { LabelScale, LabelType } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

const TYPES = [
  { value: "number", title: "A number", about: "A wage, a count, a rating to average" },
  { value: "binary", title: "Yes or no", about: "Polite or not, correct or not" },
  { value: "ordinal", title: "A step on a scale", about: "Poor, fair, good" },
  { value: "category", title: "A category", about: "Classes with no order" },
];

/**
 * What a label is, and which column predicts it.
 *
 * @param {Source} source
 * @param {LabelScale} guess
 * @param {string} prefix of its fields' paths in the request
 */
export function labelStep(source, guess, prefix) {
  const type = radioCards(TYPES, guess.type);
  const [min, max] = [numberInput({ placeholder: "No limit" }), numberInput({ placeholder: "No limit" })];
  const values = h("textarea", { rows: 4, required: true }, guess.values?.join("\n"));
  const prediction = select([["", "None: use labels alone"], ...columnNames(source)], guessPrediction(source));

  const bounds = [
    field({ label: "Lowest possible", name: `${prefix}label.min` }, min),
    field({ label: "Highest possible", name: `${prefix}label.max` }, max),
  ];
  const list = field(
    {
      label: "The possible answers",
      name: `${prefix}label.values`,
      hint: "One on each line. On a scale, the lowest first.",
    },
    values,
  );
  const hint = "It need not be right: a better guess only saves more labels.";

  /** @returns {LabelScale} */
  const scale = () => {
    const chosen = /** @type {LabelType} */ (type.value());
    if (chosen === "number") return { type: chosen, min: numberIn(min), max: numberIn(max) };
    if (chosen === "binary") return { type: chosen };
    return {
      type: chosen,
      values: values.value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    };
  };
  const reveal = () => {
    for (const bound of bounds) bound.hidden = type.value() !== "number";
    list.hidden = !scale().values;
  };
  reveal();

  const element = h(
    "div",
    { class: "stack", onchange: reveal },
    fieldset({ label: "Each item’s label is", name: `${prefix}label` }, type.element),
    h(
      "div",
      { class: "fields" },
      field({ label: "Column with the model’s guess", name: `${prefix}predictionColumn`, hint }, prediction),
      bounds,
      list,
    ),
  );
  return { element, scale, prediction: () => prediction.value || undefined };
}
