import { h } from "../ui/dom.js";
import { NONE, listOf, moment } from "../util/format.js";

/**
 * Labels and their history in words.
 *
 * @import { LabelScale, LabelledItem, LoggedAnswer, Study } from "../api/types.js"
 */

/** @type {Record<string, string>} */
const EVENTS = {
  withdraw: "was taken back",
  discard: "was discarded",
  restore: "counts again",
};

/** @param {string | null} annotator */
export const annotatorName = (annotator) => annotator ?? "(no name)";

/** @type {(value: string | number, scale: LabelScale) => string} */
const valueText = (value, { type, values }) =>
  type === "binary" && !values ? (Number(value) ? "Yes" : "No") : String(value);

/**
 * @param {Study} study
 * @param {Pick<LoggedAnswer, "value" | "values">} answer
 */
export function labelText(study, { value, values }) {
  if (!values) return value == null ? "Skipped" : valueText(value, study.label);
  const questions = study.questions ?? [];
  if (questions.every(({ name }) => values[name] == null)) return "Skipped";
  return questions
    .map(({ name, label }) => `${name}: ${values[name] == null ? NONE : valueText(values[name], label)}`)
    .join(", ");
}

/** @type {(study: Study, item: LabelledItem) => string} */
export const standingText = (study, item) => (item.needed > 0 ? `Needs ${item.needed} more` : labelText(study, item));

/**
 * An annotator saw the sides as First and Second, so a note comes with what those were.
 *
 * @param {Study} study
 * @param {LoggedAnswer} answer
 */
export function remarks({ sides }, { note, reason, swapped }) {
  const text = [note, reason].filter(Boolean).join(" · ");
  const [first, second] = swapped ? [sides?.second, sides?.first] : [sides?.first, sides?.second];
  const order =
    first && second && swapped != null
      ? `“First” was ${listOf(first)}, and “Second” ${listOf(second)}.`
      : swapped && "The sides were shown the other way round.";
  return text ? h("div", { class: "remark" }, h("q", { dir: "auto" }, text), order && h("small", null, order)) : null;
}

/**
 * @param {Study} study
 * @param {LabelledItem} item
 */
export const historyList = (study, { history }) =>
  h(
    "ol",
    { class: "history" },
    history.map((entry) => {
      const who = annotatorName(entry.annotator);
      const what =
        entry.kind === "overrule"
          ? `Corrected to ${labelText(study, entry)}`
          : entry.kind === "lift"
            ? "The correction was undone"
            : entry.kind in EVENTS
              ? `The answer of ${who} ${EVENTS[entry.kind]}`
              : `${who}: ${labelText(study, entry)}`;
      return h("li", null, what, " · ", h("span", { class: "muted" }, moment(entry.receivedAt)), remarks(study, entry));
    }),
  );
