import { stateBadge } from "../study/badges.js";
import { h } from "../ui/dom.js";
import { message, pageHeader, table } from "../ui/widgets.js";
import { count, moment } from "../util/format.js";
import { titleOf } from "./results.js";

const ABOUT =
  "A backtest repeats a study many times on items that already have their labels. It shows whether the intervals hold, and how many labels you would save.";

/** @param {import("../shell/routes.js").Visit} visit */
export async function backtestsPage({ api, signal }) {
  /** @type {import("../api/types.js").Backtest[]} */
  const backtests = await api.list("/backtests", signal);
  const start = h("a", { class: "button primary", href: "#/new-backtest" }, "New backtest");
  if (backtests.length === 0) return message("Try it before you pay for labels", ABOUT, start);
  return [
    pageHeader({ title: "Backtests", about: "Studies repeated on items whose labels are known.", actions: start }),
    h(
      "section",
      { class: "card" },
      table(
        [
          {
            title: "Backtest",
            cell: (backtest) => h("a", { class: "strong", href: `#/backtests/${backtest.id}` }, titleOf(backtest)),
          },
          { title: "State", cell: ({ state }) => stateBadge(state) },
          { title: "Budgets", cell: ({ budgets }) => budgets.map(count).join(" · ") },
          { title: "Trials", cell: ({ trials }) => count(trials), kind: "numeric" },
          { title: "Started", cell: ({ createdAt }) => moment(createdAt), kind: "numeric" },
        ],
        backtests.toReversed(),
      ),
    ),
  ];
}
