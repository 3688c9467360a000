import { questionStep } from "../setup/question-step.js";
import { readSource } from "../setup/source-step.js";
import { withNames } from "../setup/steps.js";
import { go, reopen, studyRoute } from "../shell/routes.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";

import { saveFile } from "../ui/transfer.js";
import { button, menu, note } from "../ui/widgets.js";
import { plural } from "../util/format.js";

import { estimateSheet } from "./estimate-sheet.js";
import { changesDialog, describeDialog } from "./history.js";
import { inviteDialog, ownLabellingDialog, shareDialog } from "./invitations.js";
import { askJudgeDialog } from "./judges.js";
import { asksSeveral, questionOf, scaleOf } from "./questions.js";
import { reviewDialog } from "./review.js";
import { shapeOf } from "./shapes.js";
import { sheetDialog, uploadAnswersDialog } from "./sheets.js";
import { taskDialog } from "./task-dialog.js";
import { addFilesDialog, updateDialog } from "./update-dialog.js";

/** @import { LiveStudy } from "./live-study.js" */

/**
 * The buttons at the head of a study's page.
 *
 * @param {LiveStudy} live
 */
export function studyActions(live) {
  const { study, view } = live;
  const report = button("Report", () => go(`${studyRoute(study.id)}/report${view.query}`));
  if (!live.isAdmin) return report;

  const labels = button("Labels", () => go(`${studyRoute(study.id)}/labels`));
  const pause = button("Pause", () => live.change({ paused: live.status.state !== "paused" }));
  const label = button("Label it yourself", () => ownLabellingDialog(live));
  const invite = button("Invite an annotator", () => inviteDialog(live), { class: "primary" });
  live.onStatus(() => {
    fill(pause, live.status.state === "paused" ? "Resume" : "Pause");
    pause.hidden = label.hidden = invite.hidden = !live.isOpen;
    labels.hidden = live.status.issued === 0;
    report.classList.toggle("primary", !live.isOpen);
  });

  /** @type {(route: string, name: string, options: import("../api/client.js").Options) => Promise<void>} */
  const download = async (route, name, options) =>
    saveFile((await live.api.exchange("GET", live.path + route, options)).content, `${study.id}-${name}`);
  const csv = { headers: { Accept: "text/csv" } };
  const ranking = button("Download the ranked items (CSV)", () =>
    download("/ranking", "ranking.csv", { ...csv, params: { statistic: view.choices.statistic } }),
  );
  const offerRanking = () => (ranking.hidden = shapeOf(view.statistic) !== "ranking");
  view.addEventListener("change", offerRanking);
  offerRanking();

  const downloadEstimate = async () => {
    const estimate = await live.api.get(`${live.path}/estimate`, { params: view.splitParams ?? view.params });
    saveFile(estimateSheet(estimate), `${study.id}-estimate.csv`);
  };

  const more = menu(
    "More",
    button("Ask another question…", () => addQuestionDialog(live)),
    !study.reviews && button("Have an expert review it…", () => reviewDialog(live)),
    button("Share a read-only link…", () => shareDialog(live)),
    button("Change what annotators see…", () => taskDialog(live)),
    button("Describe it…", () => describeDialog(live.api, live.path, study.description)),
    button("See who changed what", () => changesDialog(live.api, live.path)),
    button("Add items or columns…", () => addFilesDialog(live)),
    button("Ask a model for guesses…", () => askJudgeDialog(live)),
    button("Use a new model or new items…", () => updateDialog(live)),
    h("hr"),
    button("Get a sheet to fill in…", () => sheetDialog(live)),
    button("Upload answers…", () => uploadAnswersDialog(live)),
    h("hr"),
    button("Download the estimate (CSV)", downloadEstimate),
    button("Download the sample (CSV)", () =>
      download("/sample", "sample.csv", { ...csv, params: { statistic: view.choices.statistic, withAnswers: "true" } }),
    ),
    ranking,
    button("Download the audit archive", () => download("/audit", "audit.zip", { params: view.choices })),
    h("hr"),
    button("Delete the study…", () => deleteDialog(live), { class: "destructive" }),
  );
  return [more, pause, labels, report, label, invite];
}

/** @param {LiveStudy} live */
async function addQuestionDialog({ api, study, path, view, signal }) {
  const [catalogue, source] = await Promise.all([api.list("/statistics", signal), readSource(api, study.pool, signal)]);
  const names = study.questions?.map(({ name }) => name) ?? [];
  const [about, over] = [select(names), select([["", "Nothing"], ...names])];
  const topic = () => ({ question: about.value || undefined, over: over.value || undefined });
  const place = h("div");
  const askAnew = () => {
    const prediction = questionOf(study, topic()).predictionColumn ?? undefined;
    const step = questionStep(catalogue, { source, scale: scaleOf(study, topic()), prediction }, "");
    fill(place, step.element);
    return step;
  };
  let question = askAnew();
  const topics = h(
    "div",
    { class: "pair", onchange: () => (question = askAnew()) },
    field({ label: "About the answers to", name: "question" }, about),
    field({ label: "Less the answers to", name: "over" }, over),
  );

  const action = async () => {
    const [statistic] = withNames([{ ...question.statistic(), ...topic() }], study.statistics);
    const added = await api.post(`${path}/statistics`, statistic);
    view.choose({ statistic: added.name });
    reopen();
  };
  formDialog(
    { title: "Ask another question", submit: "Add the question", action },
    note("It is answered from the labels that you have, at no further cost."),
    asksSeveral(study) && topics,
    place,
  );
}

/** @param {LiveStudy} live */
function deleteDialog({ api, study, status, path }) {
  confirmDialog({
    title: `Delete “${study.id}”?`,
    text:
      `Its links will stop working for good. If anyone has answered, the study and its ${plural(status.labelled, "label")} ` +
      "can be restored from the trash for 30 days. The pool of items stays.",
    submit: "Delete the study",
    action: () => api.send("DELETE", path).then(() => go("#/")),
  });
}
