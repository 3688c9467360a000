import { studyPath } from "../api/client.js";
import { isAbort } from "../api/problem.js";
import { structureOf, turnsOf } from "../labelling/chat.js";
import { studyRoute } from "../shell/routes.js";
import { questionsOf } from "../study/questions.js";
import { fill, h } from "../ui/dom.js";
import { field, input, select } from "../ui/forms.js";
import { saveFile } from "../ui/transfer.js";
import { badge, button, empty, errorNotice, loading, note, pageHeader, table } from "../ui/widgets.js";
import { mediumOf } from "../util/cells.js";
import { cellText } from "../util/format.js";
import { annotatorName, labelText, remarks, standingText } from "./answer-words.js";
import { choicesOf, correctionDialog } from "./correction-dialog.js";

/** @import { AnnotatorReport, LabelledItem, Study } from "../api/types.js" */

const ROWS_AT_ONCE = 50;
const BLIND =
  "The model’s guess is not shown here. If you corrected only the labels that differ from it, the estimate would be pulled toward the model.";

/**
 * A study's labels, to read, filter, download and correct.
 *
 * @param {import("../shell/routes.js").Visit} visit
 */
export async function labelsPage({ api, id, query, signal }) {
  const path = studyPath(id);
  /** @type {[Study, AnnotatorReport]} */
  const [study, report] = await Promise.all([api.get(path, { signal }), api.get(`${path}/annotators`, { signal })]);
  const filter = filterBar(study, report, query.get("annotator") ?? "");
  const place = h("div", { class: "stack" }, loading());
  /** @type {LabelledItem[]} */
  let rows = [];
  let asking = new AbortController();

  /** @type {(limit: number, cursor?: string) => Promise<void>} */
  const load = async (limit, cursor) => {
    asking.abort();
    asking = new AbortController();
    try {
      const params = { ...filter.params(), limit, cursor };
      const { items, next } = await api.get(`${path}/labels`, {
        params,
        signal: AbortSignal.any([signal, asking.signal]),
      });
      rows = cursor ? [...rows, ...items] : items;
      fill(
        place,
        rows.length === 0 ? empty("No labelled item fits.") : labelTable(study, rows, correct),
        next &&
          h(
            "div",
            null,
            button("Show more", () => load(ROWS_AT_ONCE, next)),
          ),
      );
    } catch (error) {
      if (!isAbort(error)) fill(place, errorNotice(error));
    }
  };
  const correct = (/** @type {LabelledItem} */ item) =>
    correctionDialog(api, study, item, () => load(Math.min(10_000, Math.max(ROWS_AT_ONCE, rows.length))));
  filter.element.addEventListener("input", () => load(ROWS_AT_ONCE));
  filter.element.addEventListener("change", (event) => event.target instanceof HTMLSelectElement && load(ROWS_AT_ONCE));
  await load(ROWS_AT_ONCE);

  const download = async () => {
    const options = { params: filter.params(), headers: { Accept: "text/csv" } };
    saveFile((await api.exchange("GET", `${path}/labels`, options)).content, `${id}-labels.csv`);
  };
  return [
    pageHeader({
      title: `Labels of ${id}`,
      about: h("a", { href: studyRoute(id) }, "← Back to the study"),
      actions: button("Download CSV", download),
    }),
    h("section", { class: "card stack labels" }, filter.element, place, note(BLIND)),
  ];
}

/**
 * @param {Study} study
 * @param {AnnotatorReport} report
 * @param {string} firstAnnotator
 */
function filterBar(study, { items }, firstAnnotator) {
  const search = input({ type: "search", placeholder: "An id, or words in a note" });
  const annotator = select([["", "Anyone"], ...items.flatMap((row) => row.annotator ?? [])], firstAnnotator);
  const questions = questionsOf(study);
  const labels = questions.flatMap(({ name, label }) =>
    (choicesOf(label) ?? []).map(([value, text]) => ({
      question: name,
      value,
      text: name ? `${name}: ${text}` : text,
    })),
  );
  const label = select(["Any", ...labels.map(({ text }) => text)]);
  const only = select([
    ["", "All"],
    ["noted", "With a note"],
    ["skipped", "Skipped"],
    ["disputed", "Annotators differ"],
    ["changed", "Changed"],
  ]);
  return {
    element: h(
      "div",
      { class: "fields" },
      field({ label: "Search" }, search),
      field({ label: "Annotator" }, annotator),
      labels.length > 0 && field({ label: "With the label" }, label),
      field({ label: "Items" }, only),
    ),
    params() {
      const { question, value } = labels[label.selectedIndex - 1] ?? {};
      return { search: search.value.trim(), annotator: annotator.value, question, value, only: only.value };
    },
  };
}

/**
 * A line that stands for an item; of a conversation, its last turn.
 *
 * @param {LabelledItem} item
 */
const excerpt = ({ data }) =>
  Object.entries(data)
    .map(([name, cell]) => [name, cellText(cell)])
    .map(([name, text]) =>
      mediumOf(name, text) ? `[${mediumOf(name, text)}]` : (turnsOf(structureOf(text))?.at(-1)?.parts[0] ?? text),
    )
    .filter(Boolean)
    .map((text) => (text.length > 120 ? `${text.slice(0, 120)}…` : text))
    .join(" · ");

/**
 * @param {Study} study
 * @param {LabelledItem[]} rows
 * @param {(item: LabelledItem) => void} correct
 */
const labelTable = (study, rows, correct) =>
  table(
    [
      {
        title: "Item",
        cell: (item) => [h("strong", null, item.itemId), h("p", { class: "excerpt", dir: "auto" }, excerpt(item))],
      },
      {
        title: "Label",
        cell: (item) => [h("strong", null, standingText(study, item)), " ", item.overrule && badge("Corrected")],
      },
      {
        title: "Answers and notes",
        cell: ({ answers, overrule }) => [
          answers.map((answer) =>
            h("div", null, `${annotatorName(answer.annotator)}: ${labelText(study, answer)}`, remarks(study, answer)),
          ),
          overrule && remarks(study, overrule),
        ],
      },
      {
        title: h("span", { class: "unseen" }, "Actions"),
        cell: (item) =>
          button("Open…", () => correct(item), { class: "link", "aria-label": `Open item ${item.itemId}` }),
        kind: "row-actions",
      },
    ],
    rows,
  );
