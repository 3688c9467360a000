import { warningList } from "../study/result.js";
import { fill, h } from "../ui/dom.js";
import { field, form, select } from "../ui/forms.js";
import { card, note } from "../ui/widgets.js";
import { plural } from "../util/format.js";
import { chanceText, changeText, isFinished, withRange } from "./trend-words.js";

/** @import { Estimate, TrendPoint } from "../api/types.js" */

const USUAL_SPAN = 4;

/**
 * Several batches as one pool, and their difference from others.
 *
 * @param {(params: { batches: string, against: string }) => Promise<Estimate>} estimate
 */
export function joinPanel(estimate) {
  const [from, to, otherFrom, otherTo] = [select([]), select([]), select([]), select([])];
  const answer = h("div", { class: "stack", "aria-live": "polite" });
  /** @type {string[]} */
  let names = [];
  let inPercent = false;

  /** @type {(first: HTMLSelectElement, last: HTMLSelectElement) => string[]} */
  const between = (first, last) => {
    const ends = [first, last].map(({ value }) => names.indexOf(value)).filter((at) => at >= 0);
    return ends.length === 0 ? [] : names.slice(Math.min(...ends), Math.max(...ends) + 1);
  };
  const action = async () => {
    const [some, others] = [between(from, to), between(otherFrom, otherTo)];
    fill(answer);
    const found = await estimate({ batches: some.join(","), against: others.join(",") });
    const { difference, coefficients, labels } = found;
    fill(
      answer,
      coefficients
        ? coefficients.map((each) => h("p", null, `${each.column}: ${withRange(each, inPercent)}`))
        : h(
            "p",
            null,
            `Over ${plural(some.length, "batch", "batches")} it is ${withRange(found, inPercent)}, from ${plural(labels, "label")}.`,
          ),
      difference &&
        h("p", null, `The change from the others is ${changeText(difference, inPercent)}. ${chanceText(difference)}`),
      warningList(found.warnings),
    );
  };
  const element = card(
    { title: "Join batches", name: "join" },
    note(
      "Together they have more labels, and show a smaller change. Choose them by the calendar, not by how they look.",
    ),
    form(
      { submit: "Join them", action },
      h("div", { class: "pair" }, field({ label: "From", name: "batches" }, from), field({ label: "To" }, to)),
      h(
        "div",
        { class: "pair" },
        field({ label: "Against those from", name: "against" }, otherFrom),
        field({ label: "Up to" }, otherTo),
      ),
    ),
    answer,
  );
  let isChosen = false;
  element.addEventListener("change", () => (isChosen = true));
  return {
    element,
    /**
     * @param {TrendPoint[]} batches
     * @param {{ inPercent: boolean }} look
     */
    show(batches, look) {
      inPercent = look.inPercent;
      const finished = batches.filter(isFinished).map(({ name }) => name);
      element.hidden = finished.length < 2;
      if (finished.join() === names.join()) return;
      names = finished;
      const span = Math.min(USUAL_SPAN, Math.floor(names.length / 2));
      [from, to, otherFrom, otherTo].forEach((list, k) => {
        const chosen = isChosen ? list.value : names.at([-span, -1, -2 * span, -span - 1][k]);
        fill(list, ...select(k < 2 ? names : [["", "None"], ...names], chosen).options);
        list.value = chosen ?? "";
      });
    },
  };
}
