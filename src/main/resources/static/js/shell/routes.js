/**
 * @typedef {object} Visit what a page is given
 * @property {import("../api/client.js").Api} api
 * @property {boolean} isAdmin
 * @property {string} id of the study, monitor or backtest in the address
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal aborts when the user leaves the page
 */

export function parseRoute() {
  const [path, query] = location.hash.slice(1).split("?");
  return { path: path || "/", query: new URLSearchParams(query) };
}

/** @param {string} id */
export const studyRoute = (id) => `#/studies/${id}`;

/** @param {string} id */
export const monitorRoute = (id) => `#/monitors/${id}`;

/**
 * @param {string} route
 * @param {{ replace?: boolean }} [options]
 */
export function go(route, { replace } = {}) {
  if (replace) location.replace(route);
  else location.hash = route;
}

/** Builds the present page anew. */
export const reopen = () => dispatchEvent(new HashChangeEvent("hashchange"));
