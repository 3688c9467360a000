import { Problem } from "../api/problem.js";
import { designStep } from "../setup/design-step.js";
import { keepEntries } from "../setup/entries.js";
import {
  columnNames,
  guessAnswers,
  guessFeatures,
  guessPrediction,
  guessScale,
  guessWeights,
} from "../setup/guesses.js";
import { sourceStep } from "../setup/source-step.js";
import { curlDisclosure, designSteps, guessedColumns, learnerField, step, usualBudget } from "../setup/steps.js";
import { go } from "../shell/routes.js";
import { LEVELS } from "../study/view.js";
import { fill, h } from "../ui/dom.js";
import { field, fieldset, form, input, numberIn, numberInput, select } from "../ui/forms.js";
import { disclosure, pageHeader } from "../ui/widgets.js";
import { percent } from "../util/format.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { StatisticType } from "../api/types.js"
 * @import { Source } from "../setup/source-step.js"
 */

/** @param {import("../shell/routes.js").Visit} visit */
export async function newBacktestPage(visit) {
  const { api, signal } = visit;
  const [catalogue, pools] = await Promise.all([api.list("/statistics", signal), api.list("/pools", signal)]);
  const rest = h("div");
  const source = sourceStep(visit, pools, (chosen) => fill(rest, chosen && backtestForm(api, chosen, catalogue)));
  return h(
    "div",
    { class: "stack narrow" },
    pageHeader({ title: "New backtest", about: "It needs items that all have their true label in one column." }),
    step(1, "The labelled items", source),
    rest,
  );
}

/**
 * @param {Api} api
 * @param {Source} source
 * @param {StatisticType[]} catalogue
 */
function backtestForm(api, source, catalogue) {
  const answers = guessAnswers(source);
  const truth = select(
    [["", "Choose…"], ...columnNames(source)],
    answers.find((name) => /label/i.test(name)) ?? answers[0],
  );
  truth.required = true;
  const design = designSteps(
    source,
    catalogue,
    [
      {
        name: "",
        label: guessScale(source, truth.value || guessPrediction(source), true),
        predictionColumn: guessPrediction(source),
      },
    ],
    "study.",
  );
  const given = designStep(source, "study.");
  const learner = learnerField("study.");
  const features = guessedColumns(source, () =>
    guessFeatures(source, [
      truth.value,
      design.fields().predictionColumn,
      given.fields().weightColumn,
      guessWeights(source),
    ]),
  );
  const budgets = input({ required: true, value: usualBudget(source.pool) });
  const trials = numberInput({ required: true, min: 1, step: 1, value: 200 });
  const level = select(
    [...LEVELS.keys()].map((value) => [value, percent(Number(value))]),
    "0.95",
  );

  const request = () => ({
    pool: source.pool.id,
    labelColumn: truth.value,
    budgets: budgets.value
      .split(/[\s;]+|,\s+/)
      .filter(Boolean)
      .map(Number),
    trials: numberIn(trials),
    level: Number(level.value),
    study: {
      ...design.fields(),
      ...given.fields(),
      policy: { featureColumns: features.values(), learner: learner.value() },
    },
  });
  const curl = curlDisclosure("/backtests", request);
  const action = async () => {
    if (!request().budgets.every(Number.isInteger))
      throw Problem.at("budgets", "Enter whole numbers with spaces between them, such as 500 1000.");
    const { id } = await api.post("/backtests", request());
    forgetEntries();
    go(`#/backtests/${id}`);
  };

  const element = form(
    { submit: "Start the backtest", action },
    step(2, "What you want to know", design.question),
    step(
      3,
      "The label",
      h("div", { class: "fields" }, field({ label: "Column with the true labels", name: "labelColumn" }, truth)),
      design.label,
    ),
    step(4, "Weights or clusters in the file", given.element),
    step(
      5,
      "The trials",
      h(
        "div",
        { class: "fields" },
        field(
          {
            label: "Budgets to try",
            name: "budgets",
            hint: "Numbers of labels, with spaces between them. Each takes a few minutes.",
          },
          budgets,
        ),
        field({ label: "Trials at each", name: "trials", hint: "More take longer, and leave less to chance." }, trials),
        field({ label: "Confidence", name: "level" }, level),
      ),
      disclosure(
        "More settings",
        h("div", { class: "fields" }, learner.element),
        fieldset({ label: "Columns to learn from", name: "study.policy.featureColumns" }, features.element),
      ),
      curl.element,
    ),
  );
  element.addEventListener("change", () => {
    features.guessAgain();
    curl.refresh();
  });
  element.addEventListener("input", curl.refresh);
  const forgetEntries = keepEntries(element, `backtest.${source.pool.id}`);
  return element;
}
