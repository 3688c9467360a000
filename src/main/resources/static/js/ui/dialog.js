import { fill, h } from "./dom.js";
import { form } from "./forms.js";
import { button, toast, uploadWarnings } from "./widgets.js";

/** @import { Child } from "./dom.js" */

/**
 * Opens a modal dialog, which leaves the page when it is closed.
 *
 * @param {string} title
 * @param {(dialog: { close: () => void, show: (...content: Child[]) => void }) => Child} content
 */
export function openDialog(title, content) {
  const close = () => dialog.close();
  const body = h("div", { class: "stack" });
  /** @param {...Child} children */
  const show = (...children) => {
    fill(body, ...children);
    /** @type {HTMLElement | null} */ (body.querySelector("input, select, button"))?.focus();
  };
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { "aria-label": title, onclose: () => dialog.remove() },
    h("header", null, h("h2", null, title), button("×", close, { class: "quiet close", "aria-label": "Close" })),
    body,
  );
  document.body.append(dialog);
  dialog.showModal();
  show(content({ close, show }));
}

/**
 * A dialog that holds one form, and closes when its action has gone well.
 *
 * @param {{ title: string, submit: string, action: () => unknown, danger?: boolean, isGrave?: boolean }} settings a grave one opens on Cancel
 * @param {...Child} content
 */
export function formDialog({ title, submit, action, danger, isGrave = danger }, ...content) {
  openDialog(title, ({ close }) => {
    const cancel = button("Cancel", close);
    const finish = async () => {
      await action();
      close();
    };
    if (isGrave) queueMicrotask(() => cancel.focus());
    return form({ submit, danger, action: finish, beside: cancel }, ...content);
  });
}

/**
 * Tells how an upload went: in passing, or if it has warnings, until they have been read.
 *
 * @param {string} outcome
 * @param {import("../api/types.js").Warning[] | null | undefined} warnings
 */
export function tellUpload(outcome, warnings) {
  if (!warnings?.length) return toast(outcome);
  openDialog(outcome, ({ close }) => [
    ...uploadWarnings(warnings),
    h("div", { class: "actions" }, button("Done", close, { class: "primary" })),
  ]);
}

/**
 * Asks before a grave step.
 *
 * @param {{ title: string, text: string, submit: string, action: () => unknown }} settings
 */
export const confirmDialog = ({ text, ...settings }) => formDialog({ ...settings, danger: true }, h("p", null, text));
