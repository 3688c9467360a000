import { monitorPath, studyPath } from "../api/client.js";
import { Feed } from "../api/feed.js";
import { simulateAnnotators } from "../example/example.js";
import { go, monitorRoute, reopen } from "../shell/routes.js";
import { changesDialog, describeDialog } from "../study/history.js";
import { inviteDialog, ownLabellingDialog, pipelineDialog, shareDialog } from "../study/invitations.js";
import { scaleOf } from "../study/questions.js";
import { hasPredictionsAlone, isOneNumber, isShare } from "../study/shapes.js";
import { View } from "../study/view.js";
import { nameOf } from "../study/wording.js";
import { confirmDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { button, empty, errorNotice, loading, menu, notice, pageHeader } from "../ui/widgets.js";
import { day, number, percent, plural } from "../util/format.js";
import { alarmNotices, exampleOfMonitor, monitorBadges, settingsDialog } from "./alarms.js";
import { addBatchDialog } from "./batches.js";
import { joinPanel } from "./join-panel.js";
import { trendPanel } from "./trend-panel.js";

/**
 * @import { Alarm, Column, Monitor, Study, TrendPoint } from "../api/types.js"
 * @import { Visit } from "../shell/routes.js"
 */

const POLL_MS = 5000;
/** A batch has too few labels for more. */
const MOST_GROUPS = 20;

/** @param {Visit} visit */
export async function monitorPage(visit) {
  const { api, isAdmin, id, signal } = visit;
  /** @type {Monitor} */
  const monitor = await api.get(monitorPath(id), { signal });
  /** @type {Study | null} */
  const study = monitor.openStudy ? await api.get(studyPath(monitor.openStudy), { signal }) : null;
  /** @type {Column[]} */
  const columns = study && isAdmin ? (await api.get(`/pools/${study.pool}`, { signal })).columns : [];
  const badges = h("span", { class: "actions" }, monitorBadges(monitor));
  const example = exampleOfMonitor(monitor);
  const about = [
    monitor.description && [monitor.description, h("br")],
    `${plural(monitor.budget, "label")} for each batch · started ${day(monitor.createdAt)} by ${monitor.createdBy}`,
  ].flat();
  return [
    pageHeader({ title: [id, badges], about, actions: isAdmin && actionsOf(visit, monitor, columns) }),
    example && notice("neutral", `An example: ${example.about}`),
    ...(study
      ? liveTrend(visit, monitor, study, columns, badges)
      : [empty("It has no batch yet. Add a file of items.")]),
  ];
}

/**
 * @param {Visit} visit
 * @param {Monitor} monitor
 * @param {Study} study the open batch's, which gives the names and the scales
 * @param {Column[]} columns
 * @param {HTMLElement} badges
 */
function liveTrend({ api, isAdmin, id, query, signal }, monitor, study, columns, badges) {
  const path = monitorPath(id);
  const { statistic, choices, split } = new View(study, query);
  const inPercent = isShare(statistic, scaleOf(study, statistic));
  const params = { statistic: statistic.name, interval: choices.interval };
  const watchedBy = (/** @type {Alarm} */ alarm) =>
    study.statistics.find(({ name }) => name === alarm.statistic) ?? study.statistics[0];
  const limitOf = (/** @type {Alarm} */ alarm) =>
    (isShare(watchedBy(alarm), scaleOf(study, watchedBy(alarm))) ? percent : number)(alarm.above ?? alarm.below, 12);
  const acknowledge = (/** @type {string} */ name) =>
    api.post(`${path}/alarms/${name}/acknowledge`, undefined).then(reopen);

  const [banners, trouble] = [h("div", { class: "stack alarms" }), h("div", null, loading())];
  const trend = trendPanel(signal);
  const join = joinPanel((chosen) => api.get(`${path}/estimate`, { params: { ...params, ...chosen }, signal }));
  join.element.hidden = true;
  const readTrend = api.reader(`${path}/trend`);
  const feed = new Feed({
    signal,
    gap: 1000,
    period: () => POLL_MS,
    load: () => Promise.all([readTrend(signal, { ...params, by: split }), api.list(`${path}/alarms`, signal)]),
    show(/** @type {[{ batches: TrendPoint[] }, Alarm[]]} */ [{ batches }, alarms]) {
      const look = {
        subject: nameOf(study, statistic),
        inPercent,
        hasJudge: hasPredictionsAlone(statistic, study),
        limits: alarms
          .filter((alarm) => watchedBy(alarm) === statistic)
          .flatMap(({ above, below }) => above ?? below ?? []),
      };
      const raised = alarms.filter(({ state }) => state === "raised").map(({ name }) => name);
      update(trouble);
      update(badges, monitorBadges({ ...monitor, raised }));
      update(banners, alarmNotices(alarms, limitOf, isAdmin && acknowledge));
      trend.show(batches, look);
      join.show(batches, look);
    },
    fail: (error) => update(trouble, errorNotice(error)),
  });
  if (isAdmin && exampleOfMonitor(monitor)) {
    const open = async () => api.get(studyPath((await api.get(path, { signal })).openStudy), { signal });
    simulateAnnotators(api, open, signal, () => feed.refresh());
  }

  const question = select(
    study.statistics.map((each) => [each.name, nameOf(study, each)]),
    statistic.name,
  );
  const groupings = columns
    .filter(({ values }) => values && values.length > 1 && values.length <= MOST_GROUPS)
    .map(({ name }) => name);
  const by = select([["", "Nothing"], ...new Set([...groupings, split].filter(Boolean))], split);
  const onchange = (/** @type {Event} */ { target }) =>
    go(`${monitorRoute(id)}?${new URLSearchParams({ statistic: question.value, by: target === by ? by.value : "" })}`);
  const toolbar = h(
    "div",
    { class: "toolbar", onchange },
    field({ label: "Question" }, question),
    by.length > 1 && isOneNumber(statistic) && field({ label: "Split by" }, by),
  );
  return [
    banners,
    h("section", { class: "card trend", "aria-label": "Trend" }, toolbar, trouble, trend.elements),
    trend.batchCard,
    join.element,
  ];
}

/**
 * @param {Visit} visit
 * @param {Monitor} monitor
 * @param {Column[]} columns
 */
function actionsOf({ api, id, query }, monitor, columns) {
  const path = monitorPath(id);
  /** @type {import("../study/invitations.js").Host} */
  const host = {
    api,
    scope: { monitor: id },
    path: monitor.openStudy && studyPath(monitor.openStudy),
    view: { query: query.size > 0 ? `?${query}` : "" },
    annotatorsChanged() {},
  };
  const remove = () =>
    confirmDialog({
      title: `Delete “${id}”?`,
      text: "Its links will stop working for good. If anyone has answered, it can be restored from the trash for 30 days, with its batches.",
      submit: "Delete the monitor",
      action: () => api.send("DELETE", path).then(() => go("#/monitors")),
    });
  return [
    menu(
      "More",
      button("Change the budget or the alarms…", () => settingsDialog(api, monitor)),
      button("Share a read-only link…", () => shareDialog(host)),
      button("Make a token for a pipeline…", () => pipelineDialog(host)),
      button("Describe it…", () => describeDialog(api, path, monitor.description)),
      button("See who changed what", () => changesDialog(api, path)),
      h("hr"),
      button("Delete the monitor…", remove, { class: "destructive" }),
    ),
    button("Label it yourself", () => ownLabellingDialog(host)),
    button("Invite an annotator", () => inviteDialog(host)),
    button(
      "Add items",
      () =>
        addBatchDialog(
          api,
          monitor,
          columns.map(({ name }) => name),
        ),
      { class: "primary" },
    ),
  ];
}
