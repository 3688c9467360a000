import { fill, h } from "../ui/dom.js";
import { field, fieldset, radioCards, select } from "../ui/forms.js";
import { Problem } from "../api/problem.js";
import { button, notice } from "../ui/widgets.js";
import { plural } from "../util/format.js";
import { columnNames, guessClusters, guessEarlierLabels, guessWeights } from "./guesses.js";

/** Only the user knows which it was, and the interval rests on it, so neither is chosen at first. */
const ORIGINS = [
  { value: "random", title: "At random", about: "They give an interval at once, with no more labelling." },
  {
    value: "other",
    title: "In some other way",
    about: "They count for themselves, and a sample of the rest is needed.",
  },
];

/**
 * What the items bring along: labels, survey weights and clusters.
 *
 * @param {import("./source-step.js").Source} source
 * @param {string} [prefix] of its fields' paths in the request; a backtest, which has one, takes no earlier labels
 */
export function designStep(source, prefix = "") {
  /** @type {(none: string, chosen?: string) => HTMLSelectElement} */
  const columns = (none, chosen) => select([["", none], ...columnNames(source)], chosen);
  const labels = columns("None", guessEarlierLabels(source));
  const origin = radioCards(ORIGINS, "");
  const strata = columns("No: from all the items");
  const weights = columns("None: every item counts the same");
  const clusters = columns("None", guessClusters(source));

  const tookClusters = h("input", { type: "checkbox" });
  const clusteredField = fieldset(
    { label: "How they were drawn", name: "priorSample.clustered" },
    h("label", { class: "tick" }, tookClusters, "Some clusters first, and then items within them"),
  );
  const howMany = h("span");
  const labelsField = field({ label: "Labels that you have", name: "priorSample", hint: howMany }, labels);
  const originField = fieldset({ label: "Those items were chosen", name: "knownLabelColumn" }, origin.element);
  const strataField = field({ label: "So many from each group (strata)", name: "priorSample.strataColumn" }, strata);

  // A column named "weight" may as well hold kilograms, so it is offered and not taken.
  const likelyWeights = guessWeights(source);
  const useWeights = () => {
    weights.value = likelyWeights ?? "";
    weights.dispatchEvent(new Event("change", { bubbles: true }));
  };
  const offer = notice("info", `Does “${likelyWeights}” hold survey weights?`, button("Use these weights", useWeights));

  const leftOut = notice(
    "warning",
    "With several questions, this form cannot use the labels that came with the items. Remove a question to have them back.",
  );
  let takesLabels = !prefix;
  const labelColumn = () => (takesLabels && labels.value) || undefined;
  const isRandom = () => Boolean(labelColumn()) && origin.value() === "random";
  const reveal = () => {
    const column = source.pool.columns.find(({ name }) => name === labels.value);
    fill(
      howMany,
      column ? `${plural(source.pool.size - column.missing, "item has", "items have")} one.` : "Blank where unknown.",
    );
    labelsField.hidden = !takesLabels;
    leftOut.hidden = takesLabels || !labels.value || Boolean(prefix);
    originField.hidden = !labelColumn();
    strataField.hidden = !isRandom();
    clusteredField.hidden = !isRandom() || !clusters.value;
    offer.hidden = !likelyWeights || Boolean(weights.value);
  };
  reveal();

  return {
    element: h(
      "div",
      { class: "stack", onchange: reveal },
      offer,
      leftOut,
      h(
        "div",
        { class: "fields" },
        labelsField,
        field(
          {
            label: "Survey weights",
            name: `${prefix}weightColumn`,
            hint: "How many in the population each item stands for.",
          },
          weights,
        ),
        field(
          {
            label: "Items come in clusters, by",
            name: `${prefix}clusterColumn`,
            hint: "Such as a document or a school, whose items are alike.",
          },
          clusters,
        ),
      ),
      originField,
      h("div", { class: "fields" }, strataField, clusteredField),
    ),
    labelColumn,
    /** @param {boolean} allowed whether one column can hold an item's label */
    allowLabels(allowed) {
      takesLabels = allowed;
      reveal();
    },
    check() {
      if (labelColumn() && !origin.value()) throw Problem.at("knownLabelColumn", "Say how they were chosen.");
    },
    fields: () => ({
      priorSample: isRandom()
        ? {
            labelColumn: labels.value,
            strataColumn: strata.value || undefined,
            clustered: (!clusteredField.hidden && tookClusters.checked) || undefined,
          }
        : undefined,
      knownLabelColumn: origin.value() === "other" ? labelColumn() : undefined,
      weightColumn: weights.value || undefined,
      clusterColumn: clusters.value || undefined,
    }),
  };
}
