import { Problem } from "../api/problem.js";
import { h, update } from "../ui/dom.js";
import { fieldset } from "../ui/forms.js";
import { disclosure } from "../ui/widgets.js";
import { sideOf, sidesAmong } from "../util/cells.js";
import { listOf } from "../util/format.js";
import { columnNames } from "./guesses.js";
import { guessedColumns } from "./steps.js";

/** @import { LabelScale, Question, Sides, Statistic } from "../api/types.js" */

/**
 * Each verdict for the first side, with what it would be with the sides the other way round.
 *
 * @param {LabelScale} scale
 * @returns {[string, string][] | null} null if that is not plain from the words
 */
export function mirrorOf({ type, values }) {
  if (!values?.every(sideOf)) return null;
  const [firsts, seconds] = ["first", "second"].map((side) => values.filter((value) => sideOf(value) === side));
  if (firsts.length === 0 || firsts.length !== seconds.length) return null;
  // Degrees of preference can be paired only on a scale that runs from one side to the other.
  const turns = values.map(sideOf).filter((side, i, sides) => i > 0 && side !== sides[i - 1]).length;
  if (firsts.length > 1 && (type !== "ordinal" || turns > (firsts.length * 2 < values.length ? 2 : 1))) return null;
  return seconds.toReversed().map((second, i) => [firsts[i], second]);
}

/**
 * The columns that change places, where every question's verdicts name a side.
 *
 * @param {import("./source-step.js").Source} source
 * @param {() => string[]} shown the columns that annotators see
 * @param {() => Question[]} questions
 * @param {Sides | null} [declared] those of a study that exists, which take the place of a guess
 */
export function sidesStep(source, shown, questions, declared) {
  const [first, second] = [0, 1].map((side) =>
    guessedColumns(source, () =>
      declared === undefined
        ? sidesAmong(shown()).map((pair) => pair[side])
        : ([declared?.first, declared?.second][side] ?? []),
    ),
  );
  const mirrors = () => questions().map(({ label }) => mirrorOf(label));
  const sentence = h("p", { class: "meaning" });
  const element = fieldset(
    { label: "The two sides", name: "sides" },
    sentence,
    disclosure(
      "Change the sides",
      fieldset({ label: "The first side" }, first.element),
      fieldset({ label: "The second side" }, second.element),
    ),
  );

  /** @returns {Sides | undefined} */
  const sides = () =>
    mirrors().every(Boolean) && first.values().length + second.values().length > 0
      ? {
          first: first.values(),
          second: second.values(),
          mirror: Object.fromEntries(mirrors().flatMap((pairs) => pairs ?? [])),
        }
      : undefined;
  const follow = () => {
    for (const list of [first, second]) {
      list.forbid(columnNames(source).filter((name) => !shown().includes(name)));
      list.guessAgain();
    }
    element.hidden = !mirrors().every(Boolean);
    update(sentence, inWords(sides()));
  };
  return { element, sides, follow };
}

/** @param {Sides | undefined} sides */
function inWords(sides) {
  if (!sides) return "No columns are named as sides, so nothing changes places.";
  const [[forFirst, forSecond]] = Object.entries(sides.mirror);
  const named = (/** @type {string[]} */ columns) => listOf(columns) || "no column yet";
  return `“${forFirst}” is a vote for ${named(sides.first)}, and “${forSecond}” for ${named(sides.second)}. Annotators see the two in a random order, and the verdict is turned back before it is stored.`;
}

/**
 * A leaderboard counts the highest label as a win for its first contestant. Refuses one whose names say otherwise.
 *
 * @param {Statistic[]} statistics
 * @param {Question[]} questions
 */
export function checkWinners(statistics, questions) {
  for (const { type, column, otherColumn, question } of statistics) {
    const [pair] = ["bradley_terry", "win_rate"].includes(type) ? sidesAmong([column ?? "", otherColumn ?? ""]) : [];
    const { label } = questions.find(({ name }) => name === question) ?? questions[0];
    const highest = mirrorOf(label) && label.values?.at(-1);
    const winner = pair && highest && pair[["first", "second"].indexOf(sideOf(highest) ?? "")];
    if (winner && winner !== column)
      throw Problem.at(
        "statistics",
        `The highest answer, “${highest}”, is a vote for “${winner}”, but would count as a win for “${column}”. Make “${winner}” the first contestant, and “${column}” the second.`,
      );
  }
}
