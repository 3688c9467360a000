import { judgeDialog } from "../judges/judge-dialog.js";
import { judgeList } from "../judges/judge-list.js";
import { answerSheet } from "../labelling/answer-sheet.js";
import { itemView } from "../labelling/item-view.js";
import { go, reopen, studyRoute } from "../shell/routes.js";
import { fill, h, update } from "../ui/dom.js";
import { field, fieldset, form, input, numberIn, numberInput, select } from "../ui/forms.js";
import { button, disclosure, notice, pageHeader } from "../ui/widgets.js";
import { count } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { designStep } from "./design-step.js";
import { keepEntries } from "./entries.js";
import { furtherSettings } from "./further-settings.js";
import { copiesOf, guessFeatures, guessQuestions, guessRemoteMedia, guessShown, judgedColumns } from "./guesses.js";
import { neutralNames } from "../labelling/sides.js";
import { checkWinners, sidesStep } from "./sides-step.js";
import { sourceStep } from "./source-step.js";
import { curlDisclosure, designSteps, guessedColumns, step, usualBudget } from "./steps.js";

/**
 
 * @import { Pool, StatisticType, Study } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

/** @param {import("../shell/routes.js").Visit} visit */
export async function newStudyPage(visit) {
  const { api, signal } = visit;
  const [catalogue, pools, studies] = await Promise.all(
    ["/statistics", "/pools", "/studies"].map((path) => api.list(path, signal)),
  );
  const rest = h("div");
  const source = sourceStep(visit, pools, (chosen) =>
    fill(rest, chosen && studyForm(visit, chosen, catalogue, studies, pools)),
  );
  return h(
    "div",
    { class: "stack narrow" },
    pageHeader({ title: "New study", about: "From a table of items to an estimate, with as few labels as it takes." }),
    step(1, "The items", source),
    rest,
  );
}

/**
 * @param {import("../shell/routes.js").Visit} visit
 * @param {Source} source
 * @param {StatisticType[]} catalogue
 * @param {Study[]} studies
 * @param {Pool[]} pools
 */
function studyForm({ api, signal }, source, catalogue, studies, pools) {
  const { pool } = source;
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

  const budget = numberInput({ required: true, max: pool.size, step: 1 });
  let isBudgetSet = false;
  budget.addEventListener("change", () => (isBudgetSet = true));
  const id = input({ required: true, value: freeId(pool.id, studies), spellcheck: "false" });
  const rounds = select([
    ["", "As many as save the most labels"],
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
  const askJudge = () =>
    judgeDialog(
      api,
      source,
      { label: design.questions()[0].label, instructions: instructions.value.trim() },
      judges.refresh,
    );

  const request = () => ({
    id: id.value.trim(),
    pool: pool.id,
    budget: numberIn(budget),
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
  const curl = curlDisclosure("/studies", request);
  const action = async () => {
    given.check();
    checkWinners(design.fields().statistics, design.questions());
    const study = await api.post("/studies", request());
    forgetEntries();
    go(studyRoute(study.id));
  };

  const element = form(
    { submit: "Start the study", action },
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
            label: "Items to label",
            name: "budget",
            hint: `Out of ${count(pool.size)}. You can raise it later and keep every label.`,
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
        field({ label: "Name of the study", name: "id", hint: "Letters, digits, dots and dashes." }, id),
      ),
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
      curl.element,
    ),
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
    const hasSample = Boolean(given.fields().priorSample);
    budget.min = hasSample ? "0" : "1";
    if (!isBudgetSet) budget.valueAsNumber = hasSample ? 0 : usualBudget(pool);
    refresh();
  };
  const submit = /** @type {HTMLElement} */ (element.querySelector("[type=submit]"));
  const refresh = () => {
    update(submit, budget.value === "0" ? "Get the interval" : "Start the study");
    curl.refresh();
  };
  follow();
  element.addEventListener("change", follow);
  element.addEventListener("input", refresh);
  const forgetEntries = keepEntries(element, `study.${pool.id}`);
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
