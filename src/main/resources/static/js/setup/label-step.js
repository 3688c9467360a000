import { h, update } from "../ui/dom.js";
import { field, fieldset, input, numberIn, numberInput, radioCards, select } from "../ui/forms.js";
import { columnNames, guessScale } from "./guesses.js";

/**
 * @import { LabelScale, LabelType, Question } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

/** @type {{ value: LabelType, title: string, about: string }[]} */
const TYPES = [
  { value: "number", title: "A number", about: "A wage, a count, a length" },
  { value: "binary", title: "Yes or no", about: "Polite or not, correct or not" },
  { value: "ordinal", title: "A step on a scale", about: "1 to 5; poor, fair, good" },
  { value: "category", title: "A category", about: "Classes with no order" },
];

const SCORED_LINE = /^([+-]?\d*\.?\d+)(?:\s*=\s*(.+))?$/;

/**
 * A scale whose every line is a number, or starts with one as "1 = Poor" does, counts as those numbers.
 *
 * @param {"ordinal" | "category"} type
 * @param {string} text
 * @returns {LabelScale}
 */
function scaleFromLines(type, text) {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const scored = lines.map((line) => SCORED_LINE.exec(line)).filter((match) => match !== null);
  if (scored.length < lines.length) return { type, values: lines };
  const values = scored.map(([, score, name]) => name ?? score);
  return type === "ordinal" ? { type, values, scores: scored.map(([, score]) => Number(score)) } : { type, values };
}

/** @param {LabelScale} scale */
const linesOf = ({ values, scores }) =>
  values?.map((value, i) => (!scores || Number(value) === scores[i] ? value : `${scores[i]} = ${value}`)).join("\n");

/** @param {LabelScale} scale */
function orderInWords({ type, values, scores }) {
  if (!values || type === "category") return "";
  const counted = values.map((value, i) => `${value} = ${scores?.[i] ?? i}`);
  return `Higher is better. From the lowest to the highest: ${counted.join(", ")}.`;
}

/**
 * What a label is, and which column predicts it.
 *
 * @param {Source} source
 * @param {Question & { isOrderOpen?: boolean }} first `isOrderOpen` where its words have an order that nobody has confirmed
 * @param {string} prefix of its fields' paths in the request
 */
export function labelStep(source, { label: guess, predictionColumn, isOrderOpen = guess.type === "category" }, prefix) {
  // A scale that came of true labels, or that was entered before, is not the guesses' to change.
  const followsGuesses = JSON.stringify(guess) === JSON.stringify(guessScale(source, predictionColumn ?? ""));
  const type = radioCards(TYPES, guess.type);
  const [min, max] = [guess.min, guess.max].map((value) => numberInput({ placeholder: "No limit", value }));
  const [no, yes] = ["No", "Yes"].map((placeholder, i) =>
    input({ placeholder, value: guess.type === "binary" && guess.values?.[i] }),
  );
  const values = h("textarea", { rows: 5, required: true }, linesOf(guess));
  const prediction = select([["", "None: use labels alone"], ...columnNames(source)], predictionColumn ?? "");

  const bounds = [
    field({ label: "Lowest possible", name: `${prefix}label.min` }, min),
    field({ label: "Highest possible", name: `${prefix}label.max` }, max),
  ];
  const list = field(
    {
      label: "The possible answers",
      name: `${prefix}label.values`,
      hint: "One on each line. On a scale, the lowest first. Numbers count as themselves, and “1 = Poor” gives a word its number.",
    },
    values,
  );
  const wording = fieldset(
    { label: "Other words for the two (optional)", name: `${prefix}label.values`, hint: "Such as Fail and Pass." },
    h("div", { class: "pair" }, no, yes),
  );
  no.setAttribute("aria-label", "The word for no");
  yes.setAttribute("aria-label", "The word for yes");
  const order = h("p", { class: "meaning" });
  // The classes of a category are listed by the alphabet, which says nothing of which is the higher.
  const inOrder = h("input", { type: "checkbox", required: true, checked: !isOrderOpen });
  const confirmation = fieldset(
    { label: "These words have no order of their own", name: `${prefix}label.order` },
    h("label", { class: "tick" }, inOrder, "I have put them in order, the lowest first"),
  );
  const hint = "It need not be right: a better guess only saves more labels.";

  /** @returns {LabelScale} */
  const scale = () => {
    const chosen = /** @type {LabelType} */ (type.value());
    if (chosen === "number") return { type: chosen, min: numberIn(min), max: numberIn(max) };
    if (chosen !== "binary") return scaleFromLines(chosen, values.value);
    const own = [no, yes].map((box) => box.value.trim());
    return own.some(Boolean) ? { type: chosen, values: [own[0] || "No", own[1] || "Yes"] } : { type: chosen };
  };
  const reveal = () => {
    for (const bound of bounds) bound.hidden = type.value() !== "number";
    wording.hidden = type.value() !== "binary";
    list.hidden = ["number", "binary"].includes(type.value());
    confirmation.hidden = !isOrderOpen || type.value() !== "ordinal" || Boolean(scale().scores);
    update(order, orderInWords(scale()));
  };
  reveal();

  const element = h(
    "div",
    { class: "stack", oninput: reveal, onchange: reveal },
    fieldset({ label: "Each item’s label is", name: `${prefix}label` }, type.element),
    h(
      "div",
      { class: "fields" },
      field({ label: "Column with the model’s guess", name: `${prefix}predictionColumn`, hint }, prediction),
      bounds,
      wording,
      list,
    ),
    order,
    confirmation,
  );
  /** The type that was guessed or chosen. A goal that does not suit it borrows another, and gives it back. */
  let wanted = guess.type;
  /** @type {(type: LabelType) => boolean} */
  let suiting = () => true;
  /** @param {(type: LabelType) => boolean} suits whether the question can be asked of such labels */
  const limitTo = (suits) => {
    suiting = suits;
    // The wanted one, or else the nearest in kind.
    type.allow(TYPES.map(({ value }) => value).filter(suits), [wanted, wanted === "binary" ? "number" : "ordinal"]);
    reveal();
  };

  // The scale follows the column of guesses, until the user has had a say in it.
  let isSet = false;
  for (const event of ["input", "change"])
    element.addEventListener(event, ({ target }) => (isSet ||= target !== prediction));
  type.element.addEventListener("change", () => (wanted = /** @type {LabelType} */ (type.value())));
  prediction.addEventListener("change", () => {
    if (isSet || !prediction.value || !followsGuesses) return;
    const next = guessScale(source, prediction.value);
    wanted = next.type;
    isOrderOpen = wanted === "category";
    inOrder.checked = !isOrderOpen;
    values.value = linesOf(next) ?? "";
    [no.value, yes.value] = (wanted === "binary" && next.values) || ["", ""];
    [min.value, max.value] = [next.min, next.max].map((limit) => String(limit ?? ""));
    limitTo(suiting);
  });
  const isOpen = () => isOrderOpen && !inOrder.checked;
  return {
    element,
    limitTo,
    isOrderOpen: isOpen,
    fields: () => ({ label: scale(), predictionColumn: prediction.value || undefined }),
  };
}
