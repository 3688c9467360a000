/** @import { Fault, Remedy } from "./types.js" */

/** A refusal by the service, or with status 0, a failure to reach it. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {Fault[]} [faults]
   * @param {{ code?: string, remedy?: Remedy }} [kind]
   */
  constructor(status, detail, faults = [], { code, remedy } = {}) {
    super(detail);
    this.status = status;
    this.faults = faults;
    this.code = code;
    this.remedy = remedy;
  }

  static unreachable() {
    return new Problem(0, "The service cannot be reached. Check your connection.");
  }

  /**
   * @param {number} status
   * @param {string} body a problem document, or whatever a proxy sent instead
   */
  static read(status, body) {
    const fallback = `The service answered with status ${status}.`;
    try {
      // The detail goes on to advise a program; the page has the cause, and its own controls.
      const { detail, cause, errors, code, remedy } = JSON.parse(body);
      return new Problem(status, cause ?? detail ?? fallback, errors, { code, remedy });
    } catch {
      return new Problem(status, fallback);
    }
  }

  /**
   * A fault that the page finds itself, shown as the service's are.
   *
   * @param {string} field
   * @param {string} message
   */
  static at(field, message) {
    return new Problem(422, message, [{ field, message }]);
  }
}

/**
 * @param {unknown} error
 * @param {...number} statuses
 */
export const hasStatus = (error, ...statuses) => error instanceof Problem && statuses.includes(error.status);

/**
 * @param {unknown} error
 * @param {...string} codes
 * @returns {error is Problem}
 */
export const hasCode = (error, ...codes) => error instanceof Problem && codes.includes(error.code ?? "");

/**
 * Whether the same request may go well later.
 *
 * @param {unknown} error
 */
export const isPassing = (error) => hasStatus(error, 0, 408, 429) || (error instanceof Problem && error.status >= 500);

/** @param {unknown} error */
export const isAbort = (error) => error instanceof DOMException && error.name === "AbortError";

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Why the service will not answer this request. Any other failure is thrown on.
 *
 * @param {unknown} error
 */
export function refusalText(error) {
  if (!hasStatus(error, 409, 413, 422)) throw error;
  return messageOf(error);
}
