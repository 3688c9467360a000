import { h } from "../ui/dom.js";

const LONGEST = 10_000;

/** Free text that goes with the answer. It is out of the way until it is asked for. */
export function noteBox() {
  const element = h("textarea", {
    class: "note-box",
    rows: 2,
    maxlength: LONGEST,
    placeholder: "A note, which is saved with your answer",
    "aria-label": "Note",
    hidden: true,
  });
  return {
    element,
    open() {
      element.hidden = false;
      element.focus();
    },
    /** @param {string} [earlier] */
    reset(earlier = "") {
      element.value = earlier;
      element.hidden = !earlier;
      element.blur();
    },
    text: () => element.value.trim(),
  };
}
