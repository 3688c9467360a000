import { addToPoolDialog } from "../home/pool-additions.js";
import { reopen } from "../shell/routes.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, numberInput, select } from "../ui/forms.js";
import { button, note, notice } from "../ui/widgets.js";
import { count, listOf, plural } from "../util/format.js";
import { asksSeveral } from "./questions.js";

/**
 * @import { Pool, Question, Status } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const LEAK =
  "A new guess must not have learned from this study’s labels: not by training, tuning or examples in a prompt. If it has, the interval will be too narrow, and Querent cannot tell.";

/** @param {LiveStudy} live */
export const addFilesDialog = (live) =>
  addToPoolDialog(live.api, live.study.pool, ({ columns }) => updateDialog(live, columns));

/**
 * Gives a study another model's guesses, or the items that its pool has gained.
 *
 * @param {LiveStudy} live
 * @param {string[]} [added] the columns that the pool has just gained
 */
export async function updateDialog(live, added = []) {
  const { api, path, study, signal } = live;
  /** @type {[Pool, Status]} */
  const [pool, status] = await Promise.all([
    api.get(`/pools/${study.pool}`, { signal }),
    api.get(`${path}/status`, { signal }),
  ]);
  // A guess that annotators can see would pull their answers toward it.
  const unseen = pool.columns.map(({ name }) => name).filter((name) => !study.displayColumns.includes(name));
  /** @type {Partial<Question>[]} */
  const questions = asksSeveral(study) ? (study.questions ?? []) : [{ predictionColumn: study.predictionColumn }];
  /** @param {string | null | undefined} guess */
  const successorOf = (guess) => added.find((column) => guess && column.startsWith(`${guess}_v`));
  const guesses = questions.map(({ name, predictionColumn }) => ({
    question: name,
    control: select(
      [
        ["", predictionColumn ? `${predictionColumn}, as now` : "As now"],
        ...unseen.filter((column) => column !== predictionColumn),
      ],
      successorOf(predictionColumn),
    ),
  }));

  const { newItems, poolSize } = status;
  const takesItems = h("input", { type: "checkbox", checked: Boolean(newItems) });
  const earlier = pool.columns.find(({ name }) => name === study.priorSample?.labelColumn);
  const labelled = status.budget + (earlier ? pool.size - earlier.missing : 0);
  const budget = numberInput({
    required: true,
    step: 1,
    value: status.budget + Math.ceil((labelled * (newItems ?? 0)) / poolSize),
  });
  const budgetField = field(
    {
      label: "New budget",
      name: "budget",
      hint: `It is ${count(status.budget)} now. The one offered samples the new items as densely as the old.`,
    },
    budget,
  );
  takesItems.addEventListener("change", () => (budgetField.hidden = !takesItems.checked));

  const fromFile = (/** @type {MouseEvent} */ { target }) => {
    /** @type {Element} */ (target).closest("dialog")?.close();
    addFilesDialog(live);
  };

  const action = async () => {
    /** @type {Parameters<LiveStudy["change"]>[0][]} */
    const changes = guesses
      .filter(({ control }) => control.value)
      .map(({ question, control }) => ({ question, predictionColumn: control.value }));
    // With the last guess, so that the new items' first round is planned with all of them.
    if (takesItems.checked) changes.push({ ...changes.pop(), includeNewItems: true, budget: budget.valueAsNumber });
    for (const change of changes) await live.change(change);
    reopen();
  };
  formDialog(
    { title: "Use a new model or new items", submit: "Update the study", action },
    note("Every label is kept. ", button("Add items or columns from a file…", fromFile, { class: "link" })),
    guesses.map(({ question, control }) =>
      field(
        {
          label: question ? `Guess for “${question}”` : "Column with the model’s guess",
          name: guesses.length === 1 ? "predictionColumn" : undefined,
          hint: added.length > 0 && `Just added: ${listOf(added)}. The study uses only the guess that is chosen here.`,
        },
        control,
      ),
    ),
    notice("warning", LEAK),
    newItems
      ? [h("label", { class: "tick" }, takesItems, `Take in the ${plural(newItems, "new item")}`), budgetField]
      : null,
  );
}
