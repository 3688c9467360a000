import { studyPath } from "../api/client.js";
import { Feed } from "../api/feed.js";
import { hasStatus, isPassing } from "../api/problem.js";
import { fill } from "../ui/dom.js";
import { empty, errorNotice } from "../ui/widgets.js";
import { View } from "./view.js";

/**
 * @import { Status, Study } from "../api/types.js"
 * @import { Visit } from "../shell/routes.js"
 */

const BUSY_POLL_MS = 2000;
const QUIET_POLL_MS = 5000;

/** A study that is being watched. Only its status is polled; the panels load when that changes. */
export class LiveStudy extends EventTarget {
  /** @type {unknown} why the last poll failed, if it did */
  trouble = null;
  #poll;

  /**
   * @param {Visit} visit
   * @param {Study} study
   * @param {Status} status
   * @param {(signal: AbortSignal) => Promise<Status>} readStatus
   */
  constructor({ api, isAdmin, query, signal }, study, status, readStatus) {
    super();
    this.api = api;
    this.isAdmin = isAdmin;
    this.signal = signal;
    this.study = study;
    this.status = status;
    this.path = studyPath(study.id);
    this.view = new View(study, query);
    this.#poll = new Feed({
      signal,
      load: readStatus,
      show: (fresh) => this.#changed(fresh, null),
      fail: (error) => this.#changed(this.status, error),
      period: () => (this.isOpen ? BUSY_POLL_MS : QUIET_POLL_MS),
    });
  }

  /** @param {Visit} visit */
  static async open(visit) {
    const { api, id, signal } = visit;
    const readStatus = api.reader(`${studyPath(id)}/status`);
    const [study, status] = await Promise.all([api.get(studyPath(id), { signal }), readStatus(signal)]);
    return new LiveStudy(visit, study, status, readStatus);
  }

  /** Whether more labels are to come. */
  get scope() {
    return { study: this.study.id };
  }

  get isOpen() {
    return !["complete", "stopped"].includes(this.status.state);
  }

  pollNow() {
    this.#poll.refresh();
  }

  /** For what the status does not show, such as a link or a lease. */
  annotatorsChanged() {
    this.dispatchEvent(new Event("annotators"));
    this.pollNow();
  }

  /**
   * @param {object} change
   * @param {number} [change.budget]
   * @param {boolean} [change.paused]
   * @param {boolean} [change.ignoreStop]
   * @param {string} [change.question]
   * @param {string} [change.predictionColumn]
   * @param {boolean} [change.includeNewItems]
   * @param {string[]} [change.displayColumns]
   * @param {string} [change.instructions]
   * @param {boolean} [change.remoteMedia]
   * @param {import("../api/types.js").Sides} [change.sides]
   * @param {number} [change.labelsPerItem]
   * @param {number} [change.maxCost]
   */
  async change(change) {
    await this.api.send("PATCH", this.path, { body: change });
    this.pollNow();
  }

  /** @param {() => void} listener called now, and whenever the status changes */
  onStatus(listener) {
    this.addEventListener("status", listener);
    listener();
  }

  /**
   * Keeps a part of the page up to date.
   *
   * @template T
   * @param {object} panel
   * @param {HTMLElement} panel.place where an error goes
   * @param {(signal: AbortSignal) => Promise<T>} panel.load
   * @param {(value: T) => void} panel.show
   * @param {number} [panel.gap] the least time between loads, in milliseconds
   * @param {boolean} [panel.followsView] whether it depends on which estimate is chosen
   */
  follow({ place, load, show, gap = 400, followsView }) {
    let filled = false;
    const feed = new Feed({
      signal: this.signal,
      gap,
      load,
      show: (value) => {
        filled = true;
        place.classList.remove("outdated");
        show(value);
      },
      fail: (error) => {
        // The page's own banner tells of a lost connection; the last figures are better than none.
        if (filled && isPassing(error)) return;
        place.classList.remove("outdated");
        // A failed study's banner has the cause already.
        const isTold = this.status.state === "failed" && hasStatus(error, 422);
        fill(place, isTold ? empty("There is nothing to show until the study can go on.") : errorNotice(error));
      },
    });
    const askAnew = () => {
      filled = false;
      place.classList.add("outdated");
      feed.restart();
    };
    this.addEventListener("status", () => this.trouble ?? feed.refresh());
    if (followsView) this.view.addEventListener("change", askAnew);
    return askAnew;
  }

  /**
   * @param {Status} status
   * @param {unknown} trouble
   */
  #changed(status, trouble) {
    if (status === this.status && trouble === this.trouble) return;
    this.status = status;
    this.trouble = trouble;
    this.dispatchEvent(new Event("status"));
  }
}
