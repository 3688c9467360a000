import { Problem, hasCode } from "../api/problem.js";
import { readingOptions } from "../setup/reading-options.js";
import { formDialog, tellUpload } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, input, numberIn, numberInput, select } from "../ui/forms.js";
import { saveFile } from "../ui/transfer.js";
import { note, notice } from "../ui/widgets.js";
import { count, plural } from "../util/format.js";
import { asksSeveral } from "./questions.js";

/** @import { LiveStudy } from "./live-study.js" */

const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** @type {Record<string, string>} */
const WHY_EMPTY = {
  preparing: "The next round is being planned. Try again in a moment.",
  waiting_for_labels: "Every item of this round is out already. The next round opens when their answers are in.",
};

/** @param {LiveStudy} live */
export function sheetDialog(live) {
  const annotator = input({ required: true });
  const size = numberInput({ required: true, min: 1, max: 10_000, step: 1, value: 100 });
  const format = select([
    ["xlsx", "Excel"],
    ["csv", "CSV"],
  ]);
  const action = async () => {
    const { response, content } = await live.api.exchange("POST", `${live.path}/queries`, {
      body: { annotator: annotator.value, count: numberIn(size), waitSeconds: 10 },
      headers: { Accept: format.value === "csv" ? "text/csv" : WORKBOOK },
    });
    const reason = response.headers.get("Querent-Reason");
    if (reason) throw new Problem(409, WHY_EMPTY[reason] ?? `The study is ${reason}, so it gives out no items.`);
    saveFile(content, `${live.study.id}-queries.${format.value}`);
    live.pollNow();
  };
  formDialog(
    { title: "Get a sheet to fill in", submit: "Download", action },
    note(
      `Its items are set aside for a week. Fill in ${asksSeveral(live.study) ? "each question’s" : "the value"} column, and upload the sheet as answers.`,
    ),
    roundNotice(live.status),
    field({ label: "Annotator", name: "annotator" }, annotator),
    h(
      "div",
      { class: "fields" },
      field({ label: "Items, at most", name: "count" }, size),
      field({ label: "Format" }, format),
    ),
  );
}

/**
 * The items that someone holds, as a workbook. They are then set aside for another week.
 *
 * @param {LiveStudy} live
 * @param {string | null} annotator
 */
export async function sheetAgain(live, annotator) {
  const options = { body: { annotator }, headers: { Accept: WORKBOOK } };
  saveFile(
    (await live.api.exchange("POST", `${live.path}/leases/extend`, options)).content,
    `${live.study.id}-queries.xlsx`,
  );
  live.annotatorsChanged();
}

/** @param {import("../api/types.js").Status} status */
const roundNotice = ({ drawn, issued, budget }) =>
  drawn < budget &&
  notice(
    "info",
    "Querent picks items in rounds, and learns from each before the next, so a sheet may hold fewer than you ask for. " +
      (drawn > 0
        ? `It has picked ${count(drawn)} of ${count(budget)} so far, with ${count(drawn - issued)} yet to give out. `
        : "") +
      "For a single sheet, start a study with “Rounds” set to one.",
  );

/** @param {LiveStudy} live */
export function uploadAnswersDialog(live) {
  const file = h("input", { type: "file", required: true });
  const format = select([
    ["", "A sheet, or a file from the labelling page"],
    ["label_studio", "An export from Label Studio"],
    ["argilla", "An export from Argilla"],
    ["prodigy", "An export from Prodigy"],
  ]);
  const route = select([
    ["labels", "New answers"],
    ["corrections", "Annotators’ changes to their own answers"],
    ["overrules", "My corrections, which stand whatever annotators say"],
  ]);
  const reading = readingOptions({}, [
    "delimiter",
    "decimal",
    "encoding",
    "sheet",
    "headerRow",
    "headerRows",
    "numberColumns",
    "itemIdColumn",
    "valueColumn",
    "annotatorColumn",
  ]);
  format.addEventListener("change", () => (reading.element.hidden = Boolean(format.value)));
  const action = async () => {
    const [chosen] = file.files ?? [];
    if (format.value && route.value === "overrules")
      throw Problem.at("route", "Your own corrections must come as a sheet.");
    const params = format.value ? { format: format.value } : reading.values();
    const {
      accepted,
      duplicates,
      notCounted,
      warnings = [],
    } = await live.api.upload(`${live.path}/${route.value}`, chosen, { params }).catch((error) => {
      reading.pointAt(error);
      if (!hasCode(error, "answer_differs")) throw error;
      throw Problem.at("route", `${error.message} If the file is meant to change answers, say so here.`);
    });
    const before = duplicates > 0 ? `; ${count(duplicates)} stored before` : "";
    const spare = {
      code: "not_counted",
      message: `${plural(notCounted ?? 0, "answer changes", "answers change")} no label, as other answers came first. To put these in their place, upload the file again as “My corrections”.`,
    };
    tellUpload(`${plural(accepted, "answer")} taken${before}.`, notCounted ? [spare, ...warnings] : warnings);
    live.pollNow();
  };
  formDialog(
    { title: "Upload answers", submit: "Upload", action },
    field({ label: "File", name: "file", hint: "If any row is wrong, nothing is stored." }, file),
    field({ label: "It is", name: "format" }, format),
    field({ label: "It holds", name: "route" }, route),
    reading.element,
  );
}
