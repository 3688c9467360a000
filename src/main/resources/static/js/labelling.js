import { Api, studyPath } from "./api/client.js";
import { hasStatus, isPassing, messageOf } from "./api/problem.js";
import { LOOK_FOR_BATCH_MS, deliverEarlierBatches, followBatches } from "./labelling/batches.js";
import { Courier } from "./labelling/courier.js";
import { Desk } from "./labelling/desk.js";
import { forgetLink, tokenFromLink } from "./labelling/link.js";
import { Outbox } from "./labelling/outbox.js";
import { labellingPage, strandedAnswers, topbar } from "./labelling/page.js";
import { fill, landmark } from "./ui/dom.js";
import { startTheme } from "./ui/theme.js";
import { loading, message } from "./ui/widgets.js";
import { sleep } from "./util/time.js";

/** @import { Caller, Task } from "./api/types.js" */

const REQUEST_TIMEOUT_MS = 15_000;
const main = landmark("main");

/**
 * @param {string} token
 * @returns {Promise<void>}
 */
async function open(token) {
  const api = new Api(token, { timeout: REQUEST_TIMEOUT_MS });
  /** @type {Caller} */
  const { role, study, monitor, name } = await api.get("/me");
  if (role !== "annotator" || !name) {
    forgetLink();
    fill(main, message("This is not an annotator’s link", "Ask the study’s owner to invite you as an annotator."));
    return;
  }
  if (!study) {
    fill(main, message("Nothing to label just now", "Items will appear here when the first batch has come."));
    await sleep(LOOK_FOR_BATCH_MS);
    return open(token);
  }
  if (monitor) await deliverEarlierBatches(api, study, name);
  /** @type {Task} */
  const task = await api.get(`${studyPath(study)}/task`);
  const outbox = new Outbox(study, name);
  const desk = new Desk(outbox);
  const courier = new Courier(api, study, outbox, desk);
  labellingPage({ study, name, task, outbox, desk, courier });
  if (monitor) followBatches(api, study, { outbox, desk, courier });
  await courier.run();
}

/** @param {string} token */
async function openWhenReachable(token) {
  for (;;) {
    try {
      return await open(token);
    } catch (error) {
      if (!isPassing(error)) {
        const text = hasStatus(error, 401) ? "Ask the study’s owner for a new one." : messageOf(error);
        return fill(main, message("This link no longer works", text), strandedAnswers(Outbox.onDevice()));
      }
      fill(main, loading("The service cannot be reached. Your answers are kept, and this page will keep trying."));
      await sleep(3000);
    }
  }
}

startTheme();
topbar();
// A second link, opened in this tab, changes only the fragment.
addEventListener("hashchange", () => location.reload());
const token = tokenFromLink();
if (token) {
  fill(main, loading());
  await openWhenReachable(token);
} else {
  fill(
    main,
    message("Open your labelling link", "This page works with the personal link that the study’s owner sent you."),
  );
}
