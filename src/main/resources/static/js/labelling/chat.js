import { h } from "../ui/dom.js";

/**
 * Conversations, in the forms that the chat APIs and ShareGPT write them.
 *
 * @typedef {{ speaker: string, parts: string[] }} Turn
 */

const SPEAKER = ["role", "from", "speaker", "author"];
const WORDS = ["content", "value", "text", "message", "parts"];

/**
 * A cell that holds a JSON list or object.
 *
 * @param {string} text
 * @returns {object | null}
 */
export function structureOf(text) {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : null;
  } catch {
    return null;
  }
}

/**
 * @param {any} structure
 * @returns {Turn[] | null} null if it is no conversation
 */
export function turnsOf(structure) {
  const speakerKey = (/** @type {any} */ turn) => SPEAKER.find((key) => typeof turn?.[key] === "string");
  if (!Array.isArray(structure) || structure.length === 0 || !structure.every(speakerKey)) return null;
  return structure.map((turn) => {
    const [who, what] = [speakerKey(turn) ?? "", WORDS.find((key) => key in turn) ?? ""];
    // Whatever else a turn holds, such as its calls of tools, is there to be judged too.
    const rest = Object.entries(turn).filter(([key, value]) => key !== who && key !== what && value != null);
    const parts = [turn[what] ?? []].flat().map(partText);
    return {
      speaker: turn[who],
      parts: rest.length > 0 ? [...parts, JSON.stringify(Object.fromEntries(rest))] : parts,
    };
  });
}

/** @param {any} part */
const partText = (part) =>
  typeof part === "string" ? part : String(part?.text ?? part?.image_url?.url ?? JSON.stringify(part));

/**
 * A long conversation scrolls by itself, and opens at its last turn.
 *
 * @param {Turn[]} turns
 * @param {(text: string) => import("../ui/dom.js").Leaf | import("../ui/dom.js").Leaf[]} show
 */
export const chatView = (turns, show) =>
  h(
    "ol",
    { class: "chat", tabindex: 0, "aria-label": "Conversation" },
    turns.map(({ speaker, parts }) =>
      h(
        "li",
        { class: /^(user|human|customer)$/i.test(speaker) ? "asks" : null },
        h("p", { class: "note" }, speaker),
        parts.map(show),
      ),
    ),
  );

/** @param {HTMLElement} item one that is on the page */
export function showLastTurns(item) {
  for (const chat of item.querySelectorAll(".chat")) {
    chat.scrollTop = /** @type {HTMLElement} */ (chat.lastElementChild).offsetTop - chat.clientHeight / 4;
  }
}
