import { studyPath } from "../api/client.js";
import { Feed } from "../api/feed.js";
import { isPassing } from "../api/problem.js";
import { toastError } from "../ui/widgets.js";
import { freeId } from "../util/ids.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Claim, Item, Study } from "../api/types.js"
 */

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} source the route of its pool
 * @property {string} pool
 * @property {string} id
 * @property {string} answerColumn
 * @property {string} about
 * @property {{ instructions: string } & Record<string, unknown>} study
 */

const WAGE_COLUMNS = ["age", "education", "sector", "hours"];

/** @type {Example[]} */
export const EXAMPLES = [
  {
    title: "How unequal are wages?",
    source: "/examples/wages",
    pool: "simulated-wages",
    id: "example",
    answerColumn: "simulated_wage",
    about: "the weekly wages are simulated, and so are the annotators.",
    study: {
      budget: 400,
      label: { type: "number", min: 0 },
      predictionColumn: "prediction",
      statistics: [{ type: "gini_coefficient" }, { type: "mean" }, { type: "gini_mean_difference" }],
      policy: { featureColumns: WAGE_COLUMNS },
      displayColumns: WAGE_COLUMNS,
      instructions: "A simulated example: these people do not exist. Enter the weekly wage.",
    },
  },
  {
    title: "Which of six models is best?",
    source: "/examples/models",
    pool: "simulated-models",
    id: "example-models",
    answerColumn: "simulated_rating",
    about: "the models, their judge and the annotators are simulated. The judge favours long answers, such as Dune’s.",
    study: {
      budget: 400,
      label: { type: "ordinal", values: ["1", "2", "3", "4", "5"], scores: [1, 2, 3, 4, 5] },
      predictionColumn: "judge",
      statistics: [{ type: "mean", by: "model" }, { type: "kendall_tau_b", column: "judge" }, { type: "distribution" }],
      policy: { featureColumns: ["topic", "words"] },
      displayColumns: ["topic", "words"],
      instructions: "A simulated example: these answers do not exist. Rate the answer from 1 to 5.",
    },
  },
];
const ANNOTATORS = ["simulated-1", "simulated-2", "simulated-3"];
const BATCH = 10;
const PAUSE_MS = 500;

/**
 * The instructions are the mark, so that made-up answers never go to a study of the user's own on the same pool.
 *
 * @param {Study} study
 */
export const exampleOf = ({ pool, instructions }) =>
  EXAMPLES.find((example) => example.pool === pool && example.study.instructions === instructions);

/**
 * No seed is given: each example is a fair draw, and not one that was picked for looking good.
 *
 * @param {Api} api
 * @param {Example} example
 * @returns {Promise<string>} the new study's id
 */
export async function startExample(api, example) {
  const { source, pool, study } = example;
  const { content } = await api.exchange("GET", source);
  await api.post("/pools", { id: pool });
  await api.upload(`/pools/${pool}/items`, content);
  const id = freeId(example.id, await api.list("/studies"));
  await api.post("/studies", { id, pool, ...study });
  return id;
}

/**
 * Plays the annotators through the routes that real ones use, for as long as the page is open.
 *
 * @param {Api} api
 * @param {Study} study
 * @param {AbortSignal} signal
 * @param {() => void} onAnswers
 */
export function simulateAnnotators(api, study, signal, onAnswers) {
  const path = studyPath(study.id);
  /** @type {Map<string, unknown> | undefined} */
  let truth;
  let turn = 0;

  const readTruth = async () => {
    /** @type {Item[]} */
    const items = await api.list(`/pools/${study.pool}/items`, signal);
    const column = exampleOf(study)?.answerColumn ?? "";
    return new Map(items.map((item) => [item.id, item.data[column]]));
  };
  const answerBatch = async () => {
    const annotator = ANNOTATORS[turn++ % ANNOTATORS.length];
    /** @type {Claim} */
    const { queries, reason } = await api.post(
      `${path}/queries`,
      { annotator, count: BATCH, leaseSeconds: 10 },
      { signal },
    );
    if (queries.length === 0) return reason;
    const answers = (truth ??= await readTruth());
    const labels = queries.map(({ itemId }) => ({ itemId, annotator, value: answers.get(itemId) }));
    await api.post(`${path}/labels`, { labels }, { signal });
    onAnswers();
    return null;
  };
  return new Feed({
    signal,
    load: answerBatch,
    show: () => {},
    fail: (error) => isPassing(error) || toastError(error),
    period: (reason) => (reason === null || reason === "preparing" ? PAUSE_MS : 3000),
  });
}
