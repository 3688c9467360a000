import { reopen } from "../shell/routes.js";
import { formDialog, openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field } from "../ui/forms.js";
import { empty, table } from "../ui/widgets.js";
import { moment } from "../util/format.js";

/** @import { Api } from "../api/client.js" */

/**
 * Who changed what in a study or a monitor, newest first.
 *
 * @param {Api} api
 * @param {string} path
 */
export async function changesDialog(api, path) {
  /** @type {{ at: string, by: string, change: string }[]} */
  const changes = await api.list(`${path}/changes`);
  openDialog("Who changed what", () =>
    changes.length === 0
      ? empty("Nothing has been changed.")
      : table(
          [
            { title: "When", cell: ({ at }) => moment(at) },
            { title: "Who", cell: ({ by }) => by },
            { title: "What", cell: ({ change }) => change },
          ],
          changes.toReversed(),
        ),
  );
}

/**
 * @param {Api} api
 * @param {string} path of a study or a monitor
 * @param {string | null | undefined} description
 */
export function describeDialog(api, path, description) {
  const text = h("textarea", { rows: 3 }, description);
  const action = () => api.send("PATCH", path, { body: { description: text.value.trim() } }).then(reopen);
  formDialog(
    { title: "Say what it is for", submit: "Keep the description", action },
    field({ label: "Description", name: "description" }, text),
  );
}
