import { annotatorName } from "../labels/answer-words.js";
import { studyRoute } from "../shell/routes.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { field, select } from "../ui/forms.js";
import { button, card, disclosure, empty, loading, note, toast } from "../ui/widgets.js";
import { count, duration, moment, number, percent, plural } from "../util/format.js";
import { linkTable, linksOf } from "./invitations.js";
import { asksSeveral, scaleOf } from "./questions.js";
import { sheetAgain } from "./sheets.js";

/**
 * @import { Annotator, AnnotatorReport, LeaseHolder, Token } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const actionsTitle = () => h("span", { class: "unseen" }, "Actions");

/** @param {LiveStudy} live */
export function annotatorsPanel(live) {
  const { api, path, study } = live;
  const place = h("div", { class: "stack" }, loading());
  const links = h("div");
  const details = disclosure("Links that you have given out", links);
  details.hidden = true;
  const question = select(study.questions?.map(({ name }) => name) ?? []);

  const reload = live.follow({
    place,
    gap: 3000,
    load: (signal) =>
      Promise.all([
        api.get(`${path}/annotators`, { params: { question: question.value }, signal }),
        linksOf(live, signal),
      ]),
    show(/** @type {[AnnotatorReport, Token[]]} */ [report, tokens]) {
      update(
        place,
        report.items.length === 0
          ? empty("No answers yet. Invite an annotator, get a sheet to fill in, or link a platform.")
          : answerers(live, report, question.value),
        report.leases.length > 0 && leaseTable(live, report.leases),
      );
      details.hidden = tokens.length === 0;
      update(links, linkTable(live, tokens));
    },
  });
  live.addEventListener("annotators", reload);
  question.addEventListener("change", reload);
  return card(
    { title: "Annotators", name: "annotators" },
    asksSeveral(study) && field({ label: "For the question" }, question),
    place,
    details,
  );
}

/**
 * @param {LiveStudy} live
 * @param {AnnotatorReport} report
 * @param {string} question
 */
function answerers(live, { items, agreement }, question) {
  const inShares = scaleOf(live.study, { question }).type === "category";
  const hasGuess = items.some(({ fromModel }) => fromModel != null);
  /** @type {(title: string, cell: (row: Annotator) => string) => import("../ui/downloads.js").Column<Annotator>} */
  const figure = (title, cell) => ({ title, cell, kind: "numeric" });
  const restore = async (/** @type {Annotator} */ { annotator }) => {
    const { restored } = await live.api.send("DELETE", `${live.path}/voids`, { params: { annotator } });
    toast(`${plural(restored, "answer counts", "answers count")} again.`);
    live.annotatorsChanged();
  };
  const actions = (/** @type {Annotator} */ row) => [
    row.labels + row.skips > 0 &&
      button("Discard…", () => discardDialog(live, row), {
        class: "link",
        "aria-label": `Discard the answers of ${annotatorName(row.annotator)}`,
      }),
    row.withdrawn > 0 && button(`Bring back ${count(row.withdrawn)}`, () => restore(row), { class: "link" }),
  ];
  const name = (/** @type {Annotator} */ { annotator }) =>
    h(
      "a",
      { href: `${studyRoute(live.study.id)}/labels?${new URLSearchParams({ annotator: annotator ?? "" })}` },
      annotatorName(annotator),
    );
  return [
    dataTable(
      { name: "annotators" },
      [
        { title: "Name", cell: name, kind: "clipped" },
        figure("Labels", (row) => count(row.labels)),
        { ...figure("Skips", (row) => count(row.skips)), kind: "numeric wide-only" },
        { ...figure("Time each", (row) => duration(row.secondsPerAnswer)), kind: "numeric wide-only" },
        ...(agreement.sharedItems > 0 ? [figure("Differs", (row) => percent(row.disagreement, 2))] : []),
        ...(hasGuess ? [figure("From the model", ({ fromModel }) => (inShares ? percent : number)(fromModel, 2))] : []),
        { title: actionsTitle(), cell: actions, kind: "row-actions" },
      ],
      items,
    ),
    hasGuess &&
      items.length > 1 &&
      note(
        "“From the model” is how far each one’s labels lie from its guess, on average. One who is much further than the others may be careless: read their labels before you decide, as the model may be the one that is wrong.",
      ),
    agreement.alpha != null &&
      note(
        `Agreement on ${plural(agreement.sharedItems, "shared item")} is ${number(agreement.alpha, 2)} (Krippendorff’s α: 1 is perfect, and 0 is chance).`,
      ),
  ];
}

/**
 * @param {LiveStudy} live
 * @param {Annotator} row
 */
async function discardDialog(live, { annotator, labels, skips }) {
  const links = (await linksOf(live)).filter(({ role, name }) => role === "annotator" && name === annotator);
  const revokes = h("input", { type: "checkbox", checked: true });
  const action = async () => {
    // First, so that no answer comes in behind the others.
    for (const { id } of revokes.checked ? links.splice(0) : []) await live.api.send("DELETE", `/tokens/${id}`);
    await live.api.post(`${live.path}/voids`, { annotator: annotator ?? "" });
    live.annotatorsChanged();
  };
  const rest =
    live.study.labelsPerItem > 1
      ? "The other annotators’ answers stand, and an item that has no other goes back in the queue."
      : "Their items go back in the queue, and the estimate does without them until someone answers.";
  formDialog(
    {
      title: `Discard the answers of ${annotatorName(annotator)}?`,
      submit: "Discard the answers",
      action,
      danger: true,
    },
    h("p", null, `${plural(labels + skips, "answer")} will no longer count. ${rest} You can bring them back.`),
    links.length > 0 &&
      h("label", { class: "tick" }, revokes, "Also revoke their link, so that they cannot answer again"),
  );
}

/**
 * @param {LiveStudy} live
 * @param {LeaseHolder[]} holders
 */
function leaseTable(live, holders) {
  const free = (/** @type {LeaseHolder} */ { annotator, items }) =>
    confirmDialog({
      title: `Free the ${plural(items, "item")} of ${annotatorName(annotator)}?`,
      text: "They go back to the front of the queue, for anyone to take. Answers that still come for them are kept.",
      submit: "Free the items",
      action: () => live.api.post(`${live.path}/leases/release`, { annotator }).then(() => live.annotatorsChanged()),
    });
  const actions = (/** @type {LeaseHolder} */ holder) => [
    button("Get the sheet", () => sheetAgain(live, holder.annotator), { class: "link" }),
    button("Free…", () => free(holder), {
      class: "link",
      "aria-label": `Free the items of ${annotatorName(holder.annotator)}`,
    }),
  ];
  return h(
    "div",
    { class: "stack tight leases" },
    h("h3", null, "Items in hand (leases)"),
    dataTable(
      { name: "leases" },
      [
        { title: "Name", cell: ({ annotator }) => annotatorName(annotator), kind: "clipped" },
        { title: "Items", cell: ({ items }) => count(items), kind: "numeric" },
        { title: "Held until", cell: ({ until }) => moment(until), kind: "numeric" },
        { title: actionsTitle(), cell: actions, kind: "row-actions" },
      ],
      holders,
    ),
  );
}
