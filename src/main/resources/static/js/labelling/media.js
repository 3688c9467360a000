import { h } from "../ui/dom.js";

const TINY_PIXELS = 160;

/**
 * @param {"picture" | "sound"} medium
 * @param {string} name
 * @param {string} address
 */
export function media(medium, name, address) {
  const element =
    medium === "picture"
      ? picture(name, address)
      : h("audio", { src: address, controls: true, "aria-label": name, "aria-keyshortcuts": "P" });
  element.addEventListener("error", () =>
    element.replaceWith(
      h("p", { class: "notice warning" }, `This ${medium} could not be loaded: ${address.slice(0, 200)}`),
    ),
  );
  return element;
}

/**
 * A tap makes it fill the item's width, and another brings it back. One of a few pixels is enlarged from the start.
 *
 * @param {string} name
 * @param {string} address
 */
function picture(name, address) {
  /** @type {HTMLImageElement} */
  const element = h("img", {
    src: address,
    alt: name,
    title: "Click to enlarge, or to shrink",
    onclick: () => element.classList.toggle("enlarged"),
    onload: () => element.classList.toggle("tiny", Math.max(element.naturalWidth, element.naturalHeight) < TINY_PIXELS),
  });
  return element;
}

/**
 * Plays an item's sound, or stops it. Of several, each press goes on to the next.
 *
 * @param {HTMLElement} item
 */
export function playNext(item) {
  const players = [...item.querySelectorAll("audio")];
  const playing = players.findIndex((player) => !player.paused);
  players[playing]?.pause();
  const next = playing >= 0 ? players[playing + 1] : (players.find((player) => !player.ended) ?? players[0]);
  // A sound that cannot be played says so in its own place.
  next?.play().catch(() => {});
}
