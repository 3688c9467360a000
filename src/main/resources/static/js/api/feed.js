import { sleep, whenVisible } from "../util/time.js";
import { isAbort, isPassing } from "./problem.js";

const RETRY_MS = 4000;

/**
 * Keeps something on the page in step with the service. It loads at once, and then when asked or at a period. Loads
 * never overlap, rest while the tab is hidden, and are tried again after a passing failure.
 *
 * @template T
 */
export class Feed {
  #settings;
  #run = new AbortController();
  #stale = true;
  #wake = () => {};

  /**
   * @param {object} settings
   * @param {AbortSignal} settings.signal ends the feed
   * @param {(signal: AbortSignal) => Promise<T>} settings.load
   * @param {(value: T) => void} settings.show not called for the same object twice running
   * @param {(error: unknown) => void} settings.fail
   * @param {number} [settings.gap] the least time between loads, in milliseconds
   * @param {(value: T) => number | undefined} [settings.period] the time after which to load again unasked
   */
  constructor(settings) {
    this.#settings = settings;
    settings.signal.addEventListener("abort", () => this.#run.abort(), { once: true });
    this.restart();
  }

  /** Loads again as soon as the gap allows. */
  refresh() {
    this.#stale = true;
    this.#wake();
  }

  /** Drops a load that is under way, because the question has changed, and loads now. */
  restart() {
    this.#run.abort();
    this.#wake();
    if (this.#settings.signal.aborted) return;
    this.#run = new AbortController();
    this.#follow(this.#run.signal).catch((error) => {
      if (!isAbort(error)) throw error;
    });
  }

  /** @param {AbortSignal} signal */
  async #follow(signal) {
    const { load, show, fail, gap = 0, period } = this.#settings;
    /** @type {T | undefined} */
    let shown;
    for (;;) {
      await whenVisible(signal);
      this.#stale = false;
      let wait;
      try {
        const value = await load(signal);
        signal.throwIfAborted();
        if (value !== shown) show(value);
        shown = value;
        wait = period?.(value);
      } catch (error) {
        signal.throwIfAborted();
        shown = undefined;
        fail(error);
        wait = isPassing(error) ? RETRY_MS : undefined;
      }
      await sleep(gap, signal);
      if (!this.#stale) await this.#rest(wait);
    }
  }

  /** @param {number | undefined} milliseconds */
  #rest(milliseconds) {
    return new Promise((resolve) => {
      this.#wake = () => resolve(undefined);
      if (milliseconds !== undefined) setTimeout(resolve, milliseconds);
    });
  }
}
