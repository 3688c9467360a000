import { fill, h, update } from "../ui/dom.js";
import { button, notice } from "../ui/widgets.js";
import { answerPad, oncePerTap } from "./answer-pad.js";
import { itemView } from "./item-view.js";
import { playNext } from "./media.js";
import { noteBox } from "./note-box.js";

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
 * @param {Desk} desk
 * @param {() => void} onAnswer
 * @param {AbortSignal} signal
 */
export function workbench(task, desk, onAnswer, signal) {
  const note = noteBox();
  const give = (/** @type {Answer} */ answer) => {
    desk.answer({ ...answer, note: note.text() });
    onAnswer();
  };
  const keep = () => {
    const { answer } = desk.ahead[0];
    if (answer && answer.note !== note.text()) give(answer);
    else desk.keep();
  };
  const skip = () => give({ skip: true });
  const pad = answerPad(task, (value) => give({ value }));
  const undoButton = keyButton("Undo", "U", () => desk.goBack());
  const skipButton = keyButton("Skip", "S", oncePerTap(skip));
  const noteButton = keyButton("Note", "C", note.open);
  const playButton = keyButton("Play", "P", () => playNext(stage));
  const earlier = h("div");
  const stage = h("div", { class: "stage", "aria-live": "polite" });
  const dock = h(
    "div",
    { class: "dock" },
    earlier,
    note.element,
    pad.element,
    h("div", { class: "dock-tools" }, undoButton, playButton, noteButton, skipButton),
  );

  /** @type {WeakMap<Card, HTMLElement>} built ahead of time, so that pictures are there when their turn comes */
  const views = new WeakMap();
  /** @type {Card | undefined} */
  let shown;

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.target === note.element) {
      if (event.isComposing || !(event.key === "Escape" || (event.key === "Enter" && !event.shiftKey))) return;
      event.preventDefault();
      note.element.blur();
      return pad.focus();
    }
    // A key that is held down would answer item after item.
    if (event.repeat && (event.key === "Enter" || event.key === " ")) event.preventDefault();
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement)
      return;
    const key = event.key.toLowerCase();
    const value = pad.valueFor(key);
    if (value !== undefined) give({ value });
    else if (key === "u") desk.goBack();
    else if (key === "c" && shown) note.open();
    else if (key === "p") playNext(stage);
    // In the midst of a number, a stray letter is a slip of the finger.
    else if (key === "s" && !(event.target instanceof HTMLInputElement && event.target.value)) skip();
    else return;
    event.preventDefault();
  };
  document.addEventListener("keydown", onKey, { signal });

  /** @param {Card} card */
  const present = (card) => {
    const value = card.answer?.value;
    const said = value === undefined ? "You skipped this item." : `You answered “${pad.nameOf(value)}”.`;
    fill(earlier, card.answer && notice("info", `${said} That stands until you change it.`, button("Keep it", keep)));
    fill(stage, views.get(card));
    note.reset(card.answer?.note);
    pad.reset(value);
    pad.focus();
    if (stage.getBoundingClientRect().top < 0) stage.scrollIntoView();
  };

  return {
    element: h("div", { class: "workbench" }, stage, dock),
    /** @param {Child} otherwise what to show if there is no item */
    render(otherwise) {
      for (const card of desk.ahead) if (!views.has(card)) views.set(card, itemView(card, task.displayColumns));
      const card = desk.ahead[0];
      pad.element.hidden = skipButton.hidden = noteButton.hidden = earlier.hidden = !card;
      playButton.hidden = !card || !views.get(card)?.querySelector("audio");
      if (!card) note.reset();
      undoButton.disabled = !desk.canGoBack;
      if (!card) update(stage, otherwise);
      else if (card !== shown) present(card);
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
