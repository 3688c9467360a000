/**
 * @import { Study } from "../api/types.js"
 * @typedef {{ statistic: string, level: string, scope: string, interval: string }} Choices
 */

/** The levels on offer, with their normal quantiles. */
export const LEVELS = new Map([
  ["0.8", 1.281552],
  ["0.9", 1.644854],
  ["0.95", 1.959964],
  ["0.99", 2.575829],
]);

/** Which estimate is on show. It is kept in the address, so that a reload, a bookmark and the report agree. */
export class View extends EventTarget {
  #study;

  /**
   * @param {Study} study
   * @param {URLSearchParams} query
   */
  constructor(study, query) {
    super();
    this.#study = study;
    /** @type {(name: string, allowed: string[]) => string} the first is the default */
    const pick = (name, allowed) => allowed.find((value) => value === query.get(name)) ?? allowed[0];
    // A study that stops on seeing a result has been watched, by its own rule.
    const usual = study.stop?.excludes == null ? "adjusted" : "anytime";
    /** @type {Choices} */
    this.choices = {
      statistic: pick(
        "statistic",
        study.statistics.map(({ name }) => name),
      ),
      level: pick("level", ["0.95", ...LEVELS.keys()]),
      scope: pick("scope", ["population", "pool"]),
      interval: pick("interval", [usual, ...this.intervals]),
    };
    if (this.choices.interval === "guaranteed") this.choices.scope = "pool";
  }

  get statistic() {
    return this.#study.statistics.find(({ name }) => name === this.choices.statistic) ?? this.#study.statistics[0];
  }

  /** The guaranteed interval is proved for random draws from the pool, and for the pool's own value only. */
  get intervals() {
    const isRandom = this.#study.policy.type === "uniform" && !this.#study.knownLabelColumn;
    return ["adjusted", "anytime", ...(isRandom ? ["guaranteed"] : [])];
  }

  get query() {
    return `?${new URLSearchParams(this.choices)}`;
  }

  /** @param {Partial<Choices>} change */
  choose(change) {
    this.choices = { ...this.choices, ...change };
    if (this.choices.interval === "guaranteed") {
      if (change.scope === "population") this.choices.interval = "anytime";
      else this.choices.scope = "pool";
    }
    history.replaceState(null, "", location.hash.split("?")[0] + this.query);
    this.dispatchEvent(new Event("change"));
  }
}
