import { fill, h } from "../ui/dom.js";
import { checklist, field, fieldset, input, numberIn, numberInput, radioCards, select } from "../ui/forms.js";
import { button } from "../ui/widgets.js";
import { words } from "../util/format.js";
import { columnNames, valuesIn } from "./guesses.js";

/**
 * @import { LabelScale, Parameter, StatisticType } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 * @typedef {{ source: Source, scale: LabelScale, prediction: string | undefined }} Setting
 * @typedef {{ element: HTMLElement, value: () => unknown }} Control
 */

/** Shown first, where the catalogue has them. The rest follow in its own order. */
const COMMON = {
  number: ["mean", "gini_coefficient", "standard_deviation", "spearman", "mann_whitney", "pairwise_ranking"],
  binary: ["proportion", "auc", "accuracy", "f1", "cohens_kappa", "mann_whitney"],
  ordinal: ["mean", "proportion", "spearman", "kendall_tau_b", "cohens_kappa", "mann_whitney"],
  category: ["proportion", "accuracy", "cohens_kappa", "precision", "recall", "f1"],
};

/**
 * A choice among the catalogue's statistics, with a control for each of the chosen one's parameters.
 *
 * @param {StatisticType[]} catalogue
 * @param {Setting} first
 * @param {string} prefix of its fields' paths in the request
 */
export function questionStep(catalogue, first, prefix) {
  const [questions, parameters] = [h("div", { class: "questions" }), h("div", { class: "fields" })];
  let setting = first;
  let showAll = false;
  let chosen = "";
  /** @type {[string, Control][]} */
  let controls = [];

  const showParameters = () => {
    const column = () => String(controls.find(([name]) => name === "column")?.[1].value() ?? "");
    const wanted = catalogue.find((entry) => entry.type === chosen)?.parameters ?? [];
    controls = wanted.map((parameter) => [parameter.name, controlFor(parameter, prefix, setting, column)]);
    fill(
      parameters,
      controls.map(([, control]) => control.element),
    );
  };
  const showQuestions = () => {
    const common = COMMON[setting.scale.type] ?? [];
    const rank = (/** @type {StatisticType} */ { type }) =>
      common.includes(type) ? common.indexOf(type) : common.length;
    const suited = catalogue
      .filter((entry) => entry.labelTypes.includes(setting.scale.type))
      .sort((a, b) => rank(a) - rank(b));
    if (!suited.some((entry) => entry.type === chosen)) chosen = suited[0].type;
    const shown = suited.filter((entry) => showAll || entry.type === chosen || common.includes(entry.type));
    const cards = radioCards(
      shown.map(({ type, question, description }) => ({ value: type, title: question, about: description })),
      chosen,
    );
    cards.element.addEventListener("change", () => {
      chosen = cards.value();
      showParameters();
    });
    const expand = () => {
      showAll = true;
      showQuestions();
      /** @type {HTMLElement | null} */ (questions.querySelector(":checked"))?.focus();
    };
    const more =
      shown.length < suited.length && button(`Show all ${suited.length} questions`, expand, { class: "link" });
    fill(questions, fieldset({ label: "Your question", name: `${prefix}type` }, cards.element, more));
  };
  showQuestions();
  showParameters();

  return {
    element: h("div", { class: "stack" }, questions, parameters),
    /** @param {Setting} next */
    adapt(next) {
      const essence = (/** @type {Setting} */ { scale, prediction }) =>
        JSON.stringify([scale.type, scale.values, prediction]);
      if (essence(next) === essence(setting)) return;
      setting = next;
      showQuestions();
      showParameters();
    },
    /** @returns {{ type: string } & Record<string, any>} */
    statistic: () => ({
      type: chosen,
      ...Object.fromEntries(controls.map(([name, control]) => [name, control.value()])),
    }),
  };
}

/**
 * @param {Parameter} parameter
 * @param {string} prefix
 * @param {Setting} setting
 * @param {() => string} column the statistic's column, as now chosen
 * @returns {Control}
 */
function controlFor({ name, kind, required, description, choices }, prefix, { source, scale, prediction }, column) {
  const caption = {
    label: words(name) + (required || choices.length > 0 ? "" : " (optional)"),
    name: prefix + name,
    hint: description,
  };
  /** @param {HTMLInputElement | HTMLSelectElement} control */
  const single = (control) => {
    control.required = required;
    return { element: field(caption, control), value: () => control.value || undefined };
  };
  if (kind === "columns") {
    const list = checklist(columnNames(source), []);
    return { element: fieldset(caption, list.element), value: list.values };
  }
  if (kind.endsWith("column")) {
    const suggested = required && name === "column" && kind !== "column" ? prediction : "";
    return single(select([["", required ? "Choose…" : "None"], ...columnNames(source)], suggested));
  }
  if (kind === "groups") return groupsControl(caption, () => valuesIn(source, column()));
  if (kind === "label_value") {
    const classes =
      scale.type === "binary"
        ? select([
            ["1", "Yes"],
            ["0", "No"],
          ])
        : select(scale.values ?? []);
    return {
      element: field({ label: "Which class", name: caption.name }, classes),
      value: () => classes.value || undefined,
    };
  }
  if (kind === "choice") return single(select(choices.map((choice) => [choice, words(choice)])));
  if (kind === "integer" || kind === "number") {
    const box = numberInput({ required, step: kind === "integer" ? 1 : "any" });
    return { element: field(caption, box), value: () => numberIn(box) };
  }
  return single(input({ spellcheck: "false" }));
}

/**
 * Two boxes that suggest values. They take any, since the first items may not show every group.
 *
 * @param {import("../ui/forms.js").Caption} caption
 * @param {() => string[]} suggestions
 * @returns {Control}
 */
function groupsControl(caption, suggestions) {
  const list = h("datalist", { id: "group-values" });
  const onfocus = () =>
    fill(
      list,
      suggestions().map((value) => h("option", { value })),
    );
  const boxes = ["First group", "Second group"].map((label) =>
    input({ list: list.id, placeholder: label, "aria-label": label, required: true, onfocus }),
  );
  return {
    element: fieldset(caption, h("div", { class: "pair" }, boxes), list),
    value: () => boxes.map((box) => box.value),
  };
}
