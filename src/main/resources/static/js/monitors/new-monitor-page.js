import { monitorPath } from "../api/client.js";
import { Problem } from "../api/problem.js";
import { judgeDialog } from "../judges/judge-dialog.js";
import { columnNames } from "../setup/guesses.js";
import { step } from "../setup/steps.js";
import { setupPage } from "../setup/study-form.js";
import { go, monitorRoute } from "../shell/routes.js";
import { fill, h } from "../ui/dom.js";
import { button, note, notice } from "../ui/widgets.js";
import { freeId } from "../util/ids.js";
import { limitFields } from "./alarms.js";
import { batchFields } from "./batches.js";

/** @param {import("../shell/routes.js").Visit} visit */
export async function newMonitorPage(visit) {
  const { api, signal } = visit;
  const monitors = await api.list("/monitors", signal);
  const about = "Start with a first file. Later ones need the same columns, and get the same study.";
  return setupPage(visit, { title: "New monitor", about }, (source) => {
    const { pool, origin } = source;
    const [batches, limits, judgePlace] = [batchFields(columnNames(source)), limitFields(), h("div")];
    /** @type {Record<string, unknown> | undefined} */
    let judge;
    const chooseJudge = (/** @type {typeof judge} */ chosen) => {
      judge = chosen;
      const remove = button("Do without", () => chooseJudge(undefined), { class: "link" });
      fill(
        judgePlace,
        chosen && notice("info", `Each batch will be sent to ${chosen.model} at ${chosen.url}.`, remove),
      );
    };
    const create = async (/** @type {{ id: string }} */ body) => {
      const { response } = await api.exchange("POST", "/monitors", { body });
      if (origin) {
        await batches.send(api, body.id, origin).catch(async (error) => {
          if (response.status === 201) await api.send("DELETE", monitorPath(body.id));
          throw error;
        });
        // It was only for the preview. At worst it stays in the list, where it can be deleted.
        await api.send("DELETE", `/pools/${pool.id}`).catch(() => {});
      }
      go(monitorRoute(body.id));
    };
    return {
      kind: "monitor",
      id: freeId(pool.id, monitors),
      lastStep: step(
        7,
        "Batches and alarms",
        origin
          ? batches.element
          : note("These items only show what a batch looks like. You add the first on the next page."),
        h("div", { class: "fields" }, limits.elements),
        judgePlace,
      ),
      askJudge: (question) => judgeDialog(api, source, question, chooseJudge, { forBatches: true }),
      body: ({ id, budget, description, ...study }) => ({
        id,
        budget,
        description,
        study,
        judge,
        alarms: limits.alarms(),
      }),
      create: (body) => create(body).catch(atStudysFields),
    };
  });
}

/**
 * The form's fields are named as in a study's body.
 *
 * @param {unknown} error
 */
function atStudysFields(error) {
  if (error instanceof Problem) error.faults.forEach((fault) => (fault.field = fault.field?.replace(/^study\./, "")));
  throw error;
}
