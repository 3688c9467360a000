import { go, studyRoute } from "../shell/routes.js";
import { freeId } from "../util/ids.js";
import { setupPage } from "./study-form.js";

/** @param {import("../shell/routes.js").Visit} visit */
export async function newStudyPage(visit) {
  const studies = await visit.api.list("/studies", visit.signal);
  const about = "From a table of items to an estimate, with as few labels as it takes.";
  return setupPage(visit, { title: "New study", about }, ({ pool }) => ({
    kind: "study",
    id: freeId(pool.id, studies),
    body: (study) => ({ pool: pool.id, ...study }),
    create: async (body) => go(studyRoute((await visit.api.post("/studies", body)).id)),
  }));
}
