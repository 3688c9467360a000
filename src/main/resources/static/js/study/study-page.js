import { hasStatus, isPassing, messageOf } from "../api/problem.js";
import { exampleOf, simulateAnnotators } from "../example/example.js";
import { monitorRoute, reopen } from "../shell/routes.js";
import { formDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { button, notice, pageHeader } from "../ui/widgets.js";
import { count, day, plural } from "../util/format.js";
import { studyActions } from "./actions.js";
import { annotatorsPanel } from "./annotators-panel.js";
import { simulatedBadge, stateBadge } from "./badges.js";
import { differencePanel } from "./difference-panel.js";
import { estimatePanel } from "./estimate-panel.js";
import { glancePanel } from "./glance.js";
import { groupsPanel } from "./groups-panel.js";
import { judgesPanel } from "./judges.js";
import { LiveStudy } from "./live-study.js";
import { planPanel } from "./plan-panel.js";
import { platformPanel } from "./platform-panel.js";
import { controlsOf } from "./remedies.js";
import { warningList } from "./result.js";
import { reviewPanel } from "./review.js";
import { roundsPanel } from "./rounds-panel.js";
import { spendingPanel } from "./spending-panel.js";
import { updateDialog } from "./update-dialog.js";

/** @param {import("../shell/routes.js").Visit} visit */
export async function studyPage(visit) {
  const live = await LiveStudy.open(visit);
  const { study, api, isAdmin, signal } = live;
  if (isAdmin && exampleOf(study))
    simulateAnnotators(
      api,
      () => study,
      signal,
      () => live.pollNow(),
    );

  const badges = h("span", { class: "actions" });
  const banners = h("div", { class: "stack" });
  live.onStatus(() => {
    if (live.status.poolSize > study.poolSize) return reopen();
    update(badges, stateBadge(live.status.state), simulatedBadge(study));
    update(banners, bannersFor(live));
  });

  /** @param {HTMLElement} panel one that has nothing to show while all labels are from an earlier sample */
  const ofLabelling = (panel) => {
    live.onStatus(() => (panel.hidden = live.status.budget === 0));
    return panel;
  };
  const about = [
    study.description && [study.description, h("br")],
    `${plural(study.poolSize, "item")} from `,
    study.monitor ? ["the monitor ", h("a", { href: monitorRoute(study.monitor) }, study.monitor)] : study.pool,
    ` · started ${day(study.createdAt)}${study.createdBy ? ` by ${study.createdBy}` : ""}`,
  ].flat();
  return [
    pageHeader({ title: [study.id, badges], about, actions: studyActions(live) }),
    banners,
    isAdmin && judgesPanel(live),
    estimatePanel(live),
    reviewPanel(live),
    glancePanel(live),
    differencePanel(live),
    groupsPanel(live),
    isAdmin
      ? h(
          "div",
          { class: "columns" },
          ofLabelling(h("div", { class: "stack" }, roundsPanel(live), spendingPanel(live), platformPanel(live))),
          h("div", { class: "stack" }, planPanel(live), ofLabelling(annotatorsPanel(live))),
        )
      : ofLabelling(roundsPanel(live)),
  ];
}

/** @param {LiveStudy} live */
function bannersFor(live) {
  const { study, status, trouble, isAdmin } = live;
  const retry = isAdmin && button("Try again", () => live.change({}));
  const goOn = isAdmin && status.drawn < status.budget && button("Go on labelling…", () => liftStopDialog(live));
  const example = exampleOf(study);
  const simulation = live.isOpen && isAdmin ? " The annotators answer while this page is open." : "";
  return [
    trouble != null &&
      notice(
        "error",
        isPassing(trouble)
          ? `The service ${hasStatus(trouble, 0) ? "cannot be reached" : "has a fault"}, so these figures may be old. Trying again…`
          : messageOf(trouble),
      ),
    status.state === "failed" && notice("error", status.error, retry),
    status.state === "stopped" &&
      notice("good", `The study has stopped, as it reached the goal that you set. ${status.stopReason ?? ""}`, goOn),
    status.embedding &&
      notice(
        "info",
        `Reading the texts: ${count(status.embedding.done)} of ${count(status.embedding.total)}. Rounds that learn from the labels wait for this; a first one at random does not.`,
      ),
    Boolean(status.newItems) &&
      notice(
        "info",
        `The pool has gained ${plural(status.newItems ?? 0, "item")}, which these estimates do not cover.`,
        isAdmin && button("Take them in…", () => updateDialog(live)),
      ),
    ...(isAdmin && live.isOpen ? warningList(study.warnings ?? [], controlsOf(live)) : []),
    example && notice("neutral", `An example: ${example.about}${simulation}`),
  ];
}

/** @param {LiveStudy} live */
function liftStopDialog(live) {
  formDialog(
    { title: "Go on labelling?", submit: "Switch the stop rule off", action: () => live.change({ ignoreStop: true }) },
    h("p", null, `Every label is kept, and the study goes on to its budget of ${count(live.status.budget)}.`),
    h("p", null, "If you go on because of where the estimate lies, report the interval that is safe to watch."),
  );
}
