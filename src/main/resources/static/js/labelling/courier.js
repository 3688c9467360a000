import { studyPath } from "../api/client.js";
import { Problem, hasStatus, messageOf } from "../api/problem.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Claim, Task } from "../api/types.js"
 * @import { Desk } from "./desk.js"
 * @import { Outbox, Parcel } from "./outbox.js"
 */

/** Enough to ride out a short loss of signal, and few enough not to hold up a round. */
const ITEMS_AHEAD = 5;
const LEASE_SECONDS = 600;
const RENEW_MS = 180_000;
/** After this long with no answer the leases are left to run out, so that others get the items. */
const ABSENT_MS = 900_000;
const LONGEST_WAIT_MS = 10_000;

/**
 * Carries answers to the service and items back. It is one loop, so a list of leases can never be older than an answer
 * that has already left the outbox.
 */
export class Courier extends EventTarget {
  /** @type {"online" | "offline" | "faulty" | "rejected"} */
  connection = "online";
  /** @type {string | null} why the last claim brought nothing */
  reason = null;
  /** @type {Task | null} as it was last read */
  progress = null;

  #api;
  #path;
  #outbox;
  #desk;
  #renewedAt = 0;
  #activeAt = Date.now();
  #failures = 0;
  #stopped = false;
  #called = false;
  #wake = () => {};
  #trip = Promise.resolve();

  /**
   * @param {Api} api
   * @param {string} study
   * @param {Outbox} outbox
   * @param {Desk} desk
   */
  constructor(api, study, outbox, desk) {
    super();
    this.#api = api;
    this.#path = studyPath(study);
    this.#outbox = outbox;
    this.#desk = desk;
    addEventListener("online", () => this.call());
    document.addEventListener("visibilitychange", () => document.hidden || this.call());
  }

  async run() {
    while (!this.#stopped) {
      this.#called = false;
      await (this.#trip = this.#travel());
      this.dispatchEvent(new Event("change"));
      if (this.#called) continue;
      await new Promise((resolve) => {
        this.#wake = () => resolve(undefined);
        setTimeout(resolve, this.#pause());
      });
    }
  }

  /** Sets off now. */
  call() {
    this.#activeAt = Date.now();
    this.#called = true;
    this.#wake();
  }

  /** Delivers what is left and gives the unanswered items back. If that fails, work goes on. */
  async finish() {
    this.#stopped = true;
    this.#wake();
    await this.#trip;
    try {
      await this.#deliverAll();
      await this.#api.post(`${this.#path}/leases/release`, {});
    } catch (error) {
      this.#stopped = false;
      void this.run();
      throw error;
    }
  }

  async #travel() {
    try {
      await this.#deliverAll();
      if (!document.hidden) {
        await this.#restock();
        // With answers waiting, they come first.
        if (!this.#called) this.progress = genuine(await this.#api.get(`${this.#path}/task`), "displayColumns");
      }
      this.connection = "online";
      this.#failures = 0;
    } catch (error) {
      this.connection = hasStatus(error, 401) ? "rejected" : hasStatus(error, 0) ? "offline" : "faulty";
      this.#failures++;
      // A claim may have been granted though its reply was lost.
      this.#renewedAt = 0;
      if (!(error instanceof Problem)) reportError(error);
    }
  }

  #pause() {
    if (this.#failures > 0) return Math.min(LONGEST_WAIT_MS, 500 * 2 ** this.#failures);
    return this.reason === "preparing" ? 1000 : this.reason === "complete" ? LONGEST_WAIT_MS : 4000;
  }

  async #deliverAll() {
    for (let parcel; (parcel = this.#outbox.unsent()[0]);) {
      try {
        await this.#deliver(parcel);
        this.#outbox.remove(parcel);
      } catch (error) {
        if (!hasStatus(error, 400, 409, 413, 422)) throw error;
        this.#outbox.setAside(parcel, messageOf(error));
      }
    }
  }

  /**
   * The service takes the same answer twice as a duplicate, so trying again is safe. A conflict means that it has an
   * earlier answer of this annotator's, which this one corrects.
   *
   * @param {Parcel} parcel
   */
  async #deliver(parcel) {
    const body = { labels: [parcel.label] };
    let receipt;
    try {
      receipt = await this.#api.post(`${this.#path}/labels`, body);
    } catch (error) {
      if (!hasStatus(error, 409)) throw error;
      if (!this.#outbox.isCurrent(parcel)) return;
      receipt = await this.#api.post(`${this.#path}/corrections`, body);
    }
    // Only the service's own receipt will do: a proxy can say 200 too.
    if (receipt?.accepted + receipt?.duplicates !== 1) throw Problem.unreachable();
  }

  async #restock() {
    const absent = Date.now() - this.#activeAt > ABSENT_MS;
    if (absent && this.#desk.ahead.length > 0) return;
    if (!absent && Date.now() - this.#renewedAt > RENEW_MS) {
      const renewal = await this.#api.post(`${this.#path}/leases/extend`, { leaseSeconds: LEASE_SECONDS });
      const { queries } = genuine(renewal, "queries");
      this.#renewedAt = Date.now();
      this.#desk.holdOnly(queries);
    }
    const count = ITEMS_AHEAD - this.#desk.ahead.length;
    if (count < 1) return;
    /** @type {Claim} */
    const claim = genuine(
      await this.#api.post(`${this.#path}/queries`, { count, leaseSeconds: LEASE_SECONDS }),
      "queries",
    );
    this.reason = claim.reason;
    this.#desk.add(claim.queries);
  }
}

/**
 * A proxy or a hotel's network can say 200 too.
 *
 * @param {any} reply
 * @param {string} list a field that the service's own reply has
 */
function genuine(reply, list) {
  if (!Array.isArray(reply?.[list])) throw Problem.unreachable();
  return reply;
}
