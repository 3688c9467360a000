import { h } from "./dom.js";
import { button, toast } from "./widgets.js";

/**
 * Hands a file to the browser. A plain link could not carry the token in a header.
 *
 * @param {Blob} content
 * @param {string} name
 */
export function saveFile(content, name) {
  const url = URL.createObjectURL(content);
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * Text with a button that copies it.
 *
 * @param {string} [text]
 */
export function copyable(text) {
  const code = h("code", null, text);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent ?? "");
      toast("Copied.");
    } catch {
      // Pages on plain HTTP have no clipboard.
      getSelection()?.selectAllChildren(code);
      toast("It is selected: copy it with Ctrl+C or ⌘C.");
    }
  };
  return { element: h("div", { class: "copyable" }, h("pre", null, code), button("Copy", copy)), code };
}
