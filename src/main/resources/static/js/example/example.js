import { studyPath } from "../api/client.js";
import { Feed } from "../api/feed.js";
import { isPassing } from "../api/problem.js";
import { toastError } from "../ui/widgets.js";
import { freeId } from "../util/ids.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Claim, Item, Study } from "../api/types.js"
 */

const POOL = "simulated-wages";
const ANSWER_COLUMN = "simulated_wage";
const INSTRUCTIONS = "A simulated example: these people do not exist. Enter the weekly wage.";
const ANNOTATORS = ["simulated-1", "simulated-2", "simulated-3"];
const BATCH = 10;
const PAUSE_MS = 500;

/**
 * The instructions are the mark, so that made-up answers never go to a study of the user's own on the same pool.
 *
 * @param {Study} study
 */
export const isExample = (study) => study.pool === POOL && study.instructions === INSTRUCTIONS;

/**
 * No seed is given: each example is a fair draw, and not one that was picked for looking good.
 *
 * @param {Api} api
 * @returns {Promise<string>} the new study's id
 */
export async function startExample(api) {
  const { content } = await api.exchange("GET", "/examples/wages");
  await api.post("/pools", { id: POOL });
  await api.upload(`/pools/${POOL}/items`, content);
  const id = freeId("example", await api.list("/studies"));
  const shown = ["age", "education", "sector", "hours"];
  await api.post("/studies", {
    id,
    pool: POOL,
    budget: 400,
    label: { type: "number", min: 0 },
    predictionColumn: "prediction",
    statistics: [{ type: "gini_coefficient" }, { type: "mean" }, { type: "gini_mean_difference" }],
    policy: { featureColumns: shown },
    displayColumns: shown,
    instructions: INSTRUCTIONS,
  });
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
    const items = await api.list(`/pools/${POOL}/items`, signal);
    return new Map(items.map((item) => [item.id, item.data[ANSWER_COLUMN]]));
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
    const wages = (truth ??= await readTruth());
    const labels = queries.map(({ itemId }) => ({ itemId, annotator, value: wages.get(itemId) }));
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
