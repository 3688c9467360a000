import { go, studyRoute } from "../shell/routes.js";
import { fill, h } from "../ui/dom.js";
import { field, fieldset, form, input, numberIn, numberInput, select } from "../ui/forms.js";
import { disclosure, pageHeader } from "../ui/widgets.js";
import { count } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { columnNames, guessFeatures, guessPrediction, guessScale, guessShown } from "./guesses.js";
import { sourceStep } from "./source-step.js";
import { curlDisclosure, designSteps, guessedColumns, step } from "./steps.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { StatisticType, Study } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

const USUAL_BUDGET = 400;

/** @param {import("../shell/routes.js").Visit} visit */
export async function newStudyPage(visit) {
  const { api, signal } = visit;
  const [catalogue, pools, studies] = await Promise.all(
    ["/statistics", "/pools", "/studies"].map((path) => api.list(path, signal)),
  );
  const rest = h("div");
  const source = sourceStep(visit, pools, (chosen) => fill(rest, chosen && studyForm(api, chosen, catalogue, studies)));
  return h(
    "div",
    { class: "stack narrow" },
    pageHeader({ title: "New study", about: "From a table of items to an estimate, with as few labels as it takes." }),
    step(1, "The items", source),
    rest,
  );
}

/**
 * @param {Api} api
 * @param {Source} source
 * @param {StatisticType[]} catalogue
 * @param {Study[]} studies
 */
function studyForm(api, source, catalogue, studies) {
  const { pool } = source;
  const design = designSteps(source, catalogue, guessScale(source, guessPrediction(source)));
  const known = select([["", "None"], ...columnNames(source)]);
  const modelColumns = () => [design.fields().predictionColumn ?? "", known.value];
  const shown = guessedColumns(source, () => {
    const [{ column, otherColumn }] = design.fields().statistics;
    return guessShown(source, [...modelColumns(), column, otherColumn]);
  });
  const features = guessedColumns(source, () => guessFeatures(source, modelColumns()));
  const instructions = h("textarea", { rows: 3, placeholder: "For example: Is this request polite?" });
  const budget = numberInput({
    required: true,
    min: 1,
    max: pool.size,
    step: 1,
    value: Math.min(USUAL_BUDGET, Math.ceil(pool.size / 2)),
  });
  const id = input({ required: true, value: freeId(pool.id, studies), spellcheck: "false" });
  const policy = select([
    ["adaptive", "Where they tell the most"],
    ["uniform", "At random"],
  ]);
  const perItem = numberInput({ min: 1, step: 1, placeholder: "1" });
  const stopWidth = numberInput({ min: 0, placeholder: "Use the whole budget" });
  const seed = numberInput({ min: 0, step: 1, placeholder: "Draw one" });

  const request = () => ({
    id: id.value.trim(),
    pool: pool.id,
    budget: numberIn(budget),
    seed: numberIn(seed),
    ...design.fields(),
    knownLabelColumn: known.value || undefined,
    policy: { type: policy.value, featureColumns: features.values() },
    stop: stopWidth.value ? { width: numberIn(stopWidth) } : undefined,
    displayColumns: shown.values(),
    instructions: instructions.value.trim() || undefined,
    labelsPerItem: numberIn(perItem),
  });
  const curl = curlDisclosure("/studies", request);
  const action = async () => go(studyRoute((await api.post("/studies", request())).id));

  const element = form(
    { submit: "Start the study", action },
    step(2, "The label", design.label),
    step(3, "What you want to know", design.question),
    step(
      4,
      "What annotators see",
      fieldset(
        {
          label: "Columns to show",
          name: "displayColumns",
          hint: "The model’s guess is never shown: it would pull answers toward it. Leave out any other model’s answers too.",
        },
        shown.element,
      ),
      field({ label: "Instructions", name: "instructions" }, instructions),
    ),
    step(
      5,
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
        field({ label: "Name of the study", name: "id", hint: "Letters, digits, dots and dashes." }, id),
      ),
      disclosure(
        "More settings",
        h(
          "div",
          { class: "fields" },
          field({ label: "Spend labels", name: "policy.type" }, policy),
          field({ label: "Annotators for each item", name: "labelsPerItem" }, perItem),
          field({ label: "Seed", name: "seed" }, seed),
          field(
            {
              label: "Column of labels that you have",
              name: "knownLabelColumn",
              hint: "Blank where unknown. They cost no budget.",
            },
            known,
          ),
          field(
            {
              label: "Stop at an interval this wide",
              name: "stop",
              hint: "Upper end less lower end; for a share, 0.05 is 5 points.",
            },
            stopWidth,
          ),
        ),
        fieldset(
          {
            label: "Columns to learn from",
            name: "policy.featureColumns",
            hint: "As labels come in, Querent uses these to improve the guesses and to find where they go wrong.",
          },
          features.element,
        ),
      ),
      curl.element,
    ),
  );
  const follow = () => {
    shown.forbid(design.fields().predictionColumn);
    shown.guessAgain();
    features.guessAgain();
    curl.refresh();
  };
  follow();
  element.addEventListener("change", follow);
  element.addEventListener("input", curl.refresh);
  return element;
}
