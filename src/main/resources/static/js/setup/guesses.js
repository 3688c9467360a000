import { isProse, isWebAddress, mediumOf, sideOf, sidesAmong } from "../util/cells.js";
import { cellText } from "../util/format.js";

/**
 * First settings for the form, from the columns' names, their profiles and their first cells. The user sees each, and can change it.
 *
 * @import { LabelScale, Question } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

const JUDGE = /(^|[\W_])(judge|verdict|grader)/i;
/** The names of columns that hold a model's opinion, the likeliest prediction first. */
const OPINIONS = [
  /^predict/i,
  /(^|[\W_])(predict|pred($|[\W_])|guess|prob(?!lem)|y_?hat)/i,
  JUDGE,
  /(^|[\W_])(llm|(chat)?gpt|claude|gemini|llama|mistral|qwen|deepseek|davinci|flan|bert)($|[^a-z])/i,
  /(^|[\W_])(score|model[\W_](label|class|rating))/i,
];
const ANSWER = /(^|[\W_])(labels?|truth|true|gold|target|answer|human|winner|expert\d*|simulated)($|[\W_])|^y$/i;
const AUTHOR = /^(system|model|variant|arm)([\W_]?(name|id))?$|^(prompt|model|system)[\W_](version|variant)$/i;
const CONTENT = /(^|[\W_])(prompt|question|instruction|text|input|context)s?$/i;
const WEIGHT = /^((survey|sample|sampling|person|household|design)[\W_]?)?(weights?|wt|wgt)$|^(pwgtp|perwt)$/i;
const CLUSTER = /^(cluster|psu|doc|document|review|conversation|school|household)([\W_]?(id|name))?$/i;
const PER_QUESTION = /^(?:predictions?|predicted|pred|guess|judge)[\W_](.+)$|^(.+)[\W_](?:prediction|pred|guess)$/i;
/** What tells two predictions of one label apart, rather than two questions. */
const VARIANT = /\d|^(.|new|old|raw|label|class|value|score|verdict|rating|prob\w*|conf\w*|lower|upper|mean|sd|std)$/i;
const MOST_CLASSES = 12;
const MOST_GROUPS = 100;
/** An average of a few judges' ratings has more values than the scale, but far fewer than a measurement. */
const MOST_RATINGS = 30;
const MATCH = { values: ["The second is better", "Tie", "The first is better"], scores: [0, 0.5, 1] };

/** Words whose order needs no asking: the first of a pair is the no. */
const OPPOSITES = [
  "bad good",
  "fail pass",
  "failed passed",
  "failure success",
  "loss win",
  "negative positive",
  "reject accept",
  "rejected accepted",
  "wrong correct",
  "wrong right",
];
const NEGATION = /^(un|in|im|ir|il|dis|non[\W_]?|not[\W_]?)$/;

/**
 * Two words in the order no, yes, if they are a known pair or one denies the other, as "incorrect" does.
 *
 * @param {string[]} values
 */
export const noAndYes = (values) =>
  [values, values.toReversed()].find((pair) => {
    const [no, yes] = pair.map((word) => word.toLowerCase());
    const denies = pair.length === 2 && no.endsWith(yes) && NEGATION.test(no.slice(0, -yes.length));
    return denies || OPPOSITES.includes(pair.join(" ").toLowerCase());
  });

/** @param {Source} source */
export const columnNames = ({ pool }) => pool.columns.map((column) => column.name);

/**
 * @param {Source} source
 * @param {string} column
 * @returns {string[]} its different cells, in order; where it has very many, those of the first items and its extremes
 */
export function valuesIn({ pool, items }, column) {
  const { type, values, min, max } = pool.columns.find(({ name }) => name === column) ?? {};
  const all = values ?? [...items.map((item) => item.data[column]), min, max].map(cellText);
  const cells = new Set(
    (type === "number" ? all.filter(Boolean).map(Number).filter(Number.isFinite).map(String) : all).filter(Boolean),
  );
  return [...cells].sort((a, b) => Number(a) - Number(b) || a.localeCompare(b));
}

/** @type {(source: Source, column: string) => boolean} */
const isText = ({ pool }, column) => pool.columns.some(({ name, type }) => name === column && type === "text");

/** @type {(source: Source, column: string) => boolean} whether it is there to be read or looked at */
const isRich = (source, column) => valuesIn(source, column).some((text) => isProse(text) || mediumOf(column, text));

/**
 * The two columns that name the sides of a match, such as `model_a` and `model_b`.
 *
 * @param {Source} source
 */
export const guessContestants = (source) =>
  sidesAmong(columnNames(source)).find(([first, second]) => {
    const [names, others] = [valuesIn(source, first), valuesIn(source, second)];
    const isName = /model|system|player|team|contestant/i.test(first) && isText(source, first);
    return (
      isName && !isRich(source, first) && names.length <= MOST_GROUPS && names.some((name) => others.includes(name))
    );
  });

/**
 * The column that names who made each item.
 *
 * @param {Source} source
 */
export const guessGroup = (source) =>
  columnNames(source).find((name) => {
    const { length } =
      (AUTHOR.test(name) && isText(source, name)) || name === source.pool.idColumns?.at(-1)
        ? valuesIn(source, name)
        : [];
    return length > 1 && length <= Math.min(MOST_GROUPS, source.pool.size / 2);
  });

/** @param {Source} source */
export const judgedColumns = ({ judges }) =>
  judges.filter(({ state }) => state === "complete").map(({ column }) => column);

/** @param {Source} source */
export function guessPrediction(source) {
  const usable = (/** @type {string} */ name) => {
    const { length } = valuesIn(source, name);
    return isText(source, name) ? length > 1 && length <= 2 * MOST_CLASSES && !isRich(source, name) : length > 1;
  };
  const names = columnNames(source);
  const named = OPINIONS.map((pattern) => names.find((name) => pattern.test(name) && usable(name))).find(Boolean);
  return judgedColumns(source).at(-1) ?? named ?? "";
}

/** @param {Source} source */
export const guessJudge = (source) =>
  columnNames(source).find((name) => JUDGE.test(name) && !isRich(source, name) && valuesIn(source, name).length > 1);

/**
 * Two texts to compare, such as `answer_a` and `answer_b`.
 *
 * @param {Source} source
 */
const comparedTexts = (source) =>
  sidesAmong(columnNames(source))
    .filter(([first]) => /answer|response|output|completion|summary|reply/i.test(first) && isText(source, first))
    .flat();

/**
 * The columns that seem to hold the true label.
 *
 * @param {Source} source
 */
export function guessAnswers(source) {
  const others = [guessPrediction(source), ...comparedTexts(source)];
  return columnNames(source).filter((name) => ANSWER.test(name) && !others.includes(name) && !isRich(source, name));
}

/**
 * A column of true labels that only some items have.
 *
 * @param {Source} source
 */
export function guessEarlierLabels(source) {
  const { columns, size } = source.pool;
  const answers = guessAnswers(source);
  return columns.find(({ name, missing }) => answers.includes(name) && missing > size / 10 && missing < size)?.name;
}

/** @param {Source} source */
export const guessWeights = (source) => columnNames(source).find((name) => WEIGHT.test(name) && !isText(source, name));

/**
 * Where an id came once for each system, its items share a question, and a comparison of the systems is paired by it.
 *
 * @param {Source} source
 */
export const guessClusters = (source) =>
  source.pool.idColumns?.find((name, i) => i === 0 && columnNames(source).includes(name)) ??
  source.pool.columns.find(({ name, missing }) => {
    const { length } = CLUSTER.test(name) && missing === 0 && !isRich(source, name) ? valuesIn(source, name) : [];
    return (
      length > 1 &&
      length <
        Math.min(
          source.pool.size,
          source.pool.columns.find((column) => column.name === name)?.values ? Infinity : source.items.length,
        )
    );
  })?.name;

/**
 * One question, or several where predictions are named for them, as `prediction_fluency` and `prediction_relevance` are.
 *
 * @param {Source} source
 * @returns {Question[]}
 */
export function guessQuestions(source) {
  const found = columnNames(source).flatMap((column) => {
    const name = PER_QUESTION.exec(column)?.slice(1).find(Boolean);
    const isAspect = name && !VARIANT.test(name) && !OPINIONS.some((pattern) => pattern.test(name));
    return isAspect && !isRich(source, column)
      ? { name, label: guessScale(source, column), predictionColumn: column }
      : [];
  });
  const areClassChances = source.items.every(
    ({ data }) => Math.abs(found.reduce((sum, each) => sum + Number(data[each.predictionColumn]), 0) - 1) < 0.02,
  );
  return found.length > 1 && !areClassChances
    ? found
    : [{ name: "", label: guessLabel(source), predictionColumn: guessPrediction(source) }];
}

/**
 * The scale that the predictions suggest, unless labels that came with the items speak against it.
 *
 * @param {Source} source
 */
function guessLabel(source) {
  const [prediction, earlier] = [guessPrediction(source), guessEarlierLabels(source)];
  const scale = guessScale(source, prediction);
  if (!earlier) return scale;
  const own = guessScale(source, earlier, true);
  const allowed = [...(scale.values ?? []), ...(scale.scores ?? []).map(String)];
  const fits =
    prediction !== "" &&
    (scale.type === "number" ||
      (scale.type === "binary" && own.type === "binary" && !own.values) ||
      valuesIn(source, earlier).every((value) => allowed.includes(value)));
  return fits || valuesIn(source, earlier).length === 0 ? scale : own;
}

/**
 * @param {Source} source
 * @param {string} column one that holds labels or predictions
 * @param {boolean} [areLabels] whether every cell must be a value of the scale
 * @returns {LabelScale}
 */
export function guessScale(source, column, areLabels = false) {
  const judge = source.judges.find((each) => each.column === column);
  if (judge) return judge.label;
  const values = valuesIn(source, column);
  const numbers = values.map(Number);
  const isShares = numbers.every((value) => value >= 0 && value <= 1);
  if (guessContestants(source) ?? comparedTexts(source)[0]) {
    if (isShares && !areLabels) return { type: "ordinal", ...MATCH };
    if (values.join() === "1,2") return { type: "ordinal", values, scores: numbers };
    const [losses, ties, wins] = ["second", "neither", "first"].map((side) =>
      values.filter((value) => sideOf(value) === side),
    );
    const outcomes = [...losses, ...ties, ...wins];
    if (
      losses.length === 1 &&
      wins.length === 1 &&
      outcomes.length === values.length &&
      isText(source, column) &&
      !isShares
    ) {
      // Two words for a tie would otherwise count as two steps.
      const scores = ties.length > 1 ? [0, ...ties.map(() => 0.5), 1] : undefined;
      return { type: "ordinal", values: outcomes, scores };
    }
  }
  if (values.length === 0) return { type: "number" };
  if (isShares && areLabels && !numbers.every(Number.isInteger)) return { type: "number", min: 0, max: 1 };
  if (isShares || values.every((value) => /^(yes|no|true|false|0|1)$/i.test(value))) return { type: "binary" };
  if (noAndYes(values)) return { type: "binary", values: noAndYes(values) };
  if (numbers.some(Number.isNaN))
    return values.length <= MOST_CLASSES ? { type: "category", values } : { type: "number" };
  const isRating = values.length <= MOST_RATINGS && numbers.every((value) => value >= 1 && value <= 5);
  return isRating && (!areLabels || numbers.every(Number.isInteger))
    ? { type: "ordinal", values: ["1", "2", "3", "4", "5"], scores: [1, 2, 3, 4, 5] }
    : { type: "number" };
}

/**
 * Whether some of these columns are the addresses of pictures or sound.
 *
 * @param {Source} source
 * @param {string[]} columns
 */
export const guessRemoteMedia = (source, columns) =>
  columns.some((column) => {
    const cells = valuesIn(source, column);
    return cells.filter((text) => isWebAddress(text) && mediumOf(column, text)).length > cells.length / 2;
  });

/**
 * The columns that say what one of these says, in the same words or in others.
 *
 * @param {Source} source
 * @param {(string | null | undefined)[]} columns
 */
export const copiesOf = (source, columns) =>
  columnNames(source).filter((name) =>
    columns.some((original) => {
      if (!original) return false;
      const pairs = source.items.map(({ data }) => [data[name], data[original]].map(cellText));
      const [own, others, both] = [pairs.map(([cell]) => cell), pairs.map(([, cell]) => cell), pairs.map(String)].map(
        (cells) => new Set(cells).size,
      );
      return (
        pairs.every(([one, other]) => one === other) ||
        (own > 1 && own <= pairs.length / 4 && own === both && others === both)
      );
    }),
  );

/**
 * The columns that describe an item: not the model's, and none that looks like the answer.
 *
 * @param {Source} source
 * @param {(string | null | undefined)[]} inUse
 */
export function guessFeatures(source, inUse) {
  const hidden = [...inUse, ...guessAnswers(source), guessPrediction(source)];
  return columnNames(source).filter((name) => !hidden.includes(name));
}

/**
 * The content: no model's opinion, and not who made the item. Where items are passages or pictures, those alone.
 *
 * @param {Source} source
 * @param {(string | null | undefined)[]} inUse
 */
export function guessShown(source, inUse) {
  const authors = [guessGroup(source), ...(guessContestants(source) ?? [])];
  // A passage under a model's name is that model's work, which is what is to be judged.
  const isOpinion = (/** @type {string} */ name) =>
    JUDGE.test(name) || (OPINIONS.some((pattern) => pattern.test(name)) && !isRich(source, name));
  const neutral = guessFeatures(source, [...inUse, ...authors]).filter((name) => !isOpinion(name));
  const compared = comparedTexts(source);
  const rich = neutral.filter((name) => isRich(source, name) || compared.includes(name));
  const isContent = (/** @type {string} */ name) => rich.includes(name) || (CONTENT.test(name) && isText(source, name));
  return rich.length > 0 ? neutral.filter(isContent) : neutral;
}
