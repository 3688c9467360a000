import { judgeDialog } from "../judges/judge-dialog.js";
import { judgeList } from "../judges/judge-list.js";
import { answerSheet } from "../labelling/answer-sheet.js";
import { itemView } from "../labelling/item-view.js";
import { reopen } from "../shell/routes.js";
import { fill, h, update } from "../ui/dom.js";
import { field, fieldset, form, input, numberIn, numberInput, select } from "../ui/forms.js";
import { button, disclosure, notice, pageHeader } from "../ui/widgets.js";
import { count } from "../util/format.js";
import { costFields } from "./costs.js";
import { designStep } from "./design-step.js";
import { keepEntries } from "./entries.js";
import { firstPlan } from "./first-plan.js";
import { furtherSettings } from "./further-settings.js";
import { copiesOf, guessFeatures, guessQuestions, guessRemoteMedia, guessShown, judgedColumns } from "./guesses.js";
import { neutralNames } from "../labelling/sides.js";
import { checkWinners, sidesStep } from "./sides-step.js";
import { sourceStep } from "./source-step.js";
import { curlDisclosure, designSteps, guessedColumns, step, usualBudget } from "./steps.js";

/**
 * @import { LabelScale, Pool, StatisticType } from "../api/types.js"
 * @import { Visit } from "../shell/routes.js"
 * @import { Source } from "./source-step.js"
 * @typedef {object} Purpose what the form makes: a study, or a monitor that repeats one
 * @property {"study" | "monitor"} kind
 
 * @property {string} id the name on offer
 * @property {(study: { id: string, budget?: number } & Record<string, any>) => unknown} body
 * @property {(body: any) => Promise<void>} create
 * @property {HTMLElement} [lastStep]
 * @property {(question: { label: LabelScale, instructions: string }) => void} [askJudge] in place of a judge for this pool
 */

/**
 * A page that gets the items, and then asks for the rest.
 *
 * @param {Visit} visit
 * @param {{ title: string, about: string }} heading
 * @param {(source: Source) => Purpose} purposeFor
 */
export async function setupPage(visit, heading, purposeFor) {
  const [catalogue, pools] = await Promise.all(
    ["/statistics", "/pools"].map((path) => visit.api.list(path, visit.signal)),
  );
  const rest = h("div");
  const source = sourceStep(visit, pools, (chosen) =>
    fill(rest, chosen && studyForm(visit, chosen, catalogue, purposeFor(chosen), pools)),
  );
  return h("div", { class: "stack narrow" }, pageHeader(heading), step(1, "The items", source), rest);
}

/**
 * @param {Visit} visit
 * @param {Source} source
 * @param {StatisticType[]} catalogue
 * @param {Purpose} purpose
 * @param {Pool[]} pools
 */
function studyForm(visit, source, catalogue, purpose, pools) {
  const { api, signal } = visit;
  const { pool } = source;
  const repeats = purpose.kind === "monitor";
  const design = designSteps(source, catalogue, guessQuestions(source));
  const given = designStep(source);
  const further = furtherSettings(source, pools);
  const predictions = () => design.questions().map((question) => question.predictionColumn);
  const modelColumns = () => [...predictions(), given.labelColumn(), given.fields().weightColumn];
  const shown = guessedColumns(source, () => {
    /** @type {Record<string, any>[]} */
    const statistics = design.fields().statistics;
    const measured = statistics.flatMap(({ column, otherColumn, outcomeColumn }) => [
      column,
      otherColumn,
      outcomeColumn,
    ]);
    return guessShown(source, [
      ...modelColumns(),
      ...measured,
      ...statistics.map(({ by }) => by),
      ...copiesOf(source, predictions()),
    ]);
  });
  const compared = sidesStep(source, shown.values, design.questions);
  const remoteMedia = h("input", { type: "checkbox", checked: guessRemoteMedia(source, shown.values()) });
  const sample = h("div", { class: "item-sample" });
  const features = guessedColumns(source, () => guessFeatures(source, modelColumns()));
  const instructions = h("textarea", { rows: 3, placeholder: "For example: Is this request polite?" });

  const budget = numberInput({ required: true, max: !repeats && pool.size, step: 1 });
  let isBudgetSet = false;
  budget.addEventListener("change", () => (isBudgetSet = true));
  const id = input({ required: true, value: purpose.id, spellcheck: "false" });
  const description = input({ placeholder: "What it is for" });
  const rounds = select([
    ["", repeats ? "One, once there are earlier labels" : "As many as save the most labels"],
    ["0.25 1", "Two"],
    ["1", "One: a single sheet"],
  ]);

  const judges = judgeList(api, pool.id, {
    signal,
    shows: ({ state }) => state !== "complete",
    // A judge that has finished brings a new column, and what has been entered is kept.
    onChange: (now) => {
      if (element.isConnected && judgedColumns({ ...source, judges: now }).length > judgedColumns(source).length)
        reopen();
      source.judges = now;
    },
  });
  const askJudge = () => {
    const question = { label: design.questions()[0].label, instructions: instructions.value.trim() };
    return purpose.askJudge ? purpose.askJudge(question) : judgeDialog(api, source, question, judges.refresh);
  };

  const costs = costFields(source, !repeats);
  const study = () => ({
    id: id.value.trim(),
    description: description.value.trim() || undefined,
    budget: costs.fields().maxCost == null ? numberIn(budget) : undefined,
    ...costs.fields(),
    ...design.fields(),
    ...given.fields(),
    ...further.fields(),
    policy: {
      ...further.policy(),
      featureColumns: features.values(),
      rounds: rounds.value ? rounds.value.split(" ").map(Number) : undefined,
    },
    displayColumns: shown.values(),
    sides: compared.sides(),
    remoteMedia: remoteMedia.checked,
    instructions: instructions.value.trim() || undefined,
  });
  const request = () => purpose.body(study());
  const plan = firstPlan(visit, pool, study);
  const curl = curlDisclosure("/studies", request);
  const action = async () => {
    given.check();
    checkWinners(design.fields().statistics, design.questions());
    await purpose.create(request());
    forgetEntries();
  };

  const element = form(
    { submit: "", action },
    step(
      2,
      "What you want to know",
      design.question,
      h("div", null, button("Ask something else as well", design.askMore)),
    ),
    step(
      3,
      "The label",
      design.label,
      h(
        "div",
        { class: "actions" },
        button("Add a question for annotators", design.addLabel),
        button("Ask a model for guesses…", askJudge, { "aria-haspopup": "dialog" }),
      ),
      judges.element,
    ),
    step(4, "Labels, weights or clusters in the file", given.element),
    step(
      5,
      "What annotators see",
      fieldset(
        {
          label: "Columns to show",
          name: "displayColumns",
          hint: "The model’s guess is never shown: it would pull answers toward it. Leave out any other model’s answers too.",
        },
        shown.element,
      ),
      compared.element,
      field({ label: "Instructions", name: "instructions" }, instructions),
      h("label", { class: "tick" }, remoteMedia, "Let items load pictures and sound from other sites"),
      sample,
    ),
    step(
      6,
      "The budget",
      h(
        "div",
        { class: "fields" },
        field(
          {
            label: repeats ? "Items to label in each batch" : "Items to label",
            name: "budget",
            hint: repeats
              ? "A smaller batch is labelled whole."
              : `Out of ${count(pool.size)}. You can raise it later and keep every label.`,
          },
          budget,
        ),
        field(
          {
            label: "Rounds",
            name: "policy.rounds",
            hint: "Querent learns from each round before it picks the next. With sheets, each round is one trip.",
          },
          rounds,
        ),
        field({ label: `Name of the ${purpose.kind}`, name: "id", hint: "Letters, digits, dots and dashes." }, id),
        field({ label: "Description (optional)", name: "description" }, description),
      ),
      plan.element,
      costs.element,
      disclosure(
        "More settings",
        further.element,
        fieldset(
          {
            label: "Columns to learn from",
            name: "policy.featureColumns",
            hint: "As labels come in, Querent uses these, free text too, to improve the guesses and to find where they go wrong.",
          },
          features.element,
        ),
      ),
      !repeats && curl.element,
    ),
    purpose.lastStep,
  );
  const follow = () => {
    const questions = design.questions();
    for (const part of [given, further]) part.allowLabels(questions.length === 1);
    shown.forbid([...predictions(), ...judgedColumns(source)]);
    shown.guessAgain();
    compared.follow();
    const task = {
      label: questions[0].label,
      questions: questions.length > 1 ? questions : null,
      displayColumns: shown.values(),
      sides: compared.sides(),
      remoteMedia: remoteMedia.checked,
    };
    const { element: answers } = answerSheet(task, () => {});
    update(sample, asAnnotatorsSee(source, task), h("div", { inert: true }, answers));
    features.guessAgain();
    budget.disabled = costs.fields().maxCost != null;
    const hasSample = Boolean(given.fields().priorSample);
    budget.min = hasSample ? "0" : "1";
    if (!isBudgetSet) budget.valueAsNumber = hasSample ? 0 : Math.min(repeats ? 100 : Infinity, usualBudget(pool));
    refresh();
  };
  const submit = /** @type {HTMLElement} */ (element.querySelector("[type=submit]"));
  const refresh = () => {
    update(submit, budget.value === "0" && !repeats ? "Get the interval" : `Start the ${purpose.kind}`);
    curl.refresh();
  };
  follow();
  element.addEventListener("change", follow);
  element.addEventListener("input", refresh);
  element.addEventListener("input", ({ target }) => target === budget || plan.forget());
  const forgetEntries = keepEntries(element, `${purpose.kind}.${pool.id}`);
  return element;
}

/**
 * @param {Source} source
 * @param {Parameters<typeof itemView>[1]} task
 */
function asAnnotatorsSee({ items: [first] }, task) {
  const columns = task.displayColumns;
  if (columns.length === 0)
    return notice("info", "With no column ticked, annotators see only each item’s id, and must look it up elsewhere.");
  const data = Object.fromEntries(columns.map((name) => [name, first?.data[name]]));
  return first && itemView({ itemId: first.id, data }, task, neutralNames(task.sides).caption);
}
