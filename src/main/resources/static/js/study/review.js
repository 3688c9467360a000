import { go, studyRoute } from "../shell/routes.js";
import { formDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { field, input, numberIn, numberInput } from "../ui/forms.js";
import { card, empty, note, table } from "../ui/widgets.js";
import { count, number, percent } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { scaleOf } from "./questions.js";
import { isShare } from "./shapes.js";
import { className } from "./wording.js";

/**
 * @import { Estimate, ReviewFindings } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

/** @param {LiveStudy} live */
export async function reviewDialog({ api, study, status, signal }) {
  const budget = numberInput({
    required: true,
    min: 1,
    step: 1,
    value: Math.min(200, Math.ceil(status.labelled / 2)) || 200,
  });
  const id = input({ required: true, value: freeId(`${study.id}-review`, await api.list("/studies", signal)) });
  const action = async () =>
    go(
      studyRoute((await api.post("/studies", { id: id.value.trim(), reviews: study.id, budget: numberIn(budget) })).id),
    );
  formDialog(
    { title: "Have an expert review it", submit: "Start the review", action },
    note(
      "The expert labels some of this study’s items again, without seeing their labels. The result is what the expert would have found for all items.",
    ),
    field({ label: "Items to review", name: "budget" }, budget),
    field({ label: "Name of the review", name: "id" }, id),
  );
}

/**
 * What a review says of the study that it checks.
 *
 * @param {LiveStudy} live
 */
export function reviewPanel(live) {
  const { study, view } = live;
  if (!study.reviews) return null;
  const place = h("div", { class: "stack" });
  live.addEventListener("estimate", (event) => {
    const { review } = /** @type {CustomEvent<Estimate>} */ (event).detail;
    if (review?.agreement == null)
      return update(place, empty("This shows where the two differ, once there are labels."));
    const scale = scaleOf(study, view.statistic);
    const write = isShare(view.statistic, scale) ? percent : number;
    update(
      place,
      h(
        "p",
        null,
        review.firstValue != null && `By the first labels it is ${write(review.firstValue)}. `,
        `The two agree on about ${percent(review.agreement, 2)} of the items. `,
        advice(review),
      ),
      review.disagreements.length > 0 &&
        table(
          [
            { title: "First label", cell: ({ first }) => className(first, scale) },
            { title: "Reviewer’s", cell: ({ reviewer }) => className(reviewer, scale) },
            { title: "Reviewed items", cell: ({ items }) => count(items), kind: "numeric" },
            { title: "Share of all items", cell: ({ share }) => percent(share, 2), kind: "numeric" },
          ],
          review.disagreements,
        ),
    );
  });
  return card({ title: `Beside “${study.reviews}”`, name: "review" }, place);
}

/** @param {ReviewFindings} review */
function advice({ firstLabelWorth: worth, spendNextOn }) {
  if (spendNextOn === "reviewer" || worth === 0) return "The next money is better spent on the reviewer.";
  if (spendNextOn) return "The next money is better spent on more first labels, and then a new review.";
  return worth == null
    ? ""
    : `More first labels pay off only if each costs under ${percent(worth, 2)} of a reviewer’s; otherwise, spend on the reviewer.`;
}
