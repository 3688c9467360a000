/** JSON in web storage. A browser may refuse it, when it is full or set to keep nothing, so no method throws. */
export class Store {
  #open;

  /** @param {() => Storage} open */
  constructor(open) {
    this.#open = open;
  }

  /**
   * @param {string} key
   * @returns {any} null if there is nothing
   */
  get(key) {
    return this.#attempt((storage) => JSON.parse(storage.getItem(key) ?? "null"), null);
  }

  /**
   * @param {string} key
   * @param {unknown} value
   * @returns {boolean} whether it was kept
   */
  set(key, value) {
    return this.#attempt((storage) => {
      storage.setItem(key, JSON.stringify(value));
      return true;
    }, false);
  }

  /** @param {string} key */
  remove(key) {
    this.#attempt((storage) => storage.removeItem(key), undefined);
  }

  /** @param {string} prefix */
  keys(prefix) {
    return this.#attempt((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix)), []);
  }

  /**
   * @template T
   * @param {(storage: Storage) => T} action
   * @param {T} otherwise
   */
  #attempt(action, otherwise) {
    try {
      return action(this.#open());
    } catch {
      return otherwise;
    }
  }
}

export const deviceStore = new Store(() => localStorage);
export const tabStore = new Store(() => sessionStorage);
