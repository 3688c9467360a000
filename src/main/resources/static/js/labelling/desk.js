import { tabStore } from "../util/storage.js";

/**
 * @import { Query } from "../api/types.js"
 * @import { Answer, Outbox } from "./outbox.js"
 * @typedef {Query & { answer?: Answer }} Card an item, with its answer if the annotator has come back to it
 */

const UNDO_DEPTH = 20;

/** The items before an annotator: those to come, and the last ones answered, to go back to. */
export class Desk extends EventTarget {
  #outbox;
  #key;
  /** @type {Card[]} */
  #ahead = [];
  /** @type {Card[]} */
  #behind;

  /** @param {Outbox} outbox */
  constructor(outbox) {
    super();
    this.#outbox = outbox;
    this.#key = `${outbox.prefix}.desk`;
    this.#behind = tabStore.get(this.#key)?.behind ?? [];
  }

  /** @returns {readonly Card[]} the first is on show */
  get ahead() {
    return this.#ahead;
  }

  get canGoBack() {
    return this.#behind.length > 0;
  }

  /** @param {Answer} answer */
  answer(answer) {
    const card = this.#ahead[0];
    if (!card) return;
    this.#outbox.put(card.itemId, answer);

    this.#moveOn({ ...card, answer });
  }

  /** Leaves an item that was gone back to as it was. */
  keep() {
    if (this.#ahead[0]?.answer) this.#moveOn(this.#ahead[0]);
  }

  goBack() {
    const card = this.#behind.pop();
    if (!card) return;
    this.#ahead = [card, ...this.#ahead.filter((other) => other.itemId !== card.itemId)];
    this.#changed();
  }

  /** @param {Query[]} queries newly leased */
  add(queries) {
    const isNew = (/** @type {Query} */ { itemId }) =>
      !this.#outbox.has(itemId) && this.#ahead.every((card) => card.itemId !== itemId);
    this.#ahead.push(...queries.filter(isNew));
    this.#changed();
  }

  /**
   * Drops what has gone to others meanwhile, but never the item that is being read: a late answer still counts.
   *
   * @param {Query[]} held all that is leased to this annotator
   */
  holdOnly(held) {
    const ids = new Set(held.map((query) => query.itemId));
    this.#ahead = this.#ahead.filter((card, i) => i === 0 || card.answer || ids.has(card.itemId));
    this.add(held);
  }

  forget() {
    tabStore.remove(this.#key);
  }

  /** @param {Card} card */
  #moveOn(card) {
    this.#ahead.shift();
    this.#behind = [...this.#behind, card].slice(-UNDO_DEPTH);
    // Large pictures may not all fit. What is kept must end with the last item, or Undo would go to another after a reload.
    let kept = this.#behind;
    while (!tabStore.set(this.#key, { behind: kept }) && kept.length > 0) kept = kept.slice(1);
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
