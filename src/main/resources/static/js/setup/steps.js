import { apiUrl } from "../api/client.js";
import { fill, h } from "../ui/dom.js";
import { checklist, field, select } from "../ui/forms.js";
import { copyable } from "../ui/transfer.js";
import { button, disclosure, note } from "../ui/widgets.js";
import { freeId } from "../util/ids.js";
import { columnNames } from "./guesses.js";
import { labelsStep } from "./labels-step.js";
import { questionStep } from "./question-step.js";

/**
 * What the forms for a study and for a backtest share.
 *
 * @import { Question, StatisticType } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 * @import { Source } from "./source-step.js"
 */

/**
 * @param {number} position
 * @param {string} title
 * @param {...Child} content
 */
export const step = (position, title, ...content) =>
  h("section", { class: "card step" }, h("h2", null, h("span", { class: "step-number" }, position), title), ...content);

/**
 * The question and the label, each of which follows the other.
 *
 * @param {Source} source
 * @param {StatisticType[]} catalogue
 * @param {Question[]} guess what annotators are asked
 * @param {string} [prefix] of their fields' paths in the request
 */
export function designSteps(source, catalogue, guess, prefix = "") {
  const label = labelsStep(source, guess, prefix);
  const setting = () => {
    const [{ label: scale, predictionColumn }] = label.questions();
    return { source, scale, prediction: predictionColumn ?? undefined };
  };
  const adapt = () => asked.forEach((each) => each.adapt(setting()));
  const onGoal = (/** @type {Parameters<typeof label.limitTo>[0]} */ suits) => {
    label.limitTo(suits);
    adapt();
  };
  const asked = [questionStep(catalogue, setting(), `${prefix}statistics[0].`, { onGoal })];
  onGoal(asked[0].suits);
  // "change" alone would come as a text box is left, and rebuild the question under the click that left it.
  for (const type of ["input", "change"]) label.element.addEventListener(type, adapt);

  const question = h("div", { class: "stack" }, asked[0].element);
  const changed = () => question.dispatchEvent(new Event("change", { bubbles: true }));
  const askMore = () => {
    const after = asked[0].statistic();
    const next = questionStep(catalogue, setting(), `${prefix}statistics[${asked.length}].`, { after });
    const remove = () => {
      asked.splice(asked.indexOf(next), 1);
      row.remove();
      changed();
    };
    const row = h("div", { class: "removable" }, next.element, button("Remove", remove, { class: "link" }));
    asked.push(next);
    question.append(row);
    row.querySelector("select")?.focus();
    changed();
  };
  const fields = () => {
    const questions = label.questions();
    const [first] = questions;
    if (questions.length === 1) {
      const statistics = withNames(asked.map((each) => each.statistic()));
      return { label: first.label, predictionColumn: first.predictionColumn, statistics };
    }
    const statistics = asked.flatMap((each, i) =>
      questions.flatMap((other) => {
        const { type } = other.label;
        const statistic = each.suits(type) && carriedOver(each.statistic(type), first, other, source);
        if (statistic) return { ...statistic, question: other.name };
        // No question goes without an estimate.
        return i > 0 ? [] : { type: type === "category" ? "distribution" : "mean", question: other.name };
      }),
    );
    // Equal weights let every question steer the sampling, where the first alone would.
    const weighted = statistics.map((statistic, i) => ({ ...statistic, weight: i < questions.length ? 1 : undefined }));
    return { questions, statistics: withNames(weighted) };
  };
  return { label: label.element, question, askMore, addLabel: label.add, questions: label.questions, fields };
}

/**
 * A statistic of one question, for another: its column `judge_fluency` becomes `judge_relevance`. Null if there is none.
 *
 * @param {{ type: string } & Record<string, any>} statistic
 * @param {Question} from
 * @param {Question} to
 * @param {Source} source
 */
function carriedOver(statistic, from, to, source) {
  const { column } = statistic;
  const isPrediction = column === from.predictionColumn;
  if (!column || from === to || !(isPrediction || (from.name && column.includes(from.name)))) return statistic;
  const own = isPrediction ? to.predictionColumn : column.replace(from.name, () => to.name);
  return columnNames(source).includes(own) ? { ...statistic, column: own } : null;
}

/**
 * @template {{ type: string, question?: string }} S
 * @param {S[]} statistics
 * @param {{ name: string }[]} [known] whose names are taken
 */
export function withNames(statistics, known = []) {
  const taken = known.map(({ name }) => ({ id: name }));
  return statistics.map((statistic) => {
    const name = freeId([statistic.question, statistic.type].filter(Boolean).join("-"), taken);
    taken.push({ id: name });
    return { ...statistic, name };
  });
}

/** @param {import("../api/types.js").Pool} pool */
export const usualBudget = ({ size }) => Math.min(400, Math.ceil(size / 2));

/** @param {string} [prefix] of its field's path in the request */
export function learnerField(prefix = "") {
  const learner = select([
    ["", "Thorough (trees)"],
    ["linear", "Quick (linear)"],
  ]);
  return {
    element: field({ label: "How to learn from the labels", name: `${prefix}policy.learner` }, learner),
    value: () => learner.value || undefined,
  };
}

/**
 * A list of columns that follows a guess until the user ticks something.
 *
 * @param {Source} source
 * @param {() => string[]} guess
 */
export function guessedColumns(source, guess) {
  const list = checklist(columnNames(source), guess());
  let touched = false;
  list.element.addEventListener("change", () => (touched = true));
  return { ...list, guessAgain: () => touched || list.choose(guess()) };
}

/**
 * The form's request as a shell command. The token is left to a variable.
 *
 * @param {string} path
 * @param {() => unknown} body
 */
export function curlDisclosure(path, body) {
  const { element, code } = copyable();
  const quote = (/** @type {string} */ text) => `'${text.replaceAll("'", `'\\''`)}'`;
  const refresh = () =>
    fill(
      code,
      [
        `curl ${quote(apiUrl(path))}`,
        `-H "Authorization: Bearer $QUERENT_ADMIN_TOKEN"`,
        `-H 'Content-Type: application/json'`,
        `-d ${quote(JSON.stringify(body(), null, 2))}`,
      ].join(" \\\n  "),
    );
  refresh();
  return {
    element: disclosure(
      "The same request with curl",
      element,
      note("The items are uploaded already, so this is all that it takes."),
    ),
    refresh,
  };
}
