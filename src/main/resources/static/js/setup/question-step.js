import { fill, h } from "../ui/dom.js";
import { checklist, field, fieldset, input, numberIn, numberInput, radioCards, select } from "../ui/forms.js";
import { shapeOf } from "../study/shapes.js";
import { button, disclosure } from "../ui/widgets.js";
import { words } from "../util/format.js";
import { COMMON_GOALS, allGoals, goesBy, guessGoal, statisticFor, takesGroups } from "./goals.js";
import { columnNames, guessContestants, guessGroup, guessJudge, valuesIn } from "./guesses.js";

/**
 * @import { LabelScale, LabelType, Parameter, StatisticType } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 * @typedef {{ source: Source, scale: LabelScale, prediction: string | undefined }} Setting
 * @typedef {{ element: HTMLElement, value: () => unknown }} Control
 * @typedef {Parameter & { label: string, suggested?: string }} Asked a parameter as the form asks for it
 */

/** @type {Record<string, string>} by a parameter's name, or else by its kind */
const CAPTIONS = {
  outcomeColumn: "Outcome, if it is not the label",
  probability: "Share of the items below it",
  degree: "Items in the formula (degree)",
  expression: "Formula (in CEL)",
  ridge: "Shrinkage (ridge)",
  class_column: "Column with the classifier’s answers",
  threshold: "Threshold, if that is a score",
  recall: "Recall to keep",
  factors: "Take as categories",
};
const SELDOM_SET = [
  "ridge",
  "loss",
  "outcomeColumn",
  "factors",
  "interactions",
  "thresholds",
  "bins",
  "omitBlanks",
  "weighted",
];

/**
 * A choice of what to find out, with a control for each parameter of the statistic that serves it.
 *
 * @param {StatisticType[]} catalogue
 * @param {Setting} first
 * @param {string} prefix of its fields' paths in the request
 * @param {object} [options]
 * @param {(suits: (type: LabelType) => boolean) => void} [options.onGoal] fits the label to a goal; without it, the label is fixed
 * @param {{ type: string, by?: string }} [options.after] the statistic that it follows in a form; it then takes one line, and the same groups
 */
export function questionStep(catalogue, first, prefix, { onGoal, after } = {}) {
  const [questions, parameters] = [h("div", { class: "questions" }), h("div", { class: "stack" })];
  const goals = allGoals(catalogue).filter((each) => onGoal ?? statisticFor(catalogue, each, first.scale.type));
  const goalCalled = (/** @type {string} */ name) => goals.find(({ value }) => value === name) ?? goals[0];
  let setting = first;
  let goal = goalCalled(guessGoal(first.source, first.scale));
  /** @type {[string, Control][]} */
  let controls = [];
  /** @type {Map<string, unknown>} what the user has set, which outlasts a change of the label or the goal */
  const entered = new Map(after?.by ? [["by", after.by]] : []);
  // A column means another thing for another goal; the groups stay the groups.
  const keyOf = (/** @type {string} */ name) => (name === "by" ? name : `${goal.value}.${name}`);
  const entry = () => statisticFor(catalogue, goal, setting.scale.type);
  const suits = (/** @type {LabelType} */ type) => Boolean(statisticFor(catalogue, goal, type));

  const showParameters = () => {
    const column = () => String(controls.find(([name]) => name === "column")?.[1].value() ?? "");
    controls = askedFor(goal, entry(), setting).map((asked) => {
      const control = controlFor(asked, prefix, setting, column, entered.get(keyOf(asked.name)));
      control.element.addEventListener("change", () => entered.set(keyOf(asked.name), control.value()));
      return [asked.name, control];
    });
    const [usual, seldom] = [false, true].map((wanted) =>
      controls.filter(([name]) => SELDOM_SET.includes(name) === wanted).map(([, control]) => control.element),
    );
    fill(
      parameters,
      usual.length > 0 && h("div", { class: "fields" }, usual),
      seldom.length > 0 && disclosure("More about this question", h("div", { class: "fields" }, seldom)),
    );
  };
  const choose = (/** @type {string} */ name) => {
    goal = goalCalled(name);
    onGoal?.(suits);
    showParameters();
  };
  const showList = () => {
    const list = select(
      goals.map(({ value, title }) => [value, title]),
      goal.value,
    );
    list.addEventListener("change", () => choose(list.value));
    fill(questions, field({ label: "And also", name: `${prefix}type` }, list));
  };
  const search = input({
    type: "search",
    placeholder: "Find one by its name, such as recall or F1",
    "aria-label": "Find a question",
  });
  const offered = h("div", { class: "stack tight" });
  const showQuestions = (showAll = false) => {
    const wanted = search.value.trim();
    const shown = goals.filter((each) =>
      wanted ? goesBy(each, wanted) || each === goal : showAll || COMMON_GOALS.includes(each) || each === goal,
    );
    const cards = radioCards(shown, goal.value);
    cards.element.addEventListener("change", () => choose(cards.value()));
    const expand = () => {
      showQuestions(true);
      /** @type {HTMLElement | null} */ (questions.querySelector(":checked"))?.focus();
    };
    fill(offered, cards.element, !showAll && !wanted && button("Show all questions", expand, { class: "link" }));
  };
  search.addEventListener("input", () => showQuestions());
  search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  if (after) showList();
  else {
    showQuestions();
    fill(
      questions,
      fieldset({ label: "Your question", name: `${prefix}type` }, h("div", { class: "stack tight" }, search, offered)),
    );
  }
  showParameters();

  return {
    element: h("div", { class: "stack" }, questions, parameters),
    suits,
    /** @param {Setting} next */
    adapt(next) {
      const essence = (/** @type {Setting} */ { scale, prediction }) =>
        JSON.stringify([scale.type, scale.values, prediction]);
      if (essence(next) === essence(setting)) return;
      setting = next;
      showParameters();
    },
    /** @returns {{ type: string } & Record<string, any>} */
    statistic: (labelType = setting.scale.type) => ({
      type: statisticFor(catalogue, goal, labelType)?.type ?? goal.types[0],
      ...Object.fromEntries(controls.map(([name, control]) => [name, control.value()])),
    }),
  };
}

/**
 * @param {import("./goals.js").Goal} goal
 * @param {StatisticType | undefined} entry
 * @param {Setting} setting
 * @returns {Asked[]}
 */
function askedFor(goal, entry, { source, prediction }) {
  if (!entry) return [];
  const sides = shapeOf(entry) === "contest" && (guessContestants(source) ?? []);
  /** @type {(parameter: Parameter) => { label: string, suggested?: string }} */
  const caption = ({ name, kind, required }) => {
    if (sides && name === "column") return { label: "First contestant", suggested: sides[0] };
    if (sides && name === "otherColumn") return { label: "Second contestant", suggested: sides[1] };
    if (sides && name === "columns") return { label: "Allow for" };
    if (goal.value === "agreement" && name === "column")
      return { label: "Column with the judge’s answers", suggested: guessJudge(source) ?? prediction };
    const suggested = required && name === "column" && kind !== "column" ? prediction : undefined;
    return { label: CAPTIONS[name] ?? CAPTIONS[kind] ?? words(name), suggested };
  };
  const by = {
    name: "by",
    kind: "column",
    required: Boolean(goal.needsGroups),
    description: "Each of its values gets an estimate and a rank, and small groups get more labels.",
    choices: [],
    ...(goal.needsGroups
      ? { label: "Column that names the system or group", suggested: guessGroup(source) }
      : { label: "Also for each group in" }),
  };
  const own = entry.parameters.map((parameter) => ({ ...parameter, ...caption(parameter) }));
  const tick = { kind: "tick", required: false, description: "", choices: [] };
  const hasBlanks =
    own.some(({ kind }) => kind.includes("column")) && source.pool.columns.some(({ missing }) => missing > 0);
  return [
    ...own,
    ...(takesGroups(entry) ? [by] : []),
    ...(hasBlanks
      ? [{ ...tick, name: "omitBlanks", label: "Leave out the items that have a blank in its columns" }]
      : []),
    { ...tick, name: "weighted", label: "Count items, even if the study has weights" },
  ];
}

/**
 * @param {Asked} asked
 * @param {string} prefix
 * @param {Setting} setting
 * @param {() => string} column the statistic's column, as now chosen
 * @param {any} entered its value, if the user has set it before
 * @returns {Control}
 */
function controlFor(asked, prefix, { source, scale }, column, entered) {
  const { name, kind, required, description, choices, label, suggested } = asked;
  // A regression can do without columns only in the rare case that it has an outcome column.
  const isOptional = !required && choices.length === 0 && label !== "Columns";
  const caption = {
    label: label + (isOptional ? " (optional)" : ""),
    name: prefix + name,
    hint: description,
  };
  /** @param {HTMLInputElement | HTMLSelectElement} control */
  const single = (control) => {
    control.required = required;
    if (entered != null) control.value = entered;
    return { element: field(caption, control), value: () => control.value || undefined };
  };
  if (kind === "tick") {
    const box = h("input", { type: "checkbox", checked: entered != null });
    return {
      element: h("label", { class: "tick", "data-field": caption.name }, box, label),
      value: () => (box.checked ? name !== "weighted" : undefined),
    };
  }
  if (kind === "numbers") {
    const box = input({ value: entered?.join(" "), placeholder: "0.1 0.5 0.9", pattern: "[\\d\\s.,eE+\\-]*" });
    return { element: field(caption, box), value: () => box.value.match(/[^\s,]+/g)?.map(Number) };
  }
  if (kind === "column_pairs") {
    const box = input({
      value: entered?.map((/** @type {string[]} */ pair) => pair.join(":")).join(", "),
      placeholder: "age:sex",
    });
    return {
      element: field(caption, box),
      value: () => box.value.match(/[^,]+/g)?.map((pair) => pair.split(":").map((each) => each.trim())),
    };
  }
  if (kind === "columns") {
    const list = checklist(columnNames(source), entered ?? []);
    return {
      element: fieldset(caption, list.element),
      value: () => (name === "factors" && list.values().length === 0 ? undefined : list.values()),
    };
  }
  if (kind.endsWith("column")) {
    return single(select([["", required ? "Choose…" : "None"], ...columnNames(source)], suggested));
  }
  if (kind === "groups") return groupsControl(caption, () => valuesIn(source, column()), entered);
  if (kind === "label_value") {
    const named = scale.type === "binary" ? scale.values?.toReversed() : scale.values;
    const classes = select(
      named ?? [
        ["1", "Yes"],
        ["0", "No"],
      ],
      entered,
    );
    return {
      element: field({ label: "Which class", name: caption.name }, classes),
      value: () => classes.value || undefined,
    };
  }
  if (kind === "choice") return single(select(choices.map((choice) => [choice, words(choice)])));
  if (kind === "integer" || kind === "number") {
    const box = numberInput({ required, step: kind === "integer" ? 1 : "any", value: entered });
    return { element: field(caption, box), value: () => numberIn(box) };
  }
  return single(input({ spellcheck: "false" }));
}

/**
 * Two boxes that suggest values. They take any, since the first items may not show every group.
 *
 * @param {import("../ui/forms.js").Caption} caption
 * @param {() => string[]} suggestions
 * @param {string[]} [entered]
 * @returns {Control}
 */
function groupsControl(caption, suggestions, entered) {
  const list = h("datalist", { id: "group-values" });
  const onfocus = () =>
    fill(
      list,
      suggestions().map((value) => h("option", { value })),
    );
  const boxes = ["First group", "Second group"].map((label, i) =>
    input({ list: list.id, value: entered?.[i], placeholder: label, "aria-label": label, required: true, onfocus }),
  );
  return {
    element: fieldset(caption, h("div", { class: "pair" }, boxes), list),
    value: () => boxes.map((box) => box.value),
  };
}
