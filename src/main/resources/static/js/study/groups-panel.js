import { fill, h, update } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { card, errorNotice, loading } from "../ui/widgets.js";
import { leaderboard } from "./leaderboard.js";
import { warningList } from "./result.js";
import { isOneNumber } from "./shapes.js";

/**
 * @import { Estimate, Pool } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

/** @param {LiveStudy} live */
export function groupsPanel(live) {
  const { api, path, study, view, signal } = live;
  const column = select([["", "Choose a column…"]]);
  const place = h("div", { class: "stack" });
  // A viewer has no list of the columns, only the split that the link came with.
  if (!live.isAdmin && !view.split) return null;
  const columns = live.isAdmin
    ? api.get(`/pools/${study.pool}`, { signal })
    : Promise.resolve({ columns: [{ name: view.split }] });
  columns.then(
    (/** @type {Pool} */ pool) =>
      column.append(
        ...pool.columns.map(({ name }) => h("option", { value: name, selected: name === view.split }, name)),
      ),
    (error) => fill(place, errorNotice(error)),
  );

  const read = api.reader(`${path}/estimate`);
  const askAnew = live.follow({
    place,
    gap: 2000,
    followsView: true,
    load: async (abort) => view.splitParams && read(abort, view.splitParams),
    show: (/** @type {Estimate | null} */ estimate) =>
      update(
        place,
        estimate?.groups && leaderboard(study, { ...view.statistic, by: view.split }, estimate),
        warningList(estimate?.warnings.filter(({ code }) => code === "small_groups_hidden") ?? []),
      ),
  });
  column.addEventListener("change", () => {
    view.splitBy(column.value);
    fill(place, loading());
    askAnew();
  });

  const element = card(
    { title: "The estimate by group", name: "groups" },
    field({ label: "Split the items by" }, column),
    place,
  );
  const offer = () => (element.hidden = !isOneNumber(view.statistic));
  view.addEventListener("change", offer);
  offer();
  return element;
}
