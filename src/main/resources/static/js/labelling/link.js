import { deviceStore, tabStore } from "../util/storage.js";

const KEY = "querent.annotator";

/**
 * The token travels in the link's fragment, which browsers send to no server. It is then taken out of the address.
 *
 * @returns {string | null}
 */
export function tokenFromLink() {
  const token = location.hash.slice(1) || (tabStore.get(KEY) ?? deviceStore.get(KEY));
  if (!token) return null;
  // The tab's own comes first, so that two links can be open side by side.
  deviceStore.set(KEY, token);
  if (tabStore.set(KEY, token)) history.replaceState(null, "", location.pathname);
  return token;
}

export function forgetLink() {
  if (deviceStore.get(KEY) === tabStore.get(KEY)) deviceStore.remove(KEY);
  tabStore.remove(KEY);
}
