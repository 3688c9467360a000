import { h } from "../ui/dom.js";
import { field, input, numberIn, numberInput, select } from "../ui/forms.js";
import { columnNames } from "./guesses.js";
import { learnerField } from "./steps.js";

/**
 * The settings of a study that most leave alone.
 *
 * @param {import("./source-step.js").Source} source
 * @param {import("../api/types.js").Pool[]} pools
 */
export function furtherSettings(source, pools) {
  const policy = select([
    ["adaptive", "Where they tell the most"],
    ["uniform", "At random"],
    ["score", "By a column of my own"],
    ["learned", "By the paper’s rule (learned)"],
  ]);
  const score = select([["", "Choose…"], ...columnNames(source)]);
  const learner = learnerField();
  const text = select([
    ["", "By words and meaning; past 100,000 items by words"],
    ["embedding", "By words and meaning (English)"],
    ["words", "By words alone (any language)"],
    ["none", "Not at all"],
  ]);
  const perItem = numberInput({ min: 1, step: 1, placeholder: "1" });
  const seed = numberInput({ min: 0, step: 1, placeholder: "Draw one" });

  const stopWidth = numberInput({ min: 0, placeholder: "Use the whole budget" });
  const stopValue = numberInput({ placeholder: "Use the whole budget" });
  const stopSide = select([
    ["", "On either side"],
    ["greater", "Only if the truth is above it"],
    ["less", "Only if the truth is below it"],
  ]);
  const stopSideField = field({ label: "Rule it out", name: "stop.alternative" }, stopSide);
  const earlierStudies = input({ spellcheck: "false", placeholder: "None" });
  const history = select([["", "None"], ...pools.map(({ id }) => id).filter((id) => id !== source.pool.id)]);
  const historyLabels = input({ required: true, spellcheck: "false" });
  score.required = true;

  const scoreField = field(
    { label: "That column", name: "policy.scoreColumn", hint: "Items with more of it are drawn more often." },
    score,
  );
  const historyField = field({ label: "Their column of labels", name: "history.labelColumn" }, historyLabels);
  const historyChoice = field(
    {
      label: "Earlier items with labels (history)",
      name: "history",
      hint: "They train the models, and enter no estimate.",
    },
    history,
  );
  const historyPool = () => (historyChoice.hidden ? "" : history.value);
  const reveal = () => {
    scoreField.hidden = policy.value !== "score";
    historyField.hidden = !historyPool();
    stopSideField.hidden = !stopValue.value;
  };
  reveal();

  /** @type {(label: string, name: string, control: HTMLElement, hint?: string) => HTMLElement} */
  const row = (label, name, control, hint) => field({ label, name, hint }, control);
  const element = h(
    "div",
    { class: "fields", onchange: reveal },
    row("Spend labels", "policy.type", policy),
    scoreField,
    learner.element,
    row("Read free text", "policy.text", text),
    row("Annotators for each item", "labelsPerItem", perItem),
    row("Stop at an interval this wide", "stop", stopWidth, "Upper end less lower end; for a share, 0.05 is 5 points."),
    row(
      "Stop once this value is ruled out",
      "stop.excludes",
      stopValue,
      "Such as 0.5, for “is it over or under half?”",
    ),
    stopSideField,
    row("Seed", "seed", seed),
    row(
      "Earlier studies to learn from",
      "historyStudies",
      earlierStudies,
      "Their names. They must have the same label.",
    ),

    historyChoice,
    historyField,
  );
  return {
    element,
    /** @param {boolean} allowed whether one column can hold an item's label */
    allowLabels(allowed) {
      historyChoice.hidden = !allowed;
      reveal();
    },
    policy: () => ({
      type: policy.value,
      scoreColumn: (policy.value === "score" && score.value) || undefined,
      learner: learner.value(),
      text: text.value || undefined,
    }),
    fields: () => ({
      seed: numberIn(seed),

      history: historyPool() ? { pool: history.value, labelColumn: historyLabels.value.trim() } : undefined,
      stop:
        stopWidth.value || stopValue.value
          ? {
              width: numberIn(stopWidth),
              excludes: numberIn(stopValue),
              alternative: (stopValue.value && stopSide.value) || undefined,
            }
          : undefined,
      labelsPerItem: numberIn(perItem),
      historyStudies: earlierStudies.value.match(/[^\s,]+/g) ?? undefined,
    }),
  };
}
