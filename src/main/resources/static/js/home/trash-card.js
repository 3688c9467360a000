import { reopen } from "../shell/routes.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, input } from "../ui/forms.js";
import { button, card, table } from "../ui/widgets.js";
import { day } from "../util/format.js";

/**
 * @import { TrashEntry } from "../api/types.js"
 * @import { Visit } from "../shell/routes.js"
 */

const CONTENTS = {
  study: "Its labels",
  pool: "Its items, and the deleted studies on them,",
  monitor: "Its batches and their labels",
};

/**
 * @param {Visit} visit
 * @param {TrashEntry[]} entries
 */
export function trashCard({ api }, entries) {
  const restore = (/** @type {TrashEntry} */ { entry, kind, id }) => {
    const name = input({ value: id, required: true });
    formDialog(
      {
        title: `Restore “${id}”`,
        submit: `Restore the ${kind}`,
        action: () => api.post(`/trash/${entry}/restore`, { id: name.value.trim() }).then(reopen),
      },
      field({ label: "Name", name: "id", hint: kind !== "pool" && "Its annotators will need new links." }, name),
    );
  };
  const erase = (/** @type {TrashEntry} */ { entry, kind, id }) =>
    confirmDialog({
      title: `Erase “${id}”?`,
      text: `${CONTENTS[kind]} will be gone for good.`,
      submit: `Erase the ${kind}`,
      action: () => api.send("DELETE", `/trash/${entry}`).then(reopen),
    });
  const actions = (/** @type {TrashEntry} */ entry) => [
    button("Erase", () => erase(entry), { class: "link", "aria-label": `Erase the ${entry.kind} ${entry.id}` }),
    button("Restore", () => restore(entry), { class: "link", "aria-label": `Restore the ${entry.kind} ${entry.id}` }),
  ];
  return card(
    { title: "Trash" },
    table(
      [
        { title: "Deleted", cell: (entry) => `The ${entry.kind} ${entry.id}` },
        { title: "Kept until", cell: (entry) => day(entry.expiresAt), kind: "numeric" },
        { title: h("span", { class: "unseen" }, "Actions"), cell: actions, kind: "row-actions" },
      ],
      entries.toReversed(),
    ),
  );
}
