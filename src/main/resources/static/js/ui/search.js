import { fill, h } from "./dom.js";
import { input } from "./forms.js";
import { empty } from "./widgets.js";

/** A shorter list is taken in at a glance. */
const LEAST_TO_SEARCH = 6;

/**
 * A list with a box that narrows it, by name and description.
 *
 * @template {{ id: string, description?: string | null }} Entry
 * @param {Entry[]} entries
 * @param {(found: Entry[]) => import("./dom.js").Child} show
 */
export function searchable(entries, show) {
  const box = input({ type: "search", placeholder: "Search", "aria-label": "Search" });
  const place = h("div", null, show(entries));
  box.addEventListener("input", () => {
    const wanted = box.value.trim().toLowerCase();
    const found = entries.filter(({ id, description }) => `${id} ${description ?? ""}`.toLowerCase().includes(wanted));
    fill(place, found.length > 0 ? show(found) : empty("Nothing has these words in its name or description."));
  });
  return h("div", { class: "stack" }, entries.length >= LEAST_TO_SEARCH && box, place);
}
