import { hasStatus } from "../api/problem.js";
import { Courier } from "./courier.js";
import { Desk } from "./desk.js";
import { Outbox } from "./outbox.js";

/**
 * A monitor's link leads from batch to batch. Item ids repeat between batches, so each has an outbox of its own.
 *
 * @import { Api } from "../api/client.js"
 */

export const LOOK_FOR_BATCH_MS = 5000;

/**
 * Sends what this device still holds for other batches than the open one.
 *
 * @param {Api} api
 * @param {string} open
 * @param {string} name
 */
export async function deliverEarlierBatches(api, open, name) {
  const own = Outbox.onDevice().filter(({ study, label }) => study !== open && label.annotator === name);
  for (const study of new Set(own.map((parcel) => parcel.study))) {
    const outbox = new Outbox(study, name);
    await new Courier(api, study, outbox, new Desk(outbox)).finish().catch((error) => {
      // Those of a study that is not this monitor's wait for their own link.
      if (!hasStatus(error, 403, 404)) throw error;
    });
  }
}

/**
 * Moves on once this batch has nothing left for the annotator, and another has.
 *
 * @param {Api} api
 * @param {string} study
 * @param {{ outbox: Outbox, desk: Desk, courier: Courier }} parts
 */
export function followBatches(api, study, { outbox, desk, courier }) {
  const isIdle = () =>
    outbox.parcels().length === 0 &&
    (courier.connection === "faulty" || (desk.ahead.length === 0 && ![null, "preparing"].includes(courier.reason)));
  courier.addEventListener("change", async () => {
    const now = isIdle() && (await api.get("/me").catch(() => null));
    if (now && now.study !== study && isIdle()) location.reload();
  });
}
