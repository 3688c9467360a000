import { Feed } from "../api/feed.js";
import { go } from "../shell/routes.js";
import { stateBadge } from "../study/badges.js";
import { lineChart } from "../ui/chart.js";
import { confirmDialog } from "../ui/dialog.js";
import { fill, h, update } from "../ui/dom.js";
import { button, card, errorNotice, meter, note, notice, pageHeader } from "../ui/widgets.js";
import { count, number, percent, plural } from "../util/format.js";
import { chance, coveragePlot, gainPlot, resultTable, titleOf, verdict } from "./results.js";

/** @import { Backtest } from "../api/types.js" */

/** @param {import("../shell/routes.js").Visit} visit */
export async function backtestPage({ api, id, signal }) {
  const path = `/backtests/${id}`;
  /** @type {Backtest} */
  const first = await api.get(path, { signal });
  const { level, trials } = first;

  const [state, about, progress, details] = [
    h("span", { class: "actions" }),
    h("span"),
    h("div", { class: "stack" }),
    h("div"),
  ];
  const coverage = lineChart(
    { title: "Coverage against budget", file: "coverage", x: "Budget", y: "Intervals that held the truth" },
    signal,
  );
  const gain = lineChart(
    { title: "Gain in width against budget", file: "gain", x: "Budget", y: "Random labels for each label" },
    signal,
  );
  const summary = h("div");
  const results = h(
    "div",
    { class: "stack", hidden: true },
    summary,
    h(
      "div",
      { class: "columns level" },
      card(
        { title: "What are the labels worth?" },
        note(
          "How many random labels, with no model, each label stands for, going by the intervals’ width. Above the dotted line, labels are saved, provided that the intervals hold.",
        ),
        gain.element,
      ),
      card(
        { title: "Do the intervals hold?" },
        note(
          `About ${percent(level)} of them should contain the true value. With ${count(trials)} trials, chance alone moves that by up to ${number(100 * chance(first), 2)} points, 19 times in 20: the shaded band.`,
        ),
        coverage.element,
      ),
    ),
    card(
      { title: "Every result", name: "trial-results" },
      details,
      note(
        "A gain of 2 means that random labels alone would take twice as many: for as narrow an interval, or for as small an error. Ranges and ± show what chance leaves open, 19 times in 20. Of results that are sound, a few in 100 are marked low by chance.",
      ),
    ),
  );

  const cancel = button("Stop", () => api.send("POST", `${path}/cancel`).then(show));
  const remove = () =>
    confirmDialog({
      title: "Delete this backtest?",
      text: "Its results will be deleted for good. The pool of items stays.",
      submit: "Delete the backtest",
      action: () => api.send("DELETE", path).then(() => go("#/backtests")),
    });

  /** @param {Backtest} backtest */
  function show(backtest) {
    const truth = backtest.trueCoefficients
      ? ` · averaged over ${plural(Object.keys(backtest.trueCoefficients).length, "value")}`
      : backtest.truth == null
        ? ""
        : ` · true value ${number(backtest.truth, 5)}`;
    update(
      about,
      `Labels from “${backtest.labelColumn}”${truth} · ${count(trials)} trials for each method and budget · seed ${backtest.seed}`,
    );
    update(state, stateBadge(backtest.state));
    update(progress, standing(backtest));
    cancel.hidden = backtest.state !== "running";
    results.hidden = backtest.results.length === 0;
    if (results.hidden) return;
    coverage.draw(coveragePlot(backtest));
    gain.draw(gainPlot(backtest));
    update(summary, verdict(backtest));
    update(details, resultTable(backtest));
  }

  show(first);
  new Feed({
    signal,
    load: (abort) => api.get(path, { signal: abort }),
    show,
    fail: (error) => fill(progress, errorNotice(error)),
    period: (/** @type {Backtest} */ backtest) => (backtest.state === "running" ? 1500 : undefined),
  });
  const title = [titleOf(first), state];
  return [pageHeader({ title, about, actions: [cancel, button("Delete…", remove)] }), progress, results];
}

/** @param {Backtest} backtest */
function standing({ state, progress, error }) {
  if (state === "failed") return notice("error", `The backtest failed. ${error ?? ""}`);
  if (state === "cancelled")
    return notice("neutral", "It was stopped. The results that were finished by then are kept.");
  if (state !== "running") return null;
  const text = `${Math.floor(100 * progress)}% done. Results appear as they are finished, and it goes on if you leave.`;
  return h("section", { class: "card tight" }, h("p", null, text), meter({ labelled: progress }, 1));
}
