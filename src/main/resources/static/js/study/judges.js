import { judgeDialog } from "../judges/judge-dialog.js";
import { judgeList } from "../judges/judge-list.js";
import { readSource } from "../setup/source-step.js";
import { reopen } from "../shell/routes.js";
import { button } from "../ui/widgets.js";
import { asksSeveral } from "./questions.js";
import { updateDialog } from "./update-dialog.js";

/** @import { LiveStudy } from "./live-study.js" */

/** @param {LiveStudy} live */
export async function askJudgeDialog({ api, study, signal }) {
  judgeDialog(api, await readSource(api, study.pool, signal), study, reopen);
}

/**
 * The judges of the study's pool that are at work, or whose guesses it could take.
 *
 * @param {LiveStudy} live
 */
export function judgesPanel(live) {
  const { api, study, signal } = live;
  const inUse = [study, ...(study.questions ?? [])].map(({ predictionColumn }) => predictionColumn);
  const use = (/** @type {string} */ column) =>
    asksSeveral(study) || study.predictionColumn
      ? updateDialog(live, [column])
      : live.change({ predictionColumn: column }).then(reopen);
  return judgeList(api, study.pool, {
    signal,
    shows: ({ state, column }) =>
      state !== "complete" ||
      !(
        inUse.includes(column) ||
        study.policy.featureColumns.includes(column) ||
        study.amendments.some(({ change }) => change.includes(`'${column}'`))
      ),
    whenComplete: ({ column }) => button("Use its guesses", () => use(column), { class: "primary" }),
  }).element;
}
