import { studyPath } from "../api/client.js";
import { exampleMenu } from "../example/example.js";
import { reopen, studyRoute } from "../shell/routes.js";
import { simulatedBadge, stateBadge } from "../study/badges.js";
import { inBrief } from "../study/glance.js";
import { View } from "../study/view.js";
import { nameOf } from "../study/wording.js";
import { confirmDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { searchable } from "../ui/search.js";
import { button, card, meter, note, pageHeader, table } from "../ui/widgets.js";
import { count, day } from "../util/format.js";
import { addToPoolDialog } from "./pool-additions.js";
import { trashCard } from "./trash-card.js";

/**
 * @import { Pool, Study, TrashEntry } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 * @import { Visit } from "../shell/routes.js"
 */

const STEPS = [
  ["Bring your items", "A spreadsheet with a row for each item, and your model’s guess at its label if you have one."],
  ["Label a few", "Querent picks the items whose labels will tell the most, and hands them to your annotators."],
  [
    "Get a number to defend",
    "An estimate for all the items, with an interval that does not rely on the model being right.",
  ],
];

/** @param {Visit} visit */
export async function homePage(visit) {
  const { api, signal } = visit;
  /** @type {[Study[], Pool[], TrashEntry[], { pool: string }[]]} */
  const [studies, pools, trash, backtests] = await Promise.all([
    api.list("/studies", signal),
    api.list("/pools", signal),
    api.list("/trash", signal),
    api.list("/backtests", signal),
  ]);
  const actions = [exampleMenu(api), h("a", { class: "button primary", href: "#/new-study" }, "New study")];
  return [
    ...(studies.length === 0
      ? [welcome(actions)]
      : [pageHeader({ title: "Studies", actions }), searchable(studies, (found) => studyTable(visit, found))]),
    pools.length > 0 && poolCard(visit, pools, studies, backtests),
    trash.length > 0 && trashCard(visit, trash),
  ];
}

/** @param {HTMLElement[]} actions */
const welcome = (actions) =>
  h(
    "section",
    { class: "welcome" },
    h("h1", null, "Label a few. Learn about them all."),
    h(
      "p",
      { class: "muted" },
      "Querent joins a model’s guesses with a small number of real labels, and tells you how sure you can be of the result.",
    ),
    h("div", { class: "actions" }, actions),
    h(
      "p",
      { class: "note" },
      "The examples run on simulated items and simulated annotators, and take about half a minute.",
    ),
    h(
      "ol",
      null,
      STEPS.map(([title, text]) => h("li", { class: "card" }, h("h2", null, title), h("p", { class: "muted" }, text))),
    ),
  );

/**
 * @param {Visit} visit
 * @param {Study[]} studies
 */
function studyTable({ api, signal }, studies) {
  /** @type {Map<Element, () => Promise<Child>>} */
  const loaders = new Map();
  // A long list would otherwise ask about every study at once.
  const onScreen = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      onScreen.unobserve(target);
      loaders
        .get(target)?.()
        .then(
          (content) => fill(target, content),
          () => fill(target, "Not available"),
        );
    }
  });
  signal.addEventListener("abort", () => onScreen.disconnect());
  /** @type {(kind: string, load: () => Promise<Child>) => HTMLElement} */
  const lazyCell = (kind, load) => {
    const cell = h("div", { class: kind }, "…");
    loaders.set(cell, load);
    onScreen.observe(cell);
    return cell;
  };
  const progress = (/** @type {Study} */ study) =>
    lazyCell("progress-cell", async () => {
      const { labelled, skipped, budget } = await api.get(`${studyPath(study.id)}/status`, { signal });
      if (budget === 0) return "An earlier sample";
      return [meter({ labelled, skipped }, budget), `${count(labelled)} of ${count(budget)}`];
    });
  const answer = (/** @type {Study} */ study) => {
    const { statistic, params } = new View(study, new URLSearchParams());
    return [
      note(nameOf(study, statistic)),
      lazyCell("answer-cell", async () =>
        inBrief(study, statistic, await api.get(`${studyPath(study.id)}/estimate`, { params, signal })),
      ),
    ];
  };
  return h(
    "section",
    { class: "card studies" },
    table(
      [
        {
          title: "Study",
          cell: (study) => [
            h("a", { class: "strong", href: studyRoute(study.id) }, study.id),
            " ",
            simulatedBadge(study),
            study.description && note(study.description),
          ],
        },
        { title: "Estimate, with its 95% interval", cell: answer },
        { title: "State", cell: (study) => stateBadge(study.state) },
        { title: "Labels", cell: progress },
        { title: "Created", cell: (study) => day(study.createdAt), kind: "numeric wide-only" },
      ],
      studies.toReversed(),
    ),
  );
}

/**
 * @param {Visit} visit
 * @param {Pool[]} pools
 * @param {Study[]} studies
 * @param {{ pool: string }[]} backtests
 */
function poolCard({ api }, pools, studies, backtests) {
  const inUse = new Set(
    [...studies, ...backtests].map(({ pool }) => pool).concat(studies.flatMap(({ history }) => history?.pool ?? [])),
  );
  const uses = (/** @type {Pool} */ pool) => studies.filter((study) => study.pool === pool.id).length;
  const remove = (/** @type {Pool} */ pool) =>
    confirmDialog({
      title: `Delete “${pool.id}”?`,
      text: `Its ${count(pool.size)} items will be deleted for good, unless a study in the trash needs them.`,
      submit: "Delete the pool",
      action: () => api.send("DELETE", `/pools/${pool.id}`).then(reopen),
    });

  const actions = (/** @type {Pool} */ pool) => [
    button("Add items or columns", () => addToPoolDialog(api, pool.id, reopen), {
      class: "link",
      "aria-label": `Add items or columns to ${pool.id}`,
    }),
    !inUse.has(pool.id) && button("Delete", () => remove(pool), { class: "link", "aria-label": `Delete ${pool.id}` }),
    pool.size > 0 &&
      h("a", { href: `#/new-study?pool=${pool.id}`, "aria-label": `Start a study on ${pool.id}` }, "Start a study"),
  ];
  return card(
    { title: "Pools of items", name: "pools" },
    table(
      [
        { title: "Pool", cell: (pool) => pool.id },
        { title: "Items", cell: (pool) => count(pool.size), kind: "numeric" },
        { title: "Columns", cell: (pool) => count(pool.columns.length), kind: "numeric wide-only" },
        { title: "Studies", cell: (pool) => count(uses(pool)), kind: "numeric wide-only" },
        { title: h("span", { class: "unseen" }, "Actions"), cell: actions, kind: "row-actions" },
      ],
      pools.toReversed(),
    ),
  );
}
