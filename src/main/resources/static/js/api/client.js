import { sleep } from "../util/time.js";
import { Problem } from "./problem.js";

/**
 * @typedef {Record<string, string | number | string[] | null | undefined>} Params
 * @typedef {{ params?: Params, body?: unknown, headers?: Record<string, string>, signal?: AbortSignal }} Options
 */

/**
 * Relative to the page, so that a proxy may serve the service under any path.
 *
 * @param {string} path
 * @param {Params} [params]
 */
export function apiUrl(path, params = {}) {
  const url = new URL(`api/v1${path}`, document.baseURI);
  for (const [name, value] of Object.entries(params)) {
    if (Array.isArray(value)) value.forEach((each) => url.searchParams.append(name, each));
    else if (value != null && value !== "") url.searchParams.set(name, String(value));
  }
  return url.href;
}

/** @param {string} id */
export const studyPath = (id) => `/studies/${encodeURIComponent(id)}`;

/** @param {string} id */
export const monitorPath = (id) => `/monitors/${encodeURIComponent(id)}`;

/** The public API, as one token sees it. Every failure but an abort is a {@link Problem}. */
export class Api {
  #token;
  #onRejected;
  #timeout;

  /**
   * @param {string | null} token
   * @param {{ onRejected?: () => void, timeout?: number }} [settings] what to do on 401; milliseconds for each request
   */
  constructor(token, { onRejected, timeout } = {}) {
    this.#token = token;
    this.#onRejected = onRejected;
    this.#timeout = timeout;
  }

  /**
   * @param {string} path
   * @param {Options} [options]
   */
  get(path, options) {
    return this.send("GET", path, options);
  }

  /**
   * @param {string} path
   * @param {unknown} body
   * @param {Options} [options]
   */
  post(path, body, options) {
    return this.send("POST", path, { ...options, body });
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {Options} [options]
   * @returns {Promise<any>} the parsed body, or null if there is none
   */
  async send(method, path, options) {
    return parse((await this.exchange(method, path, options)).content);
  }

  /**
   * Every page of a list.
   *
   * @param {string} path
   * @param {AbortSignal} [signal]
   * @returns {Promise<any[]>}
   */
  async list(path, signal) {
    const items = [];
    let cursor;
    do {
      // Lists that are never paged take no limit, so it is sent only once there is a second page.
      const page = await this.get(path, { params: cursor ? { cursor, limit: 10_000 } : {}, signal });
      items.push(...page.items);
      cursor = page.next;
    } while (cursor);
    return items;
  }

  /**
   * A reader that sends the last ETag, and on 304 gives the very same object again.
   *
   * @param {string} path
   * @returns {(signal: AbortSignal, params?: Params) => Promise<any>}
   */
  reader(path) {
    /** @type {{ tag: string, value: unknown } | null} */
    let known = null;
    return async (signal, params) => {
      const before = known;
      /** @type {Record<string, string>} */
      const headers = before ? { "If-None-Match": before.tag } : {};
      const { response, content } = await this.exchange("GET", path, { params, headers, signal });
      if (before && response.status === 304) return before.value;
      const value = await parse(content);
      const tag = response.headers.get("ETag");
      known = tag ? { tag, value } : null;
      return value;
    };
  }

  /**
   * One request, read to its end. A GET is repeated for as long as the service says that it is still working.
   *
   * @param {string} method
   * @param {string} path
   * @param {Options} [options]
   */
  async exchange(method, path, options = {}) {
    for (;;) {
      const { response, content } = await this.#fetch(method, path, options);
      if (response.status >= 400) throw this.#refusal(response.status, await content.text());
      if (method !== "GET" || response.status !== 202) return { response, content };
      await sleep(1000 * (Number(response.headers.get("Retry-After")) || 1), options.signal);
    }
  }

  /**
   * Sends a file. Unlike fetch, XMLHttpRequest tells how much has been sent.
   *
   * @param {string} path
   * @param {Blob} file
   * @param {{ method?: string, params?: Params, onProgress?: (share: number) => void, signal?: AbortSignal }} [options]
   * @returns {Promise<any>}
   */
  upload(path, file, { method = "POST", params, onProgress, signal } = {}) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const request = new XMLHttpRequest();
      request.open(method, apiUrl(path, params));
      request.setRequestHeader("Authorization", `Bearer ${this.#token}`);
      request.setRequestHeader("Content-Type", "application/octet-stream");
      request.upload.onprogress = (event) => onProgress?.(event.loaded / (event.total || 1));
      request.onerror = () => reject(Problem.unreachable());
      request.onabort = () => reject(signal?.reason);
      request.onload = () =>
        request.status < 300
          ? resolve(parse(new Blob([request.responseText])))
          : reject(this.#refusal(request.status, request.responseText));
      signal?.addEventListener("abort", () => request.abort(), { once: true });
      request.send(file);
    });
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {Options} options
   */
  async #fetch(method, path, { params, body, headers, signal }) {
    try {
      const response = await fetch(apiUrl(path, params), {
        method,
        headers: {
          ...(this.#token && { Authorization: `Bearer ${this.#token}` }),
          ...(body !== undefined && { "Content-Type": "application/json" }),
          ...headers,
        },
        body: body === undefined ? undefined : JSON.stringify(body),
        cache: "no-store",
        signal: signal ?? (this.#timeout ? AbortSignal.timeout(this.#timeout) : undefined),
      });
      const content = await response.blob();
      signal?.throwIfAborted();
      return { response, content };
    } catch {
      throw signal?.aborted ? signal.reason : Problem.unreachable();
    }
  }

  /**
   * @param {number} status
   * @param {string} body
   */
  #refusal(status, body) {
    if (status === 401) this.#onRejected?.();
    return Problem.read(status, body);
  }
}

/** @param {Blob} content */
async function parse(content) {
  try {
    return content.size === 0 ? null : JSON.parse(await content.text());
  } catch {
    // A hotel's sign-in page, say, that answered in the service's place.
    throw Problem.unreachable();
  }
}
