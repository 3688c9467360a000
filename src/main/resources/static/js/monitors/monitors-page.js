import { exampleMenu } from "../example/example.js";
import { monitorRoute } from "../shell/routes.js";
import { h } from "../ui/dom.js";
import { searchable } from "../ui/search.js";
import { message, note, pageHeader, table } from "../ui/widgets.js";
import { count, day } from "../util/format.js";
import { monitorBadges } from "./alarms.js";

/** @import { Monitor } from "../api/types.js" */

const ABOUT =
  "A monitor asks the same question of each week’s items. It draws the trend, and tells you when things get worse.";

/** @param {import("../shell/routes.js").Visit} visit */
export async function monitorsPage({ api, signal }) {
  /** @type {Monitor[]} */
  const monitors = await api.list("/monitors", signal);
  const actions = [exampleMenu(api), h("a", { class: "button primary", href: "#/new-monitor" }, "New monitor")];
  return monitors.length === 0
    ? message("Monitors", ABOUT, actions)
    : [pageHeader({ title: "Monitors", about: ABOUT, actions }), searchable(monitors, monitorTable)];
}

/** @param {Monitor[]} monitors */
const monitorTable = (monitors) =>
  h(
    "section",
    { class: "card" },
    table(
      [
        {
          title: "Monitor",
          cell: ({ id, description }) => [
            h("a", { class: "strong", href: monitorRoute(id) }, id),
            description && note(description),
          ],
        },
        { title: "State", cell: monitorBadges },
        { title: "Batches", cell: ({ batches }) => count(batches), kind: "numeric" },
        { title: "Created", cell: ({ createdAt }) => day(createdAt), kind: "numeric wide-only" },
      ],
      monitors.toReversed(),
    ),
  );
