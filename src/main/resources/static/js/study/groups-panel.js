import { fill, h, update } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { card, errorNotice, loading, note } from "../ui/widgets.js";
import { groupTable } from "./interval-table.js";
import { isRanking, isShare } from "./wording.js";

/**
 * @import { Estimate, Pool } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

/** @param {LiveStudy} live */
export function groupsPanel(live) {
  const { api, path, study, view, signal } = live;
  const column = select([["", "Choose a column…"]]);
  const place = h("div", { class: "stack" });
  api.get(`/pools/${study.pool}`, { signal }).then(
    (/** @type {Pool} */ pool) => column.append(...pool.columns.map(({ name }) => h("option", { value: name }, name))),
    (error) => fill(place, errorNotice(error)),
  );

  const read = api.reader(`${path}/estimate`);
  const askAnew = live.follow({
    place,
    gap: 2000,
    followsView: true,
    load: async (abort) =>
      column.value && !isRanking(view.statistic) ? read(abort, { ...view.choices, by: column.value }) : null,
    show(/** @type {Estimate | null} */ estimate) {
      const groups = estimate?.groups;
      if (!groups) return fill(place);
      const cautions = groups.filter((group) => group.warnings.length > 0);
      update(
        place,
        groupTable(groups, isShare(view.statistic, study.label)),
        note("Each interval stands on its own: among many groups, expect some to miss."),
        cautions.map(({ group, warnings }) =>
          note(h("strong", null, `${group || "(blank)"}: `), warnings.map(({ message }) => message).join(" ")),
        ),
      );
    },
  });
  column.addEventListener("change", () => {
    fill(place, loading());
    askAnew();
  });

  const element = card(
    { title: "The estimate by group", name: "groups" },
    field({ label: "Split the items by" }, column),
    place,
  );
  const offer = () => (element.hidden = isRanking(view.statistic));
  view.addEventListener("change", offer);
  offer();
  return element;
}
