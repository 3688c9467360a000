import { monitorPath } from "../api/client.js";
import { exampleOf } from "../example/example.js";
import { reopen } from "../shell/routes.js";
import { warningList } from "../study/result.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, numberIn, numberInput } from "../ui/forms.js";
import { badge, button, note, notice } from "../ui/widgets.js";
import { plural } from "../util/format.js";
import { freeId } from "../util/ids.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Alarm, AlarmRule, Monitor } from "../api/types.js"
 */

/** @type {("above" | "below")[]} */
const SIDES = ["above", "below"];

/** @param {Monitor} monitor */
export const exampleOfMonitor = ({ id, study }) => exampleOf({ monitor: id, instructions: study.instructions });

/** @param {Monitor} monitor */
export const monitorBadges = (monitor) => [
  monitor.raised.length > 0 ? badge("Alarm", "error") : monitor.alarms.length > 0 && badge("Quiet", "good"),
  " ",
  exampleOfMonitor(monitor) && badge("Simulated", "warning"),
];

/**
 * A limit on each side for the first statistic. Any other alarms stay as they are.
 *
 * @param {AlarmRule[]} [old]
 */
export function limitFields(old = []) {
  const shown = SIDES.map((side) => old.find((rule) => rule[side] != null && rule.statistic == null));
  const boxes = SIDES.map((side, k) => numberInput({ value: shown[k]?.[side], placeholder: "No alarm" }));
  const hint = "For a share, 0.05 is 5%.";
  const names = old.map(({ name }) => ({ id: name }));
  return {
    elements: SIDES.map((side, k) => field({ label: `Raise an alarm ${side}`, name: "alarms", hint }, boxes[k])),
    /** @returns {AlarmRule[]} */
    alarms: () => [
      ...old.filter((rule) => !shown.includes(rule)),
      ...SIDES.flatMap((side, k) =>
        boxes[k].value
          ? { name: freeId(k === 0 ? "too-high" : "too-low", names), ...shown[k], [side]: numberIn(boxes[k]) }
          : [],
      ),
    ],
  };
}

/**
 * @param {Api} api
 * @param {Monitor} monitor
 */
export function settingsDialog(api, monitor) {
  const budget = numberInput({ required: true, min: 0, step: 1, value: monitor.budget });
  const limits = limitFields(monitor.alarms);
  const action = () =>
    api
      .send("PATCH", monitorPath(monitor.id), { body: { budget: numberIn(budget), alarms: limits.alarms() } })
      .then(reopen);
  formDialog(
    { title: "Change the budget or the alarms", submit: "Change the monitor", action },
    note(
      "A new budget holds from the next batch that you add. A new limit follows only the batches that are completed from now on.",
    ),
    field({ label: "Items to label in each batch", name: "budget" }, budget),
    h("div", { class: "pair" }, limits.elements),
  );
}

/**
 * @param {Alarm[]} alarms
 * @param {(alarm: Alarm) => string} limitOf in its statistic's units
 * @param {false | ((name: string) => Promise<unknown>)} acknowledge
 */
export const alarmNotices = (alarms, limitOf, acknowledge) =>
  alarms.flatMap((alarm) => {
    const side = `${alarm.above == null ? "below" : "above"} ${limitOf(alarm)}`;
    return [
      alarm.state === "raised"
        ? notice(
            "error",
            `The alarm “${alarm.name}” is raised: the batches up to ${alarm.batch} show a value ${side}.`,
            acknowledge && button("Acknowledge", () => acknowledge(alarm.name), { "data-alarm": alarm.name }),
          )
        : note(
            `The alarm “${alarm.name}”, for a value ${side}, is quiet after ${plural(alarm.batches, "complete batch", "complete batches")}.`,
          ),
      ...warningList(alarm.warnings),
    ];
  });
