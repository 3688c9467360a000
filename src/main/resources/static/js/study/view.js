import { shapeOf } from "./shapes.js";

/**
 * @import { Statistic, Study } from "../api/types.js"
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
    /** The column that the estimate is split by for a look, if any. */
    this.split = query.get("by") ?? "";
  }

  get statistic() {
    return this.#study.statistics.find(({ name }) => name === this.choices.statistic) ?? this.#study.statistics[0];
  }

  /** The guaranteed interval is proved for random draws from the pool, and for the pool's own value only. */
  get intervals() {
    const { policy, knownLabelColumn, priorSample, weightColumn } = this.#study;
    const isRandom = policy.type === "uniform" && !knownLabelColumn && !priorSample && !weightColumn;
    return ["adjusted", "anytime", ...(isRandom ? ["guaranteed"] : [])];
  }

  get query() {
    return `?${new URLSearchParams({ ...this.choices, ...(this.split && { by: this.split }) })}`;
  }

  /**
   * The parameters of a statistic's estimate. A leaderboard needs ranks, and a regression its tests against zero.
   *
   * @param {Statistic} statistic
   */
  paramsFor(statistic) {
    const shape = shapeOf(statistic);
    return {
      ...this.choices,
      statistic: statistic.name,
      simultaneous: shape === "groups" || shape === "contest" ? "true" : undefined,
      nullValue: shape === "regression" ? 0 : undefined,
    };
  }

  get params() {
    return this.paramsFor(this.statistic);
  }

  /** Those of the estimate by the groups of {@link split}, or null if there is none. */
  get splitParams() {
    if (!this.split || shapeOf(this.statistic) !== "number") return null;
    return { ...this.paramsFor({ ...this.statistic, by: this.split }), by: this.split };
  }

  /** @param {string} column */
  splitBy(column) {
    this.split = column;
    this.#remember();
  }

  /** @param {Partial<Choices>} change */
  choose(change) {
    this.choices = { ...this.choices, ...change };
    if (this.choices.interval === "guaranteed") {
      if (change.scope === "population") this.choices.interval = "anytime";
      else this.choices.scope = "pool";
    }
    this.#remember();
    this.dispatchEvent(new Event("change"));
  }

  #remember() {
    history.replaceState(null, "", location.hash.split("?")[0] + this.query);
  }
}
