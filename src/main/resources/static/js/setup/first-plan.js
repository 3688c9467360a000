import { isAbort, messageOf } from "../api/problem.js";
import { isShare } from "../study/shapes.js";
import { warningList } from "../study/result.js";
import { fill, h } from "../ui/dom.js";
import { button, loading, note, table } from "../ui/widgets.js";
import { count, number } from "../util/format.js";

/** @import { Plan } from "../api/types.js" */

const BUDGETS = [100, 200, 400, 800, 1600, 3200];

/**
 * The width to expect for each budget, before any label is paid for.
 *
 * @param {import("../shell/routes.js").Visit} visit
 * @param {import("../api/types.js").Pool} pool
 * @param {() => Record<string, any>} study its body as the form now has it
 */
export function firstPlan({ api, signal }, pool, study) {
  const place = h("div", { class: "stack tight first-plan", "aria-live": "polite" });
  const ask = async () => {
    const body = study();
    const budgets = [...BUDGETS, body.budget].filter((budget) => budget > 0 && budget <= pool.size).join(",");
    fill(place, loading());
    try {
      /** @type {Plan} */
      const { curve, warnings } = await api.post(
        "/plans",
        { ...body, id: undefined, pool: pool.id },
        { params: { budgets }, signal },
      );
      const inPoints = isShare(body.statistics[0], body.label ?? body.questions[0].label);
      const write = (/** @type {number | null} */ width) =>
        inPoints && width != null ? `${number(100 * width, 2)} points` : number(width, 2);
      /** @type {Parameters<typeof table<Plan["curve"][0]>>[0]} */
      const columns = [
        { title: "Items", cell: ({ budget }) => count(budget), kind: "numeric" },
        { title: "If the guesses are as good as they look", cell: ({ width }) => write(width), kind: "numeric" },
        { title: "If they are of no use", cell: ({ uniformWidth }) => write(uniformWidth), kind: "numeric" },
      ];
      if (body.cost) columns.push({ title: "Cost", cell: ({ maxCost }) => number(maxCost), kind: "numeric" });
      fill(
        place,
        curve.length > 0 && [
          note("The width of the 95% interval, from its lower end to its upper."),
          table(columns, curve),
        ],
        warningList(warnings),
      );
    } catch (error) {
      if (!isAbort(error)) fill(place, note(`There is no plan yet. ${messageOf(error)}`));
    }
  };
  return {
    element: h("div", { class: "stack tight" }, h("div", null, button("How many do I need?", ask)), place),
    /** A plan for other entries would mislead. */
    forget: () => fill(place),
  };
}
