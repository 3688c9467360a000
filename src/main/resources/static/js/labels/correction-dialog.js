import { studyPath } from "../api/client.js";
import { Problem } from "../api/problem.js";
import { showLastTurns } from "../labelling/chat.js";
import { itemView } from "../labelling/item-view.js";
import { questionsOf } from "../study/questions.js";
import { openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, form, input, numberInput, select } from "../ui/forms.js";
import { button } from "../ui/widgets.js";
import { historyList } from "./answer-words.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { LabelScale, LabelledItem, Study } from "../api/types.js"
 */

/**
 * The answers of a scale that has a list of them, with their names.
 *
 * @param {LabelScale} scale
 * @returns {[string, string][] | null}
 */
export const choicesOf = ({ type, values }) =>
  values?.map((value) => /** @type {[string, string]} */ ([value, value])) ??
  (type === "binary"
    ? [
        ["1", "Yes"],
        ["0", "No"],
      ]
    : null);

/**
 * An item with its history, and the controls that set its label. Its sides are in their own order, under their own names.
 *
 * @param {Api} api
 * @param {Study} study
 * @param {LabelledItem} item
 * @param {() => unknown} onChange
 */
export function correctionDialog(api, study, item, onChange) {
  const path = `${studyPath(study.id)}/overrules`;
  const questions = questionsOf(study);
  const controls = questions.map(({ name, label }) => {
    const now = String((name ? item.values?.[name] : item.value) ?? "");
    const choices = choicesOf(label);
    return choices
      ? select([["", "No label"], ...choices], now)
      : numberInput({ value: now, min: label.min, max: label.max, placeholder: "No label" });
  });
  const why = input({ maxlength: 10_000 });
  const view = itemView(item, study);
  openDialog("Correct a label", ({ close }) => {
    const done = async () => {
      close();
      await onChange();
    };
    const action = async () => {
      const given = controls.map((control) => control.value || null);
      if (item.needed > 0 && given.every((value) => value === null)) throw Problem.at("value", "Choose a label.");
      const answer = given.every((value) => value === null)
        ? { skip: true }
        : item.values
          ? { values: Object.fromEntries(questions.map(({ name }, i) => [name, given[i]])) }
          : { value: given[0] };
      await api.post(path, { labels: [{ itemId: item.itemId, ...answer, note: why.value }] });
      await done();
    };
    const undo = () => api.send("DELETE", path, { params: { itemId: item.itemId } }).then(done);
    return [
      view,
      historyList(study, item),
      form(
        { submit: "Save the correction", action, beside: item.overrule && button("Undo the correction", undo) },
        h(
          "div",
          { class: "fields" },
          questions.map(({ name }, i) => field({ label: name || "Label", name: name || "value" }, controls[i])),
          field({ label: "Why (optional)", name: "note" }, why),
        ),
      ),
    ];
  });
  showLastTurns(view);
}
