import { fill, h, update } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { card, note } from "../ui/widgets.js";
import { number, plural, rounded } from "../util/format.js";
import { isShare, shapeOf } from "./shapes.js";
import { scaleOf } from "./questions.js";
import { className, intervalName } from "./wording.js";

/**
 * @import { Estimate } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const WHICH_TO_BELIEVE =
  "If you picked the pair by looking at the leaderboard, go by its ranks instead: they allow for every pair, and so can leave open what this settles.";
const CLASS_MEASURE = /^(precision|recall|f1)\[/;

/**
 * Two groups, contestants or coefficients against each other. Their own intervals can overlap though they differ.
 *
 * @param {LiveStudy} live
 */
export function differencePanel(live) {
  const { api, path, study, view } = live;
  const sides = [select([]), select([])];
  const place = h("div", { class: "stack tight" });
  const element = card(
    { title: "Compare two", name: "difference" },
    h("div", { class: "pair" }, field({ label: "This one" }, sides[0]), field({ label: "Less this one" }, sides[1])),
    place,
  );
  const scale = () => scaleOf(study, view.statistic);
  const nameOf = (/** @type {string} */ key) =>
    shapeOf(view.statistic) === "distribution" ? className(key, scale()) : key || "(blank)";
  const chosen = () => sides.filter((side) => side.selectedIndex > 0).map((side) => side.value);
  let offered = "";

  /** @param {Estimate | null} estimate the one on show */
  const offer = (estimate) => {
    const names = (
      estimate?.groups?.map(({ group }) => group) ??
      estimate?.coefficients?.map(({ column }) => column) ??
      []
    ).filter(
      (name) => name !== "(intercept)" && (shapeOf(view.statistic) !== "classifier" || CLASS_MEASURE.test(name)),
    );
    element.hidden = names.length < 2 || estimate?.labels === 0;
    if (JSON.stringify(names) === offered) return;
    offered = JSON.stringify(names);
    for (const side of sides) {
      fill(
        side,
        h("option", null, "Choose…"),
        names.map((value) => h("option", { value }, nameOf(value))),
      );
    }
    fill(place);
  };
  offer(null);
  live.addEventListener("estimate", (event) => offer(/** @type {CustomEvent<Estimate>} */ (event).detail));
  let statistic = view.statistic;
  view.addEventListener("change", () => {
    if (view.statistic !== statistic) offer(null);
    statistic = view.statistic;
  });

  const askAnew = live.follow({
    place,
    gap: 2000,
    followsView: true,
    load: async (signal) => {
      const contrast = chosen();
      if (new Set(contrast).size < 2) return null;
      return api.get(`${path}/estimate`, { params: { ...view.choices, contrast, nullValue: 0 }, signal });
    },
    show: (/** @type {Estimate | null} */ estimate) =>
      update(
        place,
        estimate &&
          [
            differenceText(estimate, nameOf, isShare(view.statistic, scale())),
            view.params.simultaneous && note(WHICH_TO_BELIEVE),
          ].flat(),
      ),
  });
  for (const side of sides) side.addEventListener("change", askAnew);
  return element;
}

/**
 * @param {Estimate} estimate
 * @param {(key: string) => string} nameOf
 * @param {boolean} inPoints
 */
function differenceText({ difference, test }, nameOf, inPoints) {
  if (difference?.value == null || !difference.interval) return note("There are too few labels to compare these two.");
  const { groups, interval, labels } = difference;
  const [first, second] = groups.map((key) => `“${nameOf(key)}”`);
  const { value, range } = rounded(difference, inPoints);
  const write = (/** @type {string | null} */ text) => (inPoints ? `${text?.replaceAll("%", "")} points` : text);
  const verdict =
    interval.lower > 0
      ? `${first} is above ${second}.`
      : interval.upper < 0
        ? `${first} is below ${second}.`
        : `The labels cannot tell ${first} and ${second} apart.`;
  const p = test?.pValue == null ? "" : test.pValue < 0.001 ? " (p < 0.001)" : ` (p = ${number(test.pValue, 2)})`;
  return [
    h("p", { class: "verdict" }, verdict),
    h(
      "p",
      null,
      `The difference is ${write(value)}; its ${intervalName(interval)} is ${write(range)}${p}, from ${plural(labels, "label")}.`,
    ),
    note("This holds for a pair that you chose before you saw the results. Among many pairs, some differ by chance."),
  ];
}
