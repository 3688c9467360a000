import { deviceStore } from "../util/storage.js";

/**
 * @typedef {object} Answer
 * @property {string | number} [value]
 * @property {Record<string, string | number | null>} [values] by question; null skips one
 * @property {true} [skip]
 * @property {string} [note]
 * @property {boolean} [swapped] whether the two sides were shown the other way round
 * @typedef {object} Parcel an answer that the service has not acknowledged
 * @property {string} study
 * @property {{ itemId: string, annotator: string } & Answer} label as the API takes it
 * @property {number} givenAt also tells an answer from the one that replaced it
 * @property {string} [refusal] why the service will not take it
 */

const PREFIX = "querent.unsent.";

/**
 * Answers on their way to the service. Each is written to the device before the page moves on, and removed only when it
 * is acknowledged. Each has a key of its own, so that two tabs cannot overwrite each other's.
 */
export class Outbox extends EventTarget {
  #study;
  #annotator;
  /** @type {Map<string, Parcel>} those that the device would not keep */
  #inMemory = new Map();

  /**
   * They are filed by name and not by token, so that a new link delivers what a revoked one could not.
   *
   * @param {string} study
   * @param {string} annotator
   */
  constructor(study, annotator) {
    super();
    this.#study = study;
    this.#annotator = annotator;
    this.prefix = PREFIX + JSON.stringify([study, annotator]);
    addEventListener("storage", () => this.#changed());
  }

  /** @returns {Parcel[]} everybody's */
  static onDevice() {
    return deviceStore.keys(PREFIX).flatMap((key) => deviceStore.get(key) ?? []);
  }

  /** Whether closing the page would lose something. */
  get atRisk() {
    return this.#inMemory.size > 0;
  }

  /** Oldest first. */
  parcels() {
    const keys = new Set([...deviceStore.keys(this.prefix), ...this.#inMemory.keys()]);
    return [...keys].flatMap((key) => this.#read(key) ?? []).sort((a, b) => a.givenAt - b.givenAt);
  }

  unsent() {
    return this.parcels().filter((parcel) => !parcel.refusal);
  }

  /** @param {string} itemId */
  has(itemId) {
    return this.#read(this.prefix + itemId) !== null;
  }

  /**
   * @param {string} itemId
   * @param {Answer} answer
   */
  put(itemId, answer) {
    const givenAt = Math.max(Date.now(), (this.#read(this.prefix + itemId)?.givenAt ?? 0) + 1);
    this.#write({ study: this.#study, label: { itemId, annotator: this.#annotator, ...answer }, givenAt });
  }

  /**
   * Whether no newer answer has taken its place.
   *
   * @param {Parcel} parcel
   */
  isCurrent(parcel) {
    return this.#read(this.prefix + parcel.label.itemId)?.givenAt === parcel.givenAt;
  }

  /** @param {Parcel} parcel */
  remove(parcel) {
    if (!this.isCurrent(parcel)) return;
    this.#inMemory.delete(this.prefix + parcel.label.itemId);
    deviceStore.remove(this.prefix + parcel.label.itemId);
    this.#changed();
  }

  /**
   * Keeps it, but out of the way of those behind it.
   *
   * @param {Parcel} parcel
   * @param {string} refusal
   */
  setAside(parcel, refusal) {
    if (this.isCurrent(parcel)) this.#write({ ...parcel, refusal });
  }

  /**
   * @param {string} key
   * @returns {Parcel | null}
   */
  #read(key) {
    return this.#inMemory.get(key) ?? deviceStore.get(key);
  }

  /** @param {Parcel} parcel */
  #write(parcel) {
    const key = this.prefix + parcel.label.itemId;
    if (deviceStore.set(key, parcel)) this.#inMemory.delete(key);
    else this.#inMemory.set(key, parcel);
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
