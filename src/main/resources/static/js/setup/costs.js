import { h } from "../ui/dom.js";
import { field, numberIn, numberInput, select } from "../ui/forms.js";
import { disclosure, note } from "../ui/widgets.js";

/**
 * What labels cost, and how much may be spent.
 *
 * @param {import("./source-step.js").Source} source
 * @param {boolean} hasLimit whether a sum can stand in for the budget
 */
export function costFields({ pool }, hasLimit) {
  const [perItem, perCluster, most] = [0, 1, 2].map(() => numberInput({ min: 0 }));
  const column = select([
    ["", "None"],
    ...pool.columns.filter(({ type }) => type === "number").map(({ name }) => name),
  ]);
  return {
    element: disclosure(
      "Costs",
      note("With costs, Querent asks cheap items more often, and enters only as many clusters as pay off."),
      h(
        "div",
        { class: "fields" },
        field({ label: "Cost of an item", name: "cost" }, perItem),
        field(
          {
            label: "Cost of entering a cluster",
            name: "cost.perCluster",
            hint: "Such as a visit, or the reading of a document.",
          },
          perCluster,
        ),
        field({ label: "Column with each item’s further cost", name: "cost.column" }, column),
        hasLimit && field({ label: "Spend at most", name: "maxCost", hint: "In place of a number of items." }, most),
      ),
    ),
    fields: () => ({
      cost:
        perItem.value || perCluster.value || column.value
          ? { perItem: numberIn(perItem), perCluster: numberIn(perCluster), column: column.value || undefined }
          : undefined,
      maxCost: numberIn(most),
    }),
  };
}
