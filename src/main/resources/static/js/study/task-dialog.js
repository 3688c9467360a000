import { sidesStep } from "../setup/sides-step.js";
import { readSource } from "../setup/source-step.js";
import { reopen } from "../shell/routes.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { checklist, field, fieldset, numberIn, numberInput } from "../ui/forms.js";
import { note } from "../ui/widgets.js";
import { predictionsOf, questionsOf } from "./questions.js";

/**
 * Changes what annotators see of a study that is under way.
 *
 * @param {import("./live-study.js").LiveStudy} live
 */
export async function taskDialog(live) {
  const { study } = live;
  const source = await readSource(live.api, study.pool, live.signal);
  const names = new Set([...study.displayColumns, ...source.pool.columns.map(({ name }) => name)]);
  const shown = checklist([...names], study.displayColumns);
  shown.forbid(predictionsOf(study));
  const compared = sidesStep(source, shown.values, () => questionsOf(study), study.sides ?? null);
  const instructions = h("textarea", { rows: 3 }, study.instructions);
  const remoteMedia = h("input", { type: "checkbox", checked: study.remoteMedia !== false });
  const perItem = numberInput({
    required: true,
    min: 1,
    max: study.labelsPerItem,
    step: 1,
    value: study.labelsPerItem,
  });
  const action = async () => {
    await live.change({
      displayColumns: shown.values(),
      instructions: instructions.value.trim(),
      remoteMedia: remoteMedia.checked === (study.remoteMedia !== false) ? undefined : remoteMedia.checked,
      sides: compared.element.hidden ? undefined : (compared.sides() ?? { first: [], second: [], mirror: {} }),
      labelsPerItem: numberIn(perItem),
    });
    reopen();
  };
  compared.follow();
  formDialog(
    { title: "Change what annotators see", submit: "Save", action },
    note("Every answer is kept. A change that alters what a label means calls for a new study."),
    h(
      "div",
      { class: "stack", onchange: compared.follow },
      fieldset({ label: "Columns to show", name: "displayColumns" }, shown.element),
      compared.element,
    ),
    field({ label: "Instructions", name: "instructions" }, instructions),
    h("label", { class: "tick" }, remoteMedia, "Let items load pictures and sound from other sites"),
    study.labelsPerItem > 1 &&
      field(
        {
          label: "Annotators for each item",
          name: "labelsPerItem",
          hint: "It can only be lowered. Every item’s label is then made of its first so many answers.",
        },
        perItem,
      ),
  );
}
