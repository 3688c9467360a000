import { fill, h, update } from "../ui/dom.js";
import { button, notice } from "../ui/widgets.js";
import { oncePerTap } from "./answer-pad.js";
import { answerSheet } from "./answer-sheet.js";
import { showLastTurns } from "./chat.js";
import { itemView } from "./item-view.js";
import { playNext } from "./media.js";
import { noteBox } from "./note-box.js";
import { neutralNames, sideOrder } from "./sides.js";

/**
 * @import { Task } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 * @import { Card, Desk } from "./desk.js"
 * @import { Answer } from "./outbox.js"
 */

/**
 * The item on show, and the buttons and keys that answer it.
 *
 * @param {Task} task
 * @param {string} reader the study and the annotator
 * @param {Desk} desk
 * @param {() => void} onAnswer
 * @param {AbortSignal} signal
 */
export function workbench(task, reader, desk, onAnswer, signal) {
  const order = sideOrder(task, reader);
  const note = noteBox();
  /** @type {WeakMap<Card, HTMLElement>} built ahead of time, so that pictures are there when their turn comes */
  const views = new WeakMap();
  /** @type {Card | undefined} */
  let shown;
  /** @type {WeakMap<Card, { sheet: import("./answer-sheet.js").Draft, note: string }>} what stood on an item that was left for an earlier one */
  const drafts = new WeakMap();
  /** How the sheet stood when the item came up. */
  let untouched = "";

  const store = (/** @type {Answer} */ answer) => {
    // An empty note clears an earlier one.
    desk.answer({ ...answer, note: note.text() || (shown?.answer?.note == null ? undefined : "") });
    onAnswer();
  };
  const give = (/** @type {Answer} */ answer) => void (shown && store(order.turn(shown, answer)));
  const keep = () => (shown?.answer && (shown.answer.note ?? "") !== note.text() ? store(shown.answer) : desk.keep());
  const skip = () => give({ skip: true });
  const sheet = answerSheet(task, give);
  const goBack = () => {
    if (shown) drafts.set(shown, { sheet: sheet.draft(), note: note.text() });
    desk.goBack();
  };
  const keepButton = button("Keep it", keep);
  // Once the screen shows another answer, keeping the old one would store what is not shown.
  const offerKeeping = () => (keepButton.hidden = JSON.stringify(sheet.draft()) !== untouched);
  const undoButton = keyButton("Undo", "U", goBack);
  const playButton = keyButton("Play", "P", () => playNext(stage));
  const noteButton = keyButton("Note", "C", note.open);
  const skipButton = keyButton("Skip", "S", oncePerTap(skip));
  const earlier = h("div");
  const stage = h("div", { class: "stage", "aria-live": "polite" });
  const dock = h(
    "div",
    { class: "dock" },
    earlier,
    sheet.element,
    note.element,
    h("div", { class: "dock-tools" }, undoButton, playButton, noteButton, skipButton),
  );

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.target === note.element) {
      if (event.isComposing || !(event.key === "Escape" || (event.key === "Enter" && !event.shiftKey))) return;
      event.preventDefault();
      note.element.blur();
      return sheet.focus();
    }
    // A key that is held down would answer item after item.
    if (event.repeat && (event.key === "Enter" || event.key === " ")) event.preventDefault();
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    // In the midst of a number, a stray letter is a slip of the finger.
    const isTyping = event.target instanceof HTMLInputElement && event.target.value !== "";
    if (key === "u") goBack();
    else if (!shown) return;
    else if (key === "c") note.open();
    else if (key === "p") playNext(stage);
    else if (key === "s" && !isTyping) skip();
    else if (!sheet.press(key, isTyping)) return;
    event.preventDefault();
    offerKeeping();
  };
  document.addEventListener("keydown", onKey, { signal });
  for (const type of ["click", "input", "keyup"]) dock.addEventListener(type, offerKeeping);

  /** @param {Card} card */
  const present = (card) => {
    const answer = card.answer && order.turn(card, card.answer);
    const said = answer && (answer.skip ? "You skipped this item." : `You answered ${sheet.describe(answer)}.`);
    fill(earlier, said && notice("info", `${said} That stands until you save another.`, keepButton));
    fill(stage, views.get(card));
    showLastTurns(stage);
    const draft = drafts.get(card);
    note.reset(draft?.note ?? answer?.note);
    sheet.reset(answer);
    untouched = JSON.stringify(sheet.draft());
    if (draft) sheet.resume(draft.sheet);
    offerKeeping();
    sheet.focus();
    if (stage.getBoundingClientRect().top < 0) stage.scrollIntoView();
  };

  return {
    element: h("div", { class: "workbench" }, stage, dock),
    /** @param {Child} otherwise what to show if there is no item */
    render(otherwise) {
      for (const card of desk.ahead)
        if (!views.has(card)) views.set(card, itemView(order.asShown(card), task, neutralNames(task.sides).caption));
      const card = desk.ahead[0];
      sheet.element.hidden = skipButton.hidden = noteButton.hidden = earlier.hidden = !card;
      playButton.hidden = !card || !views.get(card)?.querySelector("audio");
      undoButton.disabled = !desk.canGoBack;
      if (!card) {
        note.reset();
        update(stage, otherwise);
      } else if (card !== shown) present(card);
      shown = card;
    },
  };
}

/** @type {(label: string, key: string, onclick: (event: MouseEvent) => void) => HTMLButtonElement} */
const keyButton = (label, key, onclick) =>
  h(
    "button",
    { type: "button", class: "quiet", "aria-keyshortcuts": key, onclick },
    h("span", null, label),
    h("kbd", { "aria-hidden": "true" }, key),
  );
